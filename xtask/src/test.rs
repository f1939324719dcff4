//! The tests, and the other programs that drive the page.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;

use crate::lint::{self, ALL_CODE, cargo_with_clippy};
use crate::process::{both, cargo, run};
use crate::setup::browser::Browser;
use crate::setup::compiler::Compiler;
use crate::setup::node::Node;
use crate::wasm::Profile;
use crate::webdriver::run_with_browser;
use crate::{js, site};

pub fn everything() -> Result<()> {
    let start = Instant::now();
    both(lint::all_but_clippy, Compiler::set_up)?;
    // Each build has long stretches that use only one core, and the other fills them.
    let for_the_browser = || site::build(Profile::Release).and_then(|site| js::build().map(|()| site));
    let (site, ()) = both(for_the_browser, native)?;
    both(js::test, Browser::set_up)?;
    browser_tests(cargo_with_clippy(), &site, &[])?;
    eprintln!("Every check passed, in {} s", start.elapsed().as_secs());
    Ok(())
}

fn native() -> Result<()> {
    eprintln!("Building with clippy, and running the native tests");
    run(cargo_with_clippy().args(["build", "--quiet", "--profile", "test"]).args(ALL_CODE))?;
    run(cargo_with_clippy().args(["test", "--workspace"]))?;
    // The tests' core is optimised. The deepest nesting must also fit the larger frames of a user's debug build.
    run(cargo().args(["test", "--workspace", "--profile", "dev", "--test", "formats", "limits::"]))
}

pub fn in_browser(filters: &[&str]) -> Result<()> {
    // Some tests read axe-core or run Vite, and those of the npm package need it built.
    Node::set_up()?;
    if filters.is_empty() || filters.iter().any(|filter| filter.contains("package")) {
        js::build()?;
    }
    browser_tests(cargo(), &site::build(Profile::Quick)?, filters)
}

fn browser_tests(mut cargo: Command, site: &Path, filters: &[&str]) -> Result<()> {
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
