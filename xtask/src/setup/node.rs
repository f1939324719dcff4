//! Node.js, and two sets of npm packages: those that the editor is made of, and those that check the JavaScript, its
//! bundling and the page's accessibility.
//!
//! The checkers and their configuration are in a folder of their own, so each tool is told where to find them.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::advice::Missing;
use super::apt;
use crate::process::{read, root, run};

/// The folder with the editor's JavaScript and the manifest of its packages, relative to the checkout.
pub const EDITOR_FOLDER: &str = "editor";
/// The folder with the checkers' manifest and the tools' configuration, relative to the checkout.
pub const CHECKS_FOLDER: &str = "xtask/checks";

const OLDEST_MAJOR_VERSION: u32 = 18;
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

/// Proof that Node.js is there, and that the installed packages are those of the lock file.
pub struct Node {
    checks: PathBuf,
}

impl Node {
    /// Sets up all that [`set_up_for_site`] does, and the checkers.
    pub fn set_up() -> Result<Self> {
        set_up_for_site()?;
        install_packages(CHECKS_FOLDER)?;
        Ok(Self { checks: root().join(CHECKS_FOLDER) })
    }

    /// ESLint, on the whole checkout.
    pub fn eslint(&self) -> Command {
        let mut command = self.script("eslint/bin/eslint.js");
        command.arg("--config").arg(self.checks.join("eslint.config.js"));
        command
    }

    /// TypeScript's checker, with the `tsconfig.json` in this folder of the checkout.
    pub fn tsc(&self, folder: &str) -> Command {
        let mut command = self.script("typescript/bin/tsc");
        command.args(["--project", folder]);
        command
    }

    /// A script of one of the packages, which runs in the top folder.
    fn script(&self, path: &str) -> Command {
        let mut command = Command::new("node");
        command.current_dir(root()).arg(self.checks.join("node_modules").join(path));
        command
    }
}

/// Installs Node.js if it is missing or too old, and the editor's packages.
pub fn set_up_for_site() -> Result<()> {
    if !is_usable() {
        apt::install(&["nodejs", "npm"]).with_context(|| Missing::Node.advice())?;
        ensure!(is_usable(), Missing::Node.advice());
    }
    install_packages(EDITOR_FOLDER)
}

/// Installs the packages of a folder's lock file, unless that is unchanged since the last time.
fn install_packages(folder: &str) -> Result<()> {
    let path = root().join(folder);
    let lock = fs::read(path.join("package-lock.json"))?;
    let installed_lock = path.join("node_modules/.installed-lock.json");
    if !fs::read(&installed_lock).is_ok_and(|installed| installed == lock) {
        eprintln!("Installing npm packages into {folder}/node_modules (about 10 seconds)");
        run(npm().current_dir(&path).args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]))?;
        fs::write(installed_lock, lock)?;
    }
    Ok(())
}

fn npm() -> Command {
    let mut command = Command::new(NPM);
    command.env("npm_config_update_notifier", "false");
    command
}

fn is_usable() -> bool {
    major_version().is_some_and(|major| major >= OLDEST_MAJOR_VERSION) && read(npm().arg("--version")).is_ok()
}

/// The 20 of a Node.js that calls itself `v20.1.0`.
fn major_version() -> Option<u32> {
    let version = read(Command::new("node").arg("--version")).ok()?;
    let (major, _) = version.trim_start_matches('v').split_once('.')?;
    major.parse().ok()
}
