//! The npm package in a browser, served as it is and bundled by Vite.

use std::fs;
use std::path::Path;
use std::process::Command;

use harness::{Page, Setup, Value, json};
use tempfile::TempDir;

use crate::models::FOUR_TRIES;

/// A folder in which the files that the package publishes are installed, beside a page that runs `main`.
fn project(main: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    let installed = folder.path().join("node_modules/loopfold");
    fs::create_dir_all(installed.join("pkg")).unwrap();
    let manifest: Value = serde_json::from_slice(&fs::read("../js/package.json").unwrap()).unwrap();
    let published = manifest["files"].as_array().unwrap().iter().filter_map(Value::as_str);
    for file in published.filter(|file| !file.contains('*')).chain(["package.json"]) {
        fs::copy(Path::new("../js").join(file), installed.join(file)).expect("`cargo xtask js` builds the package");
    }
    let page = r#"<!doctype html><p data-testid="app"></p><script type="module" src="./main.js"></script>"#;
    fs::write(folder.path().join("index.html"), page).unwrap();
    let start = format!("const model = {}; window.answers = {{}};\n", json!(FOUR_TRIES));
    fs::write(folder.path().join("main.js"), start + main).unwrap();
    folder
}

/// A project that asks `entry` on the page, and in a worker whose first message is sent before it has loaded.
fn asynchronous_project(entry: &str) -> TempDir {
    let folder = project(&format!(
        "import {{ check }} from '{entry}';
        check(model).then(report => answers.page = report.exact);
        check(model, {{ wrong: 1 }}).catch(error => answers.error = error.name);
        const worker = new Worker(new URL('./worker.js', import.meta.url), {{ type: 'module' }});
        worker.onmessage = ({{ data }}) => answers.worker = data.exact;
        worker.postMessage(model);"
    ));
    let worker =
        format!("import {{ check }} from '{entry}'; onmessage = async ({{ data }}) => postMessage(await check(data));");
    fs::write(folder.path().join("worker.js"), worker).unwrap();
    folder
}

fn bundle(project: &TempDir, options: &[&str]) {
    let vite =
        fs::canonicalize("../xtask/checks/node_modules/vite/bin/vite.js").expect("`cargo xtask browser` installs Vite");
    let output =
        Command::new("node").arg(vite).arg("build").args(options).current_dir(project.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

fn assert_answers(site: &Path, expected: &Value) {
    let page = Page::open_with(Setup { site: site.into(), ..Setup::default() });
    page.wait("the answers", || page.run("return window.answers", &[]), |answers| answers == expected);
}

#[test]
fn the_main_entry_answers_at_once_with_and_without_a_bundler() {
    let using =
        |entry: &str| project(&format!("import {{ check }} from '{entry}'; answers.page = check(model).exact;"));
    let expected = json!({ "page": "12" });
    assert_answers(using("./node_modules/loopfold/browser.js").path(), &expected);
    let bundled = using("loopfold");
    bundle(&bundled, &["--target", "es2022"]);
    assert_answers(&bundled.path().join("dist"), &expected);
}

#[test]
fn the_asynchronous_entry_keeps_a_workers_first_message_and_needs_no_settings_in_vite() {
    let expected = json!({ "page": "12", "error": "TypeError", "worker": "12" });
    assert_answers(asynchronous_project("./node_modules/loopfold/async-browser.js").path(), &expected);
    let bundled = asynchronous_project("loopfold/async");
    bundle(&bundled, &[]);
    assert_answers(&bundled.path().join("dist"), &expected);
}
