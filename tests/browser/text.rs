//! The editor: its colours, its errors and its history.

use harness::{Page, json, key};

use crate::models::FOUR_TRIES;

fn opened() -> Page {
    let page = Page::open();
    page.set_source(FOUR_TRIES);
    page.wait_for_wcet("12");
    page
}

#[test]
fn the_text_is_coloured_and_an_error_is_underlined_and_found() {
    let page = opened();
    assert_eq!(page.texts(".highlights .comment"), ["// Mine"]);
    assert_eq!(page.texts(".highlights .keyword")[..3], ["clock", "location", "initial"]);
    assert_eq!(page.count(".highlights .line"), 6);

    page.type_text("edge Try when zed > 1 -> Done");
    page.wait("the underline", || page.texts(".highlights .error"), |underlined| underlined == &["zed"]);
    page.click(".diagnostic .place");
    page.wait_until("(({ value, selectionStart: from, selectionEnd: to }) => value?.slice(from, to))(document.activeElement) === 'zed'");
}

#[test]
fn typing_and_settings_share_one_history() {
    let page = opened();
    page.click("objective-min");
    page.wait_for_wcet("8");
    page.click("source");
    page.press(&[key::CONTROL, key::END]);
    page.type_text("?");
    page.wait_for("diagnostic");

    page.press(&[key::CONTROL, 'z']);
    page.wait_for_wcet("8");
    assert_eq!(page.source(), FOUR_TRIES);
    page.press(&[key::CONTROL, 'z']);
    page.wait_for_wcet("12");
    page.click("undo");
    page.wait_for_wcet("1000");
    page.press(&[key::CONTROL, key::SHIFT, 'z']);
    page.wait_for_wcet("12");
}

#[test]
fn the_caret_selects_in_the_drawing_and_the_drawing_in_the_text() {
    let page = opened();
    let place = FOUR_TRIES.find("Done final").unwrap();
    page.run("document.activeElement.setSelectionRange(arguments[0], arguments[0])", &[json!(place)]);
    page.press(&[key::RIGHT]);
    page.wait_for_text("[data-testid='canvas'] .location.selected", "Done");

    page.click_at(page.centre("[data-testid='canvas'] .location:not(.selected) .body"));
    page.wait(
        "the marked text",
        || page.texts(".highlights .selected").concat(),
        |text| text == "location Try initial invariant x <= 3",
    );
}
