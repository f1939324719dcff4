//! Work that is saved in the browser, also when its storage fails.

use harness::{Page, Setup, json, key, link};

use crate::models::{FOUR_TRIES, UPPAAL};

fn append(page: &Page, text: &str) {
    page.click("source");
    page.press(&[key::CONTROL, key::END]);
    page.type_text(text);
}

#[test]
fn work_is_there_after_a_reload_and_after_turning_to_another_model() {
    let page = Page::open();
    page.set_source(FOUR_TRIES);
    append(&page, "edge half");
    page.reload();
    page.wait_for_text("source", "edge half");

    page.click("new");
    page.reload();
    assert_eq!(page.source(), "");
    page.click("open");
    page.wait_for_text("recent-model", "Mine");
    page.click("recent-model");
    page.wait_for_text("source", "edge half");
}

#[test]
fn two_tabs_each_keep_their_own_changes() {
    let page = Page::open();
    page.set_source(FOUR_TRIES);
    let first = page.new_tab();
    page.wait_for_wcet("12");
    append(&page, "// second");
    let second = page.new_tab();
    page.wait_for_text("source", "// second");
    page.switch_to(&first);
    append(&page, "// first");
    for (tab, own) in [(second, "// second"), (first, "// first")] {
        page.switch_to(&tab);
        page.reload();
        page.wait_for_text("source", &format!("{FOUR_TRIES}{own}"));
    }
}

#[test]
fn persistent_storage_is_asked_for_once_there_is_work_to_lose() {
    let prelude = "window.asked = 0; StorageManager.prototype.persist = async () => { asked++; throw 'refused' }";
    let page = Page::open_with(Setup { prelude, ..Setup::default() });
    page.wait_for_wcet("1000");
    assert_eq!(page.run("return asked", &[]), 0);
    append(&page, "// Mine");
    page.wait_until("Object.values(localStorage).some(saved => saved.includes('// Mine'))");
    assert_eq!(page.run("return asked", &[]), 1);
    assert_eq!(page.console_errors(), [""; 0]);
}

fn works_and_says_that_it_cannot_save(prelude: &'static str) {
    let page = Page::open_with(Setup { prelude, ..Setup::default() });
    page.set_source(FOUR_TRIES);
    page.wait_for_wcet("12");
    page.wait_for_text("notice", "cannot save");
    page.wait_for("not-saved");
    page.click("new");
    page.click("open");
    page.click("recent-model");
    page.wait_for_wcet("12");
}

#[test]
fn with_storage_full_the_page_says_so() {
    works_and_says_that_it_cannot_save(
        "for (let size = 1 << 23, key = 0; size > 0; key++) {
            try { localStorage.setItem(key, ' '.repeat(size)) } catch { size >>= 1 }
        }",
    );
}

#[test]
fn with_storage_switched_off_the_page_says_so() {
    works_and_says_that_it_cannot_save(
        "for (const name of ['localStorage', 'sessionStorage']) {
            Object.defineProperty(window, name, { get() { throw new DOMException('denied', 'SecurityError') } });
        }",
    );
}

#[test]
fn after_a_panic_in_the_page_the_work_is_among_the_recent_models() {
    let page = Page::open_with(Setup { prelude: "URL.createObjectURL = () => { throw 0 }", ..Setup::default() });
    page.set_source(FOUR_TRIES);
    page.click("export");
    page.click("export-pta");
    page.wait_for("crash");
    page.reload();
    page.click("open");
    page.click("recent-model");
    page.wait_for_wcet("12");
}

/// Goes this many entries through the browser's history, and waits for the text that is expected there.
#[track_caller]
fn travel(page: &Page, entries: i32, expected: &str) {
    page.run(&format!("history.go({entries})"), &[]);
    page.wait("the model of that entry", || page.source(), |source| source == expected);
}

fn history_length(page: &Page) -> u64 {
    page.run("return history.length", &[]).as_u64().unwrap()
}

#[test]
fn back_and_forward_go_between_the_opened_models_with_their_edits() {
    let page = Page::open_model(FOUR_TRIES);
    let at_first = history_length(&page);
    append(&page, "// edited");
    let mine = format!("{FOUR_TRIES}// edited");
    page.click("examples");
    page.click("example-ferry");
    let ferry = page.wait_for_text("source", "pta ferry");
    page.go(&link(&json!({}), UPPAAL));
    page.wait_for_text("source", "<nta>");
    page.click("new");
    append(&page, "// new");
    // A browser keeps 50 entries, and this one has served other tests.
    assert_eq!(history_length(&page), (at_first + 3).min(50));

    travel(&page, -1, UPPAAL);
    travel(&page, -1, &ferry);
    travel(&page, -1, &mine);
    page.click("undo");
    page.wait("the edit to be undone", || page.source(), |source| *source != mine);
    page.click("redo");
    page.wait_for_text("source", "// edited");
    travel(&page, 3, "// new");

    page.reload();
    assert_eq!(page.source(), "// new");
    travel(&page, -3, &mine);
    page.reload();
    assert_eq!(page.source(), mine);
    travel(&page, 1, &ferry);
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn back_passes_over_the_lesson_and_finds_a_link_still_in_its_address() {
    let page = Page::open_model(FOUR_TRIES);
    let address = page.run("return location.href", &[]);
    page.click("new");
    append(&page, "// new");
    page.click("lesson-button");
    page.wait_for_text("source", "location");
    travel(&page, -1, FOUR_TRIES);
    assert_eq!(page.run("return location.href", &[]), address);
    travel(&page, 1, "// new");
}

#[test]
fn two_versions_of_a_model_are_told_apart_under_open() {
    let page = Page::open_model(FOUR_TRIES);
    page.wait_for_wcet("12");
    page.go(&link(&json!({}), &FOUR_TRIES.replace("x <= 3", "x <= 5")));
    page.wait_for_wcet("20");
    page.click("open");
    page.wait_for_count("recent-model", 2);
    let rows = page.texts("recent-model");
    assert!(rows[0].contains("x <= 5") && rows[1].contains("x <= 3") && rows[0].contains(" at "), "{rows:?}");
}
