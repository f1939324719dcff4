//! The tasks that drive the page in a browser: the browser tests and the screenshots.
//!
//! Each builds the site, and runs a program of the `tests` crate with the site's folder in `LOOPFOLD_SITE`.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::process::cargo;
use crate::setup::engines;
use crate::setup::node::Node;
use crate::wasm::Profile;
use crate::webdriver::run_with_browser;
use crate::{js, site};

/// Runs the browser tests that match one of the filters, or all of them, on an unoptimised build. It leaves out
/// those that hold only of the published one.
pub fn build_and_test(filters: &[&str]) -> Result<()> {
    // Some tests read axe-core or run Vite, and those of the npm package need it built.
    Node::set_up()?;
    if filters.is_empty() || filters.iter().any(|filter| filter.contains("package")) {
        js::build()?;
    }
    test(&mut cargo(), &site::build(Profile::Quick)?, filters, &["--skip", "published::"])
}

/// Runs the matching browser tests on a site that is built. `cargo` says where and how they are compiled, and
/// `options` go to the test runner.
pub fn test(cargo: &mut Command, site: &Path, filters: &[&str], options: &[&str]) -> Result<()> {
    let matches = |test: String| filters.is_empty() || filters.iter().any(|filter| test.contains(filter));
    engines::provide(cargo, |engine| matches(format!("engines::{engine}")))?;
    // Naming the whole workspace gives the dependencies the features that they have in the other tests, so that they
    // are not compiled again.
    cargo.args(["test", "--workspace", "--all-features", "--test", "browser", "--"]).args(filters).args(options);
    run_with_browser(cargo.env("LOOPFOLD_SITE", site))
}

/// Takes pictures of an unoptimised build of the page.
pub fn screenshot(steps: &[&str]) -> Result<()> {
    run_on_site("screenshot", Profile::Quick, steps)
}

/// Builds the site with this profile, and runs one of the `tests` crate's programs on it.
pub fn run_on_site(program: &str, profile: Profile, arguments: &[&str]) -> Result<()> {
    let site = site::build(profile)?;
    let mut command = cargo();
    engines::provide(&mut command, |engine| arguments.contains(&format!("--{engine}").as_str()))?;
    command.args(["run", "--package", "loopfold-browser-tests", "--features", "site", "--bin", program, "--"]);
    run_with_browser(command.args(arguments).env("LOOPFOLD_SITE", site))
}
