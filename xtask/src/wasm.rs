//! Compiling for the browser. The site's two modules and the npm package share one build of the core.

use std::path::PathBuf;

use anyhow::Result;

use crate::process::run;
use crate::setup::WASM_TARGET;
use crate::setup::compiler::{Compiler, output_folder};

/// How much the compiler optimises.
#[derive(Clone, Copy)]
pub enum Profile {
    /// Rebuilds in seconds; the page is large and its analysis slow.
    Quick,
    /// What is published.
    Release,
}

impl Profile {
    /// Its name in `Cargo.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Quick => "quick",
            Self::Release => "site",
        }
    }

    /// Where cargo leaves the modules.
    pub fn folder(self) -> PathBuf {
        output_folder().join(WASM_TARGET).join(self.name())
    }
}

/// What is compiled.
#[derive(Clone, Copy)]
pub enum Module {
    /// The page's module and the worker's.
    Site,
    /// The npm package's module.
    Package,
}

/// Compiles to wasm, into the profile's [folder](Profile::folder). wasm-bindgen has yet to run on the output.
pub fn compile(compiler: &Compiler, profile: Profile, module: Module) -> Result<()> {
    let mut command = compiler.command("cargo", &[])?;
    command.args(["build", "--quiet", "--target", WASM_TARGET, "--profile", profile.name()]);
    // Cargo picks the dependencies' features by the packages that are named. The page's always is, so that they are
    // the same in every build, Trunk's included, and nothing is compiled twice.
    command.args(["--package", "loopfold-web"]);
    match module {
        Module::Site => command.args(["--package", "loopfold-worker", "--bins"]),
        Module::Package => command.args(["--package", "loopfold-js", "--lib"]),
    };
    run(&mut command)
}
