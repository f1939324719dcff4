//! The tests, and the other programs that drive the page.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::Result;

use crate::lint::{self, ALL_CODE, through_clippy};
use crate::process::{both, cargo, root, run};
use crate::setup::browser::Browser;
use crate::setup::compiler::{self, Compiler};
use crate::setup::node::Node;
use crate::wasm::Profile;
use crate::webdriver::run_with_browser;
use crate::{dependencies, js, site};

pub fn everything() -> Result<()> {
    let start = Instant::now();
    both(lint::all_but_clippy, Compiler::set_up)?;
    // Each build has long stretches that use only one core, and the other fills them.
    let (site, ()) = both(
        || dependencies::reusing(&compiler::output_folder(), site_and_package),
        || dependencies::reusing(&native_folder(), native),
    )?;
    both(|| js::test(&native_folder()), Browser::set_up)?;
    browser_tests(through_clippy(&mut native_cargo()), &site, &[])?;
    eprintln!("Every check passed, in {} s", start.elapsed().as_secs());
    Ok(())
}

fn site_and_package() -> Result<PathBuf> {
    let site = site::build(Profile::Release)?;
    js::build()?;
    Ok(site)
}

fn native() -> Result<()> {
    eprintln!("Building with clippy, and running the native tests");
    run(through_clippy(&mut native_cargo()).args(["build", "--quiet", "--profile", "test"]).args(ALL_CODE))?;
    run(through_clippy(&mut native_cargo()).args(["test", "--workspace"]))?;
    // The tests' core is optimised. The deepest nesting must also fit the larger frames of a user's debug build.
    run(native_cargo().args(["test", "--workspace", "--profile", "dev", "--test", "formats", "limits::"]))
}

/// The full check has a folder of its own, and leaves the incremental builds of a plain `cargo test` alone.
fn native_folder() -> PathBuf {
    root().join("target/check")
}

fn native_cargo() -> Command {
    let mut command = cargo();
    // Built incrementally from nothing, the optimised core takes twice as long.
    command.env("CARGO_TARGET_DIR", native_folder()).env("CARGO_INCREMENTAL", "0");
    command
}

pub fn in_browser(filters: &[&str]) -> Result<()> {
    // Some tests read axe-core or run Vite, and those of the npm package need it built.
    Node::set_up()?;
    if filters.is_empty() || filters.iter().any(|filter| filter.contains("package")) {
        js::build()?;
    }
    browser_tests(&mut cargo(), &site::build(Profile::Quick)?, filters)
}

fn browser_tests(cargo: &mut Command, site: &Path, filters: &[&str]) -> Result<()> {
    // Naming the whole workspace keeps the dependencies' features, and so their builds, those of the other tests.
    cargo.args(["test", "--workspace", "--all-features", "--test", "browser", "--"]).args(filters);
    run_with_browser(cargo.env("LOOPFOLD_SITE", site))
}

pub fn screenshot(options: &[&str]) -> Result<()> {
    run_on_site("screenshot", Profile::Quick, options)
}

/// Measures the published page, and its analysis of these models.
pub fn bench_page(models: &[&str]) -> Result<()> {
    run_on_site("bench-page", Profile::Release, models)
}

fn run_on_site(program: &str, profile: Profile, arguments: &[&str]) -> Result<()> {
    let mut command = cargo();
    command.args(["run", "--package", "loopfold-browser-tests", "--features", "site", "--bin", program, "--"]);
    run_with_browser(command.args(arguments).env("LOOPFOLD_SITE", site::build(profile)?))
}
