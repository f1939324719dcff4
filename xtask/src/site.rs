//! Builds and serves the site with Trunk. `index.html` and `Trunk.toml` say what goes into it, so plain Trunk gives the same.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::process::{both, root, run};
use crate::setup::compiler::Compiler;
use crate::setup::tools::{TRUNK, WASM_BINDGEN};
use crate::setup::{may_use_official_downloads, node};
use crate::wasm::{self, Module, Profile};

/// Builds the site and returns its folder.
pub fn build(profile: Profile) -> Result<PathBuf> {
    let folder = root().join(match profile {
        Profile::Quick => "target/site",
        Profile::Release => "dist",
    });
    node::set_up_for_site()?;
    let compiler = Compiler::set_up()?;
    compile_and_set_up_tools(&compiler, profile)?;
    bundle(&compiler, profile, &folder)?;
    Ok(folder)
}

/// Serves the site, and rebuilds it as files change. `options` go to Trunk.
pub fn serve(profile: Profile, options: &[&str]) -> Result<()> {
    // Trunk adds a reloading script to what it serves, which must not end up in dist/.
    let folder = root().join("target/served");
    node::set_up_for_site()?;
    let compiler = Compiler::set_up()?;
    // Trunk serves on after a failed build, and shows the compiler's message until the fault is corrected.
    match compile_and_set_up_tools(&compiler, profile) {
        Err(error) => eprintln!("warning: {error:#}"),
        Ok(()) if WASM_BINDGEN.installed().is_none() => bundle(&compiler, profile, &folder)?,
        Ok(()) => {}
    }
    let mut command = trunk("serve", &compiler, profile, &folder)?;
    if !options.iter().any(|option| option.starts_with("--open")) {
        command.arg("--open=true");
    }
    run(command.args(options))
}

/// Trunk would compile the page itself, but only once every tool is there.
fn compile_and_set_up_tools(compiler: &Compiler, profile: Profile) -> Result<()> {
    eprintln!("Building the page (about 3 minutes the first time)");
    let trunk_may_download = may_use_official_downloads()?;
    let set_up_tools = || {
        TRUNK.set_up()?;
        if trunk_may_download { Ok(()) } else { WASM_BINDGEN.set_up().map(drop) }
    };
    both(|| wasm::compile(compiler, profile, Module::Site), set_up_tools).map(drop)
}

/// Writes the site to `folder`. Trunk downloads wasm-bindgen if we have none.
fn bundle(compiler: &Compiler, profile: Profile, folder: &Path) -> Result<()> {
    let attempt = || run(&mut trunk("build", compiler, profile, folder)?);
    match attempt() {
        // The page compiles, so it is most likely that download that failed.
        Err(_) if WASM_BINDGEN.installed().is_none() => WASM_BINDGEN.set_up().and_then(|_| attempt()),
        outcome => outcome,
    }
}

/// The command for one of Trunk's tasks, with our compiler and tools.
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
