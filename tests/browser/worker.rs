//! The worker: progress, Cancel, and what the page says when it fails.

use std::fs;

use harness::{Page, Setup, copy_of_site, key, site_files};

use crate::models::{FOUR_TRIES, counter};

/// Lets an analysis go on for longer than any test waits.
pub fn lift_state_limit(page: &Page) {
    page.click("preferences");
    page.fill("state-limit", "100,000,000");
    page.press(&[key::ENTER]);
    page.click("close-dialog");
}

/// Starts an analysis that would take minutes and gigabytes.
fn start_endless(page: &Page) -> String {
    lift_state_limit(page);
    let source = counter(1_000_000_000);
    page.set_source(&source);
    source
}

fn assert_recovers(page: &Page, source: &str) {
    assert_eq!(page.source(), source);
    page.set_source(FOUR_TRIES);
    page.wait_for_wcet("12");
}

#[test]
fn a_long_analysis_shows_progress_and_is_cancelled_or_overtaken() {
    let page = Page::open();
    let source = start_endless(&page);
    page.wait_for_text("activity", "states");
    page.click("cancel");
    page.wait_for_text("activity", "Cancelled");
    page.click("resume");
    page.wait_for_text("activity", "states");
    assert_recovers(&page, &source);
}

#[test]
fn exhausted_memory_is_reported_and_the_worker_restarts() {
    // A page of wasm memory is 64 KiB, so this is 48 MiB.
    let page = Page::open_with(Setup { flags: &["--js-flags=--wasm-max-mem-pages=768"], ..Setup::default() });
    let source = start_endless(&page);
    page.wait_for_text("activity", "out of memory");
    assert_recovers(&page, &source);
}

#[test]
fn a_panic_is_reported_and_the_worker_restarts() {
    let page = Page::open();
    page.wait_for_wcet("1000");
    page.wait_until_idle();
    // A worker panics on a job that it cannot read.
    let spoil_one_job = "const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function ([name, job, question]) {
            if (!new TextDecoder().decode(question).includes('Mine')) return post.apply(this, arguments);
            Worker.prototype.postMessage = post;
            this.postMessage([name, question, question]);
        }";
    page.run(spoil_one_job, &[]);
    page.set_source(FOUR_TRIES);
    page.wait_for_text("activity", "fault in Loopfold");
    assert_eq!(page.source(), FOUR_TRIES);
    page.click("resume");
    page.wait_for_wcet("12");
}

/// The name of the site's one file for the analysis that has this ending.
fn analysis_file(ending: &str) -> String {
    let mut names = site_files().into_iter().map(|file| file.name);
    names.find(|name| name.starts_with("loopfold-analysis") && name.ends_with(ending)).unwrap()
}

#[test]
fn a_part_of_the_worker_that_does_not_load_is_reported_and_tried_again() {
    for ending in [".wasm", ".js"] {
        let site = copy_of_site();
        let file = site.path().join(analysis_file(ending));
        let content = fs::read(&file).unwrap();
        fs::remove_file(&file).unwrap();
        let page = Page::open_with(Setup { site: site.path().into(), ..Setup::default() });
        page.wait_for_text("activity", "runs the analysis did not load");
        assert!(page.source().contains("location Start"), "{ending}");

        fs::write(&file, content).unwrap();
        page.click("resume");
        page.wait_for_wcet("1000");
    }
}

#[test]
fn after_cancel_the_page_does_not_ask_for_a_value_that_it_has() {
    let page = Page::open();
    start_endless(&page);
    page.click("new");
    page.set_source(
        "pta const int N; module m n : [0..N]; x : clock; invariant x <= 1 endinvariant
        [] x >= 1 & n * n < N * N -> (n' = n + 1) & (x' = 0); endmodule label \"done\" = n = N;",
    );
    page.wait_for_text("question-summary", "N = ?");
    page.wait_until_idle();
    page.fill("[data-testid='question-form'] input", "1000000000");
    page.press(&[key::ENTER]);
    page.wait_for_text("activity", "states");
    page.click("cancel");
    page.wait_for_text("activity", "Cancelled");
    let shown = page.text("app");
    assert!(!shown.contains("Fill in") && !shown.contains("filled in") && !shown.contains("error"), "{shown}");
}
