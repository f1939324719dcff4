//! Format and lints.

use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{cargo, read, run};
use crate::setup::advice::Missing;
use crate::setup::node::{CHECKS_FOLDER, Node};

/// All of the Rust in the workspace. None of it is left out on any target, so a native check sees what wasm32 does.
pub const ALL_CODE: [&str; 4] = ["--workspace", "--all-targets", "--all-features", "--locked"];

pub fn everything() -> Result<()> {
    all_but_clippy()?;
    run(cargo().arg("clippy").args(ALL_CODE).args(["--", "-Dwarnings"]))
}

pub fn all_but_clippy() -> Result<()> {
    eprintln!("Checking format and lints");
    for linter in ["fmt", "clippy"] {
        read(cargo().args([linter, "--version"])).with_context(|| Missing::Linters.advice())?;
    }
    for manifest in ["Cargo.toml", "fuzz/Cargo.toml"] {
        run(cargo().args(["fmt", "--all", "--check", "--manifest-path", manifest]))?;
    }
    let node = Node::set_up()?;
    run(node.eslint().arg("--max-warnings=0"))?;
    run(&mut node.tsc(CHECKS_FOLDER))
}

/// Makes a cargo command compile the workspace's crates through clippy, with warnings denied.
///
/// These are the settings of `cargo clippy`. That command only checks, and so would go through every dependency a
/// second time beside the build that the tests need.
pub fn through_clippy(cargo: &mut Command) -> &mut Command {
    cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver").env("CLIPPY_ARGS", "-Dwarnings")
}
