//! Checks the format and the lints of the Rust and the JavaScript. It changes no source, and any warning fails it.

use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{cargo, read, run};
use crate::setup::advice::Missing;
use crate::setup::node::{CHECKS_FOLDER, EDITOR_FOLDER, Node};

/// Cargo's flags for all of the workspace's Rust. None is left out on any target, so a native check sees it all.
pub const ALL_CODE: [&str; 4] = ["--workspace", "--all-targets", "--all-features", "--locked"];

/// Runs every lint.
pub fn everything() -> Result<()> {
    all_but_clippy()?;
    run(cargo().arg("clippy").args(ALL_CODE).args(["--", "-Dwarnings"]))
}

/// Runs the lints that need no build. The full check gets clippy's from [`through_clippy`].
pub fn all_but_clippy() -> Result<()> {
    eprintln!("Checking format and lints");
    for linter in ["fmt", "clippy"] {
        read(cargo().args([linter, "--version"])).with_context(|| Missing::Linters.advice())?;
    }
    // The fuzz targets are a workspace of their own.
    for manifest in ["Cargo.toml", "fuzz/Cargo.toml"] {
        run(cargo().args(["fmt", "--all", "--check", "--manifest-path", manifest]))?;
    }
    crate::layers::check(&[])?;
    let node = Node::set_up()?;
    run(node.eslint().arg("--max-warnings=0"))?;
    run(&mut node.tsc(CHECKS_FOLDER))?;
    run(&mut node.tsc(EDITOR_FOLDER))
}

/// Makes a cargo command compile the workspace's crates through clippy, with warnings denied.
///
/// These are the settings of `cargo clippy`. That command only checks, and so would go through every dependency a
/// second time beside the build that the tests need.
pub fn through_clippy(cargo: &mut Command) -> &mut Command {
    cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver").env("CLIPPY_ARGS", "-Dwarnings")
}
