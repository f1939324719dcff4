//! The site under any path, offline, and across releases.

use std::fs;
use std::path::Path;

use harness::{Page, Setup, Value, copy_of_site, json};
use tempfile::TempDir;

/// Notes the script of the worker that was started last, and the last message to the service worker.
const NOTE_WORKERS: &str = "
    Worker = class extends Worker {
        constructor(script, options) { super(script, options); window.workerScript = script }
    };
    const post = ServiceWorker.prototype.postMessage;
    ServiceWorker.prototype.postMessage = function (message) { window.announced = message; post.call(this, message) }";

/// Waits until the service worker holds this many releases, and the page of only one, which has `mark` in it.
fn wait_until_stored(page: &Page, releases: usize, mark: &str) {
    let look = "return caches.keys().then(async names => {
        const pages = (await Promise.all(names.map(cacheName => caches.match('./', { cacheName })))).filter(Boolean);
        return names.length === arguments[0] && pages.length === 1 && navigator.serviceWorker.controller
            ? (await pages[0].text()).includes(arguments[1]) : names;
    })";
    page.wait("a kept release", || page.run(look, &[json!(releases), json!(mark)]), |kept| kept == true);
}

/// The page, served from a copy of the site that the test may change.
fn open_copy() -> (Page, TempDir) {
    let folder = copy_of_site();
    let page = Page::open_with(Setup { site: folder.path().into(), prelude: NOTE_WORKERS, ..Setup::default() });
    wait_until_stored(&page, 1, "Loopfold");
    (page, folder)
}

/// Replaces the site as a new build would: the page and the scripts change, and so does every name with a hash in it.
fn publish_second_release(folder: &Path) {
    publish_with_new_names(folder, |name| name.contains('-'));
}

fn publish_with_new_names(folder: &Path, gets_new_name: fn(&str) -> bool) {
    let mut index = fs::read_to_string(folder.join("index.html")).unwrap().replace("<title>", "<title>Second ");
    let names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    for name in names {
        if name.starts_with("worker") && gets_new_name(&name) {
            fs::write(folder.join(&name), fs::read_to_string(folder.join(&name)).unwrap() + "// Second").unwrap();
        }
        if gets_new_name(&name) {
            fs::rename(folder.join(&name), folder.join(format!("second-{name}"))).unwrap();
            index = index.replace(&name, &format!("second-{name}"));
        }
    }
    fs::write(folder.join("index.html"), index).unwrap();
}

/// Sends the service worker the message that the page sends once it has loaded, which lists the files that it runs.
fn announce_again(page: &Page) {
    page.run("navigator.serviceWorker.controller.postMessage(announced)", &[]);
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
    wait_until_stored(&page, 1, "Loopfold");
    assert_eq!(page.console_errors(), [""; 0]);
    page.server.stop();
    page.reload();
    page.wait_for_wcet("1000");
    page.select_in_editor("const c = ", "1");
    page.type_text("7");
    page.wait_for_wcet("7000");
    // The font of the formulas is not loaded until the first card is shown.
    let load_fonts = "return Promise.all([...document.fonts].map(font => font.load())).then(fonts => fonts.length)";
    assert_eq!(page.run(load_fonts, &[]), 2);
}

#[test]
fn a_new_release_replaces_the_stored_one_and_runs_its_own_worker() {
    let (mut page, folder) = open_copy();
    publish_second_release(folder.path());
    page.reload();
    page.wait_until("document.title.startsWith('Second')");
    assert_eq!(starts_a_worker_of_the_second_release(&page), true);
    wait_until_stored(&page, 1, "Second");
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
    wait_until_stored(&page, 2, "Second");
    page.switch_to(&first_tab);
    assert_eq!(starts_a_worker_of_the_second_release(&page), false);
}

#[test]
fn a_lone_tab_keeps_its_release_when_the_next_is_published_as_it_loads() {
    let (page, folder) = open_copy();
    publish_second_release(folder.path());
    announce_again(&page);
    wait_until_stored(&page, 2, "Second");
    assert_eq!(starts_a_worker_of_the_second_release(&page), false);
}

#[test]
fn a_lone_tab_keeps_its_release_when_the_next_changes_only_the_analysis() {
    let (page, folder) = open_copy();
    publish_with_new_names(folder.path(), |name| name.starts_with("loopfold-analysis"));
    announce_again(&page);
    wait_until_stored(&page, 2, "Second");
    assert_eq!(starts_a_worker_of_the_second_release(&page), false);
}

#[test]
fn a_lone_tab_keeps_its_release_when_the_next_changes_only_the_editor() {
    let (page, folder) = open_copy();
    publish_with_new_names(folder.path(), |name| name.starts_with("editor"));
    announce_again(&page);
    wait_until_stored(&page, 2, "Second");
    let load_editor = "return fetch(document.getElementById('editor-script').src).then(script => script.ok)";
    assert_eq!(page.run(load_editor, &[]), true);
}

#[test]
fn every_script_and_module_has_a_hash_in_its_name() {
    let is_code = |name: &String| name.ends_with(".wasm") || name.ends_with(".js");
    let mut names: Vec<String> = harness::site_files().into_iter().map(|file| file.name).filter(is_code).collect();
    // A service worker must keep its address.
    names.retain(|name| name != "offline.js");
    assert_eq!(names.len(), 6, "{names:?}");
    for name in names {
        let is_hash = |part: &str| part.len() >= 12 && part.chars().all(|digit| digit.is_ascii_hexdigit());
        assert!(name.split(['-', '_', '.']).any(is_hash), "{name}");
    }
}
