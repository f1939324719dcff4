//! The gallery and the help.

use harness::{Page, key};

use crate::accessibility::audit;
use crate::comparing::enter;

const OWN_MODEL: &str = "clock x location Mine initial invariant x <= 7 location End final edge Mine -> End";

#[test]
fn an_example_opens_from_its_card_with_something_to_try() {
    let page = Page::open();
    page.click("examples");
    page.wait_for_count(".example svg", 18);
    audit(&page);
    page.click("example-ferry");
    page.wait_for_wcet("64/3");
    page.wait_for_text("remark", "Sweep crossing");
    page.click("examples");
    page.click("example-timelock");
    page.wait_for_attribute("diagnostic", "data-code", "timelock");
    enter(&page, "field-pause", "4");
    page.wait_for_wcet("8/3");
    page.set_source(&format!("description \"<b>Week 3</b>\" {OWN_MODEL}"));
    page.wait_for_text("remark", "<b>Week 3</b>");
    page.click("dismiss-remark");
    page.wait_for_count("remark", 0);
}

#[test]
fn the_help_has_the_language_on_one_screen_and_the_keys() {
    let page = Page::open();
    page.click("help");
    page.wait_for_text(".help-model", "invariant x <= 8");
    page.wait_until("(body => body.scrollHeight <= body.clientHeight)(document.querySelector('.help .dialog-body'))");
    audit(&page);
    page.click("help-words");
    page.wait_for_text(".help-words", "difference bound matrix");
    page.press(&[key::ESCAPE]);
    page.wait_for_count(".help", 0);
    page.type_text("?");
    page.wait_for_text(".help-keys", "next fixed-point");
}
