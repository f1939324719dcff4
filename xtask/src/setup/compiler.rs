//! Finds or installs a Rust compiler that has the wasm32 target.
//!
//! It prefers the machine's own. Any other lives in the cache, and is used only by the commands that are made here.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::advice::Missing;
use super::{WASM_TARGET, conda, debian, may_use_official_downloads};
use crate::process::{read, root, run};

/// A standard library fits only the compiler that built it, so both come from conda-forge in this version.
const CONDA_VERSION: &str = "1.96.0";

/// A compiler that has the target.
pub struct Compiler {
    /// The folder of its `rustc`, unless it is the machine's own.
    folder: Option<PathBuf>,
}

impl Compiler {
    /// Takes the first of the machine's own, one in the cache, rustup's target, conda-forge's and Debian's.
    pub fn set_up() -> Result<Self> {
        if has_target() {
            return Ok(Self { folder: None });
        }
        let name = format!("rust-{CONDA_VERSION}");
        let may_use_rustup = may_use_official_downloads()?;
        if let Some(cached) = conda::installed(&name).or_else(debian::installed) {
            return Ok(Self { folder: Some(cached) });
        }
        if may_use_rustup && add_target_with_rustup() {
            return Ok(Self { folder: None });
        }
        let packages = [format!("rust={CONDA_VERSION}"), format!("rust-std-{WASM_TARGET}={CONDA_VERSION}")];
        let folder = match conda::install(&name, &packages) {
            Some(folder) => folder,
            None => debian::install().with_context(|| Missing::WasmTarget.advice())?,
        };
        Ok(Self { folder: Some(folder) })
    }

    /// A command in the top folder that finds this compiler, and the programs in `tool_folders`, first.
    pub fn command(&self, program: &str, tool_folders: &[PathBuf]) -> Result<Command> {
        let mut path: Vec<PathBuf> = self.folder.iter().chain(tool_folders).cloned().collect();
        path.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
        let mut command = Command::new(program);
        command.env("PATH", env::join_paths(path)?);
        if let Some(folder) = &self.folder {
            command.env("RUSTC", folder.join("rustc"));
        }
        command.current_dir(root()).env("CARGO_TARGET_DIR", output_folder());
        Ok(command)
    }
}

/// Where wasm builds go. In a folder of its own, one can run beside a native build by another compiler.
pub fn output_folder() -> PathBuf {
    root().join("target/wasm")
}

fn has_target() -> bool {
    read(Command::new("rustc").args(["--print", "target-libdir", "--target", WASM_TARGET]))
        .is_ok_and(|folder| Path::new(&folder).is_dir())
}

/// Says whether the machine's compiler has the target afterwards.
fn add_target_with_rustup() -> bool {
    eprintln!("Adding the target {WASM_TARGET} with rustup (a few seconds)");
    if let Err(error) = run(Command::new("rustup").args(["target", "add", WASM_TARGET])) {
        eprintln!("warning: {error:#}; turning to conda-forge or Debian's packages");
        return false;
    }
    has_target()
}
