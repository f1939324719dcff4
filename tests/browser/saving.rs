//! Work that is saved in the browser, also when its storage fails.

use harness::{Page, Setup, key};

use crate::models::FOUR_TRIES;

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
