//! Node.js, and the packages of `package.json`, which check the JavaScript and the page's accessibility.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::advice::Missing;
use super::apt;
use crate::process::{read, root, run};

const OLDEST_VERSION: u32 = 18;
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

/// Node.js is there, and `node_modules` is as the lock file says.
pub struct Node(());

impl Node {
    pub fn set_up() -> Result<Self> {
        if !is_usable() {
            apt::install(&["nodejs", "npm"]).with_context(|| Missing::Node.advice())?;
            ensure!(is_usable(), Missing::Node.advice());
        }
        let wanted = fs::read(root().join("package-lock.json"))?;
        let installed = root().join("node_modules/.installed-lock.json");
        if fs::read(&installed).ok().as_ref() != Some(&wanted) {
            eprintln!("Installing the JavaScript checkers into node_modules (about 10 seconds)");
            run(npm().args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]))?;
            fs::write(installed, wanted)?;
        }
        Ok(Self(()))
    }

    /// A program of one of the packages, such as `tsc`, in the top folder.
    pub fn tool(&self, program: &str) -> Command {
        let mut command = npm();
        command.args(["exec", "--no", "--", program]);
        command
    }
}

fn npm() -> Command {
    let mut command = Command::new(NPM);
    command.current_dir(root()).env("npm_config_update_notifier", "false");
    command
}

fn is_usable() -> bool {
    let version = read(Command::new("node").arg("--version")).unwrap_or_default();
    let major = version.trim_start_matches('v').split('.').next().and_then(|major| major.parse().ok());
    major >= Some(OLDEST_VERSION) && read(npm().arg("--version")).is_ok()
}
