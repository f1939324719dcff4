//! The full check of a checkout: lints, native tests, the npm package, and the browser tests.
//!
//! When it passes, `dist/` holds the very site that was tested.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;

use crate::lint::{self, ALL_CODE, through_clippy};
use crate::process::{both, cargo, root, run};
use crate::setup::browser::Browser;
use crate::setup::compiler::{self, Compiler};
use crate::wasm::Profile;
use crate::{browser, dependencies, js, site};

/// Runs every check, two at a time where they do not depend on each other.
pub fn everything() -> Result<()> {
    let start = Instant::now();
    both(lint::all_but_clippy, Compiler::set_up)?;
    // Each build has long stretches that use only one core, and the other fills them.
    let (site, ()) = both(
        || dependencies::reusing(&compiler::output_folder(), build_for_wasm),
        || dependencies::reusing(&native_folder(), build_and_test_natively),
    )?;
    both(|| js::test(&native_folder()), Browser::set_up)?;
    browser::test(through_clippy(&mut native_cargo()), &site, &[], &[])?;
    eprintln!("Every check passed, in {} s", start.elapsed().as_secs());
    Ok(())
}

/// Builds the site and the npm package, and returns the site's folder.
fn build_for_wasm() -> Result<PathBuf> {
    let site = site::build(Profile::Release)?;
    js::build()?;
    Ok(site)
}

fn build_and_test_natively() -> Result<()> {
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
