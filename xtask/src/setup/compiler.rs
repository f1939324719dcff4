//! A Rust compiler that has the wasm32 target.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::advice::Missing;
use super::{WASM_TARGET, conda, debian, may_ask_makers};
use crate::process::{read, root, run};

/// A standard library fits only the compiler that built it, so both come from conda-forge in this version.
const CONDA_VERSION: &str = "1.96.0";

pub struct Compiler {
    /// The folder of its `rustc`, unless it is the machine's own.
    folder: Option<PathBuf>,
}

impl Compiler {
    pub fn set_up() -> Result<Self> {
        if has_target() {
            return Ok(Self { folder: None });
        }
        let name = format!("rust-{CONDA_VERSION}");
        let cached = conda::installed(&name).or_else(debian::installed);
        if may_ask_makers()? && cached.is_none() && added_by_rustup() {
            return Ok(Self { folder: None });
        }
        let packages = [format!("rust={CONDA_VERSION}"), format!("rust-std-{WASM_TARGET}={CONDA_VERSION}")];
        let folder = match cached.or_else(|| conda::install(&name, &packages)) {
            Some(folder) => folder,
            None => debian::install().with_context(|| Missing::WasmTarget.advice())?,
        };
        Ok(Self { folder: Some(folder) })
    }

    /// A command in the top folder that finds this compiler, and the programs in `tool_folders`, first.
    pub fn command(&self, program: &str, tool_folders: &[PathBuf]) -> Result<Command> {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let first = self.folder.iter().chain(tool_folders).cloned();
        let mut command = Command::new(program);
        command.env("PATH", env::join_paths(first.chain(env::split_paths(&inherited)))?);
        if let Some(folder) = &self.folder {
            command.env("RUSTC", folder.join("rustc"));
        }
        command.current_dir(root()).env("CARGO_TARGET_DIR", output_folder());
        Ok(command)
    }
}

/// A folder of its own lets a wasm build run beside a native one, perhaps by another compiler.
pub fn output_folder() -> PathBuf {
    root().join("target/wasm")
}

fn has_target() -> bool {
    read(Command::new("rustc").args(["--print", "target-libdir", "--target", WASM_TARGET]))
        .is_ok_and(|folder| Path::new(&folder).is_dir())
}

fn added_by_rustup() -> bool {
    eprintln!("Adding the target {WASM_TARGET} with rustup (a few seconds)");
    let added = run(Command::new("rustup").args(["target", "add", WASM_TARGET]));
    if let Err(error) = &added {
        eprintln!("warning: {error:#}; turning to conda-forge or Debian's packages");
    }
    added.is_ok() && has_target()
}
