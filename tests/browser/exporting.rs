//! The files that the Export menu saves.

use harness::{Page, Value, json};

use crate::models::FOUR_TRIES;

fn export(page: &Page, kind: &str, extension: &str) -> Vec<u8> {
    page.click("export");
    page.click(&format!("export-{kind}"));
    page.download(extension)
}

/// Saves a file from the Export menu, and gives its text.
pub fn export_text(page: &Page, kind: &str, extension: &str) -> String {
    String::from_utf8(export(page, kind, extension)).unwrap()
}

#[test]
fn every_export_holds_the_model_and_names_stay_text() {
    let page = Page::open();
    let source = FOUR_TRIES.replace("Try", "\"<b>&50%_</b>\"");
    page.set_source(&source);
    page.wait_for_wcet("12");
    assert_eq!(page.count("main b:not([class])"), 0);
    assert_eq!(export_text(&page, "pta", "Mine.pta"), source);

    let read = "return new DOMParser().parseFromString(arguments[0], 'image/svg+xml').documentElement.textContent";
    let text = page.run(read, &[json!(export_text(&page, "svg", ".svg"))]);
    assert!(text.as_str().unwrap().contains("<b>&50%_</b>"), "{text}");
    assert!(export_text(&page, "tikz", ".tex").contains(r"\&50\%\_"));
    let png = export(&page, "png", ".png");
    assert!(png.starts_with(b"\x89PNG") && png.len() > 5000);

    let report: Value = serde_json::from_slice(&export(&page, "json", ".json")).unwrap();
    assert_eq!((&report["exact"], &report["naive"]["complete"]), (&json!("12"), &json!(true)));

    page.set_source(&export_text(&page, "prism", ".prism"));
    page.wait_for_text("question-summary", "PRISM");
    page.wait_for_wcet("12");
}

#[test]
fn a_broken_model_can_be_saved_but_not_converted() {
    let page = Page::open();
    page.set_source("location A initial edge A ->");
    assert_eq!(export_text(&page, "pta", ".pta"), "location A initial edge A ->");
    page.click("export");
    page.click("export-prism");
    page.wait_for_text("notice", "line 1");
}

#[test]
fn a_picture_comes_with_the_schedulers_rules() {
    // The worst scheduler leaves by the slow way, and so has a choice to explain.
    let page = Page::open_model(&format!("{FOUR_TRIES}edge Try when x <= 1 -> Done"));
    let rule = page.wait_for_text("rule", "wait");
    page.wait_until_idle();
    let picture = export_text(&page, "svg", ".svg");
    assert!(picture.contains(">Try → Done, Try<") && picture.contains(&format!(">{rule}<")), "{picture}");
}
