use std::fs;
use std::path::Path;

use harness::{Page, Setup, Value, json, site};
use tempfile::TempDir;

use crate::models::FOUR_TRIES;

/// Notes the script of the worker that was started last.
const NOTE_WORKERS: &str = "Worker = class extends Worker { constructor(script, options) { super(script, options); window.workerScript = script } }";

/// Waits until the service worker holds this many releases, and the page of only one, which has `mark` in it.
fn wait_until_kept(page: &Page, releases: usize, mark: &str) {
    let look = "return caches.keys().then(async names => {
        const pages = (await Promise.all(names.map(cacheName => caches.match('./', { cacheName })))).filter(Boolean);
        return names.length === arguments[0] && pages.length === 1 && navigator.serviceWorker.controller
            ? (await pages[0].text()).includes(arguments[1]) : names;
    })";
    page.wait("a kept release", || page.run(look, &[json!(releases), json!(mark)]), |kept| kept == true);
}

/// The page, served from a copy of the site that the test may change.
fn open_copy() -> (Page, TempDir) {
    let folder = TempDir::new().unwrap();
    for file in fs::read_dir(site()).unwrap().flatten() {
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let page = Page::open_with(Setup { site: folder.path().into(), prelude: NOTE_WORKERS, ..Setup::default() });
    wait_until_kept(&page, 1, "Loopfold");
    (page, folder)
}

/// Replaces the site as a new build would: the page and the scripts change, and so does every name with a hash in it.
fn publish_second_release(folder: &Path) {
    let mut index = fs::read_to_string(folder.join("index.html")).unwrap().replace("<title>", "<title>Second ");
    let names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    for name in names {
        if name.starts_with("worker") {
            fs::write(folder.join(&name), fs::read_to_string(folder.join(&name)).unwrap() + "// Second").unwrap();
        }
        if name.contains('-') {
            fs::rename(folder.join(&name), folder.join(format!("second-{name}"))).unwrap();
            index = index.replace(&name, &format!("second-{name}"));
        }
    }
    fs::write(folder.join("index.html"), index).unwrap();
}

/// Exporting the report starts a new worker. Returns whether its script is the second release's.
fn starts_a_worker_of_the_second_release(page: &Page) -> Value {
    page.click("export");
    page.click("export-json");
    assert!(String::from_utf8(page.download(".json")).unwrap().contains(r#""exact":"1000""#));
    page.run("return fetch(workerScript).then(script => script.text()).then(text => text.includes('// Second'))", &[])
}

#[test]
fn under_a_sub_path_it_works_and_then_works_offline() {
    let mut page = Page::open_with(Setup { base: "/course/week-3/", ..Setup::default() });
    page.wait_for_wcet("1000");
    wait_until_kept(&page, 1, "Loopfold");
    assert_eq!(page.console_errors(), [""; 0]);
    page.server.stop();
    page.reload();
    page.wait_for_wcet("1000");
    page.set_source(FOUR_TRIES);
    page.wait_for_wcet("12");
    // The font of the formulas is not loaded until the first card is shown.
    let load_fonts = "return Promise.all([...document.fonts].map(font => font.load())).then(fonts => fonts.length)";
    assert_eq!(page.run(load_fonts, &[]), 2);
}

#[test]
fn a_new_release_replaces_the_kept_one_and_runs_its_own_worker() {
    let (mut page, folder) = open_copy();
    publish_second_release(folder.path());
    page.reload();
    page.wait_until("document.title.startsWith('Second')");
    assert_eq!(starts_a_worker_of_the_second_release(&page), true);
    wait_until_kept(&page, 1, "Second");
    page.server.stop();
    page.reload();
    page.wait_until("document.title.startsWith('Second')");
    page.wait_for_wcet("1000");
}

#[test]
fn a_tab_keeps_its_release_when_another_opens_the_next() {
    let (page, folder) = open_copy();
    publish_second_release(folder.path());
    let first_tab = page.new_tab();
    wait_until_kept(&page, 2, "Second");
    page.switch_to(&first_tab);
    assert_eq!(starts_a_worker_of_the_second_release(&page), false);
}

#[test]
fn a_lone_tab_keeps_its_release_when_the_next_is_published_as_it_loads() {
    let (page, folder) = open_copy();
    publish_second_release(folder.path());
    // This is the message that the page sends once it has loaded.
    page.run(
        "navigator.serviceWorker.controller.postMessage(document.querySelector('link[rel=modulepreload]').href)",
        &[],
    );
    wait_until_kept(&page, 2, "Second");
    assert_eq!(starts_a_worker_of_the_second_release(&page), false);
}
