//! The page in the browsers other than Chromium. `xtask/src/browser.rs` knows these tests by their names.

use harness::{Engine, Page, Setup};

fn solves_edits_and_steps(engine: Engine) {
    let page = Page::open_with(Setup { engine, ..Setup::default() });
    page.wait_for_wcet("1000");
    assert_eq!(page.text("wcet"), "1000");

    // The loop takes c for each of its expected 1000 laps.
    page.select_in_editor("const c = ", "1");
    page.type_text("7");
    page.wait_for_wcet("7000");

    page.wait_until_idle();
    page.click("step-forward");
    page.click("next-fixed-point");
    page.wait_for("fixed-point");
    page.click("next-collapse");
    page.wait_for("cycle-card");
}

#[test]
fn firefox() {
    solves_edits_and_steps(Engine::Firefox);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "WebKitGTK runs only on Linux")]
fn webkit() {
    solves_edits_and_steps(Engine::WebKit);
}
