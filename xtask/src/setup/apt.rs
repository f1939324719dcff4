//! Installs system packages with `apt-get`, for the programs that no crate supplies. It alone of the set-up needs root.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::process::{find, read, run};

/// Installs the packages, or fails if the system has no `apt-get`.
pub fn install(packages: &[&str]) -> Result<()> {
    ensure!(find("apt-get").is_some(), "this task cannot install it here");
    eprintln!("Installing the packages {} (about 1 minute)", packages.join(", "));
    // One unreachable source fails the update, though the packages may be in another.
    if let Err(error) = read(apt_get()?.arg("update")) {
        eprintln!("warning: {error}");
    }
    run(apt_get()?.args(["install", "--yes", "--no-install-recommends"]).args(packages))
}

fn apt_get() -> Result<Command> {
    let is_root = read(Command::new("id").arg("-u"))? == "0";
    // Like `sudo`, `env` takes settings of variables before the program.
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]);
    Ok(command)
}
