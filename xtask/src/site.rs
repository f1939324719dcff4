//! Building and serving the page with Trunk.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::process::{both, root, run};
use crate::setup::compiler::Compiler;
use crate::setup::may_ask_makers;
use crate::setup::tools::{TRUNK, WASM_BINDGEN};
use crate::wasm::{self, Module, Profile};

/// Builds the site and returns its folder.
pub fn build(profile: Profile) -> Result<PathBuf> {
    let folder = root().join(match profile {
        Profile::Quick => "target/site",
        Profile::Release => "dist",
    });
    build_into(&Compiler::set_up()?, profile, &folder)?;
    Ok(folder)
}

pub fn serve(profile: Profile, options: &[&str]) -> Result<()> {
    // Trunk adds a reloading script to what it serves, which must not end up in dist/.
    let folder = root().join("target/served");
    let compiler = Compiler::set_up()?;
    // Trunk serves on after a failed build, and shows the compiler's message until the fault is corrected.
    if let Err(error) = build_into(&compiler, profile, &folder) {
        eprintln!("warning: {error:#}");
    }
    let mut command = trunk("serve", &compiler, profile, &folder)?;
    if !options.iter().any(|option| option.starts_with("--open")) {
        command.arg("--open=true");
    }
    run(command.args(options))
}

fn build_into(compiler: &Compiler, profile: Profile, folder: &Path) -> Result<()> {
    eprintln!("Building the page (2 to 3 minutes the first time)");
    let trunk_may_download = may_ask_makers()?;
    // Trunk would compile the page itself, but only once every tool is there.
    both(
        || wasm::compile(compiler, profile, &[Module::Page]),
        || {
            TRUNK.set_up()?;
            if trunk_may_download { Ok(()) } else { WASM_BINDGEN.set_up().map(drop) }
        },
    )?;
    let bundle = || run(&mut trunk("build", compiler, profile, folder)?);
    match bundle() {
        // The page compiles, so it is most likely the download of wasm-bindgen that failed.
        Err(_) if WASM_BINDGEN.installed().is_none() => WASM_BINDGEN.set_up().and_then(|_| bundle()),
        outcome => outcome,
    }
}

fn trunk(task: &str, compiler: &Compiler, profile: Profile, folder: &Path) -> Result<Command> {
    let mut tool_folders = vec![TRUNK.set_up()?];
    tool_folders.extend(WASM_BINDGEN.installed());
    let mut command = compiler.command("trunk", &tool_folders)?;
    // Trunk's own backtrace would bury the compiler's message.
    command.env("RUST_LIB_BACKTRACE", "0");
    // Trunk refuses to start on the customary NO_COLOR=1.
    if std::env::var_os("NO_COLOR").is_some() {
        command.env("NO_COLOR", "true");
    }
    command.args([task, "--skip-version-check", "--cargo-profile", profile.name()]);
    command.arg(format!("--release={}", matches!(profile, Profile::Release))).arg("--dist").arg(folder);
    Ok(command)
}
