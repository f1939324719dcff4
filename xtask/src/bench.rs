//! The benchmarks. They print their figures, and fail only if a model cannot be measured.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::browser::run_on_site;
use crate::process::{cargo, read, run};
use crate::wasm::Profile;

/// Measures the core natively, and then the page on the same models. `folder` has further models to measure.
pub fn everything(folder: Option<&str>) -> Result<()> {
    // Cargo runs a benchmark in its package's folder, where a relative path would mean something else.
    let folder = match folder {
        Some(path) => Some(fs::canonicalize(path).with_context(|| format!("cannot open `{path}`"))?),
        None => None,
    };
    run(&mut native_benchmark(folder.as_deref()))?;
    let page_arguments = read(native_benchmark(folder.as_deref()).arg("--for-page"))?;
    page(&page_arguments.lines().collect::<Vec<_>>())
}

/// Measures the published page, and its analysis of these models. Each file may be followed by its options.
pub fn page(models: &[&str]) -> Result<()> {
    run_on_site("bench-page", Profile::Release, models)
}

fn native_benchmark(folder: Option<&Path>) -> Command {
    let mut command = cargo();
    command.args(["bench", "--package", "loopfold-core", "--bench", "figures", "--"]).args(folder);
    command
}
