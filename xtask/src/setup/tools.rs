//! Finds or installs the tools that are published as crates. Each is used only in the exact version that is named here.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use super::{cache, conda};
use crate::process::{at_low_priority, cargo, find, read, run};

/// A program that is published as a crate.
pub struct Tool {
    /// Its name on crates.io, and on conda-forge if it is there.
    package: &'static str,
    program: &'static str,
    version: &'static str,
    is_on_conda_forge: bool,
    /// Roughly how long a build from source takes on two cores.
    build_time: &'static str,
}

/// Trunk bundles and serves the page.
pub const TRUNK: Tool =
    Tool { package: "trunk", program: "trunk", version: "0.21.14", is_on_conda_forge: true, build_time: "4 minutes" };

/// This writes the JavaScript that loads a module. Its version must equal that of `wasm-bindgen` in `Cargo.lock`.
pub const WASM_BINDGEN: Tool = Tool {
    package: "wasm-bindgen-cli",
    program: "wasm-bindgen",
    version: "0.2.126",
    is_on_conda_forge: false,
    build_time: "2 minutes",
};

/// This drives Firefox in its browser test.
pub const GECKODRIVER: Tool = Tool {
    package: "geckodriver",
    program: "geckodriver",
    version: "0.37.1",
    is_on_conda_forge: true,
    build_time: "2 minutes",
};

impl Tool {
    /// The folder that holds the program, which is installed if need be.
    pub fn set_up(&self) -> Result<PathBuf> {
        match self.installed().or_else(|| self.install_prebuilt()) {
            Some(folder) => Ok(folder),
            None => self.build(),
        }
    }

    /// The program's folder, if it is in the cache or on `PATH` in the right version.
    pub fn installed(&self) -> Option<PathBuf> {
        self.on_path().or_else(|| conda::installed(&self.name())).or_else(|| self.built_earlier())
    }

    fn built_earlier(&self) -> Option<PathBuf> {
        Some(cache::filled(&self.name())?.join("bin"))
    }

    fn name(&self) -> String {
        format!("{}-{}", self.program, self.version)
    }

    fn on_path(&self) -> Option<PathBuf> {
        let program = find(self.program)?;
        let version_line = read(Command::new(&program).arg("--version")).ok()?;
        let has_version = version_line.split_whitespace().any(|word| word == self.version);
        if has_version { program.parent().map(PathBuf::from) } else { None }
    }

    fn install_prebuilt(&self) -> Option<PathBuf> {
        if !self.is_on_conda_forge {
            return None;
        }
        conda::install(&self.name(), &[format!("{}={}", self.package, self.version)])
    }

    /// Builds it from its source, unoptimised. Optimising would take minutes, and save a second or two of each run.
    fn build(&self) -> Result<PathBuf> {
        let activity = format!("Building {} (about {})", self.name(), self.build_time);
        let entry = cache::entry(&self.name(), &activity, |entry| {
            // The build of the page runs beside this one, and ends in a long stretch on one core that this can fill.
            let mut install = at_low_priority(cargo());
            install.args(["install", "--quiet", "--locked", self.package, "--version", self.version]);
            install.args(["--no-default-features", "--bin", self.program, "--root"]).arg(entry);
            for setting in ["opt-level=0", "lto='off'", "codegen-units=16", "strip=true"] {
                install.arg("--config").arg(format!("profile.release.{setting}"));
            }
            run(install.env_remove("CARGO_TARGET_DIR"))
        })?;
        Ok(entry.join("bin"))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn wasm_bindgen_has_the_version_in_the_lock_file() {
        let lock = include_str!("../../../Cargo.lock").replace('\r', "");
        let entry = format!("name = \"wasm-bindgen\"\nversion = \"{}\"", super::WASM_BINDGEN.version);
        assert!(lock.contains(&entry));
    }
}
