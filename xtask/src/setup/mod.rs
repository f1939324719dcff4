//! Sets up what the machine lacks, and does nothing the second time.
//!
//! Each tool comes from the first of these that has it: `PATH` or the cache, its official download, conda-forge, and
//! its source.

pub mod advice;
mod apt;
pub mod browser;
pub mod cache;
pub mod compiler;
mod conda;
mod debian;
pub mod engines;
pub mod node;
pub mod tools;

use std::env;

use anyhow::{Result, bail};

/// The target that the page and the npm package are compiled for.
pub const WASM_TARGET: &str = "wasm32-unknown-unknown";

/// Whether rustup and Trunk may download from their own servers. `LOOPFOLD_WASM_STD` says that those are out of reach.
pub fn may_use_official_downloads() -> Result<bool> {
    match env::var("LOOPFOLD_WASM_STD").unwrap_or_default().as_str() {
        "" => Ok(true),
        "debian" => Ok(false),
        other => bail!("LOOPFOLD_WASM_STD is `{other}`; set it to `debian` or leave it unset"),
    }
}
