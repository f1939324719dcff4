//! The text area `source`, used in each way that scripts written against a release use it.

use harness::{Page, json, key};

use crate::models::FOUR_TRIES;

#[test]
fn scripts_write_the_model_in_every_view() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    let with_bound = |bound: u32| FOUR_TRIES.replace("<= 3", &format!("<= {bound}"));
    let set_value = "const field = document.querySelector('textarea[data-testid=source]');
        field.value = arguments[0];
        field.dispatchEvent(new Event('input'))";
    for view in ["view-drawing", "view-text", "view-both"] {
        page.click(view);
        // This is how a script fills a field.
        page.fill("source", &with_bound(4));
        page.wait_for_wcet("16");

        page.click("source");
        page.press(&[key::CONTROL, 'a']);
        page.type_text(&with_bound(5));
        page.wait_for_wcet("20");

        page.run(set_value, &[json!(with_bound(6))]);
        page.wait_for_wcet("24");

        page.clear_and_send_keys("source", &with_bound(7));
        page.wait_for_wcet("28");
        assert_eq!(page.source(), with_bound(7));
    }
    page.wait("the editor's text", || page.editor_lines().join("\n"), |shown| *shown == with_bound(7));
}

#[test]
fn it_follows_the_editor_and_the_history_and_tab_passes_it_by() {
    let page = Page::open_model(FOUR_TRIES);
    page.edit_at_end();
    page.type_text("// more");
    page.wait_for_source(&format!("{FOUR_TRIES}// more"));
    page.click("source");
    page.press(&[key::CONTROL, 'z']);
    page.wait("a shorter text", || page.source(), |source| !source.ends_with("more"));
    assert_eq!(page.run("return document.activeElement.tabIndex", &[]), -1);
}
