//! What a first visit shows, and the first things that a user tries.

use harness::{Page, key};

use crate::models::FOUR_TRIES;

#[test]
fn it_solves_the_retry_loop_then_a_typed_model_and_keeps_a_broken_text() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    assert_eq!(page.text("wcet"), "1000");

    page.fill("source", "");
    page.type_text(FOUR_TRIES);
    page.wait_for_wcet("12");

    page.type_text("edge Try -> Dome");
    let diagnostic = page.wait_for_text("diagnostic", "Dome");
    assert!(diagnostic.contains("Line 6") && diagnostic.contains("Done"), "{diagnostic}");
    assert_eq!(page.source(), format!("{FOUR_TRIES}edge Try -> Dome"));
    page.wait_for_attribute("[data-testid='wcet'][data-stale='true']", "data-value", "12");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn the_point_is_made_without_scrolling() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    page.wait_for_text("naive-wcet", "999.99");
    for target in ["purpose", "canvas", "wcet", "naive-wcet", "step-forward", "narration", "share"] {
        let [left, top, width, height] = page.bounds(target);
        assert!(width > 0.0 && left + width <= 1280.0 && height > 0.0 && top + height <= 720.0, "{target}");
    }
    let text = page.run("return document.body.innerText", &[]);
    for unexplained in ["σ", "CLK", "DBM", "pta", "Paper"] {
        assert!(!text.as_str().unwrap().contains(unexplained), "{unexplained} is on the first screen");
    }
}

#[test]
fn an_infinite_result_and_a_timelock_say_how_they_come_about() {
    let page = Page::open();
    let start =
        "clock x location Go initial invariant x <= 1 location End final edge Go when x >= 1 -> 1/2 : End -> 1/2 :";
    page.set_source(&format!("{start} Idle location Idle"));
    page.wait_for_wcet("infinite");
    page.wait_for_text("witness", "Idle");
    assert_eq!(page.text("answered-target"), "End");
    page.set_source(&format!("{start} Stuck location Stuck invariant x <= 2"));
    page.wait_for_text("[data-testid='diagnostic'][data-code='timelock']", "Go → Stuck");
}

#[test]
fn presenting_enlarges_the_type_and_the_theme_is_remembered() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    let [.., height] = page.bounds("wcet");
    page.click("present");
    page.wait("larger type", || page.bounds("wcet")[3], |&larger| larger > 1.2 * height);

    page.click("preferences");
    page.click("theme-dark");
    page.press(&[key::ESCAPE]);
    page.wait_until("document.activeElement.dataset.testid === 'preferences'");
    page.reload();
    page.wait_until("getComputedStyle(document.documentElement).colorScheme === 'dark'");
}
