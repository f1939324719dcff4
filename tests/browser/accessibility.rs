//! What axe-core finds on the page, in both themes.

use std::fs;
use std::path::Path;

use harness::{Page, Setup, json, key};

use crate::models::CHANNEL;

/// Fails on any serious or critical finding of axe-core, in either theme.
#[track_caller]
pub fn audit(page: &Page) {
    let axe = Path::new("../xtask/checks/node_modules/axe-core/axe.min.js");
    if page.run("return typeof axe", &[]) == "undefined" {
        page.run(&fs::read_to_string(axe).expect("`cargo xtask browser` installs axe-core"), &[]);
    }
    page.wait_until_idle();
    let findings = "return axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(node => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`)))";
    for dark in [true, false] {
        page.set_dark(dark);
        let found = page.run(findings, &[]);
        assert!(found == json!([]), "dark: {dark}, {found:#}");
    }
}

#[test]
fn the_first_screen_and_its_dialogs() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    audit(&page);
    for opener in ["open", "export", "share", "preferences"] {
        page.click(opener);
        page.wait_for("dialog[open], .menu-list");
        audit(&page);
        page.press(&[key::ESCAPE]);
    }
}

#[test]
fn errors_and_the_question_form() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    page.click("source");
    page.type_text(" ? ");
    page.wait_for("diagnostic");
    audit(&page);
    page.set_source(CHANNEL);
    page.wait_for("analyse");
    audit(&page);
}

#[test]
fn a_phone() {
    let page = Page::open_with(Setup { size: (390, 844), ..Setup::default() });
    page.wait_for_wcet("1000");
    audit(&page);
}
