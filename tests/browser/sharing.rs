//! Links, and the embed view.

use harness::{Page, Setup, json, link};

use crate::models::{CHANNEL, FOUR_TRIES};

fn share(page: &Page) -> String {
    page.click("share");
    let shown = page.text("link");
    assert_eq!(page.run("return location.href", &[]), shown);
    shown[shown.find('#').unwrap()..].into()
}

#[test]
fn a_link_made_while_stepping_opens_the_same_step_in_a_fresh_profile() {
    let page = Page::open();
    page.set_source(FOUR_TRIES);
    page.click("objective-min");
    page.wait_for_wcet("8");
    page.wait_until_idle();
    let mut narration = page.text("narration");
    for _ in 0..2 {
        page.click("step-forward");
        narration = page.wait("the next step", || page.text("narration"), |now| *now != narration);
    }
    let suffix = share(&page);
    drop(page);

    let phone = Page::open_with(Setup { suffix, size: (390, 844), ..Setup::default() });
    phone.wait_for_wcet("8");
    phone.wait_for_text("narration", &narration);
    assert_eq!(phone.source(), FOUR_TRIES);
    phone.click("step-forward");
    phone.wait("the next step", || phone.text("narration"), |now| *now != narration);
    phone.wait_until("document.documentElement.scrollWidth <= innerWidth");
}

#[test]
fn the_first_link_is_short_and_is_copied() {
    let page = Page::open();
    page.allow_clipboard();
    share(&page);
    page.click("copy-link");
    page.wait_for_text("dialog [role='status']", "Copied");
    let copied = page.run("return navigator.clipboard.readText()", &[]);
    assert!(copied == page.text("link") && page.text("link").len() < 400, "{copied}");
}

#[test]
fn a_faulty_link_says_what_is_wrong_and_a_wrapped_one_opens() {
    let page = Page::open();
    page.set_source(FOUR_TRIES);
    let good = link(&json!({ "constants": { "T": "3", "loss": "1/3" }, "target": "sent" }), CHANNEL);
    let faulty = [
        (good[..80].to_owned(), "cut short"),
        (format!("{}{}", &good[..80], good[80..].to_uppercase()), "damaged"),
        (good.replacen("v1", "v2", 1), "newer version"),
        (link(&json!({}), &" ".repeat(18 << 20)), "16 MiB"),
    ];
    for (fragment, cause) in faulty {
        page.go(&fragment);
        page.wait_for_text("notice", cause);
        assert_eq!(page.source(), FOUR_TRIES);
    }
    page.go(&format!("{}%0A%3E%20{}).", &good[..70], &good[70..]));
    page.wait_for_wcet("9/2");
    page.click("open");
    page.wait_for_text("recent-model", "Mine");
}

#[test]
fn changes_to_a_linked_model_survive_a_reload() {
    let page = Page::open_model(FOUR_TRIES);
    page.click("objective-min");
    page.wait_for_wcet("8");
    page.reload();
    page.wait_for_wcet("8");
}

#[test]
fn the_embed_view_is_bare_and_saves_nothing() {
    let page = Page::open_with(Setup { suffix: format!("?embed{}", link(&json!({}), FOUR_TRIES)), ..Setup::default() });
    page.click("objective-min");
    page.wait_for_wcet("8");
    assert_eq!((page.count("share"), page.run("return localStorage.length", &[])), (0, json!(0)));
    let whole = page.attribute("whole-page", "href").unwrap();
    page.go(&whole[page.server.url().len()..]);
    page.wait_for("share");
    page.wait_for_wcet("8");
}
