//! The lint that keeps imports pointing one way.
//!
//! It takes the sources of the workspace's crates, and fails if the modules of one of them use each other in a cycle.
//! [`modules`] parses a crate, [`resolve`] follows each path to the module that defines its item, and [`cycles`] looks
//! for cycles among the resulting arcs. It reads paths and knows no types, so it does not see a method call.

mod cycles;
mod modules;
mod paths;
mod resolve;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::process::{cargo, read, root};
use modules::ModuleTree;

/// Checks the packages in these folders of the checkout, or every package if there are none.
pub fn check(folders: &[&str]) -> Result<()> {
    let mut count = 0;
    for root_file in crate_roots(folders)? {
        let tree = ModuleTree::read(&root(), &root_file)?;
        for cycle in cycles::find(&tree) {
            eprintln!("{}\n", cycle.describe(&tree));
            count += 1;
        }
    }
    ensure!(count == 0, "imports must point one way; cycles found: {count}");
    Ok(())
}

/// The first file of every library, program, test and benchmark of the chosen packages, relative to the checkout.
fn crate_roots(folders: &[&str]) -> Result<Vec<PathBuf>> {
    let metadata: Value = serde_json::from_str(&read(cargo().args(["metadata", "--no-deps", "--format-version=1"]))?)?;
    let workspace = metadata["workspace_root"].as_str().context("cargo names no workspace")?;
    let mut roots = Vec::new();
    for package in metadata["packages"].as_array().into_iter().flatten() {
        for target in package["targets"].as_array().into_iter().flatten() {
            let file = target["src_path"].as_str().context("cargo names no file for a target")?;
            roots.push(Path::new(file).strip_prefix(workspace)?.to_owned());
        }
    }
    for folder in folders {
        ensure!(roots.iter().any(|file| file.starts_with(folder)), "the workspace has no crate in `{folder}`");
    }
    roots.retain(|file| folders.is_empty() || folders.iter().any(|folder| file.starts_with(folder)));
    Ok(roots)
}
