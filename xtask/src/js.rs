//! Builds and tests the npm package. The build takes the crate in `js/`, and gives the module and its glue in
//! `js/pkg/`.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::process::{both, cargo, root, run};
use crate::setup::compiler::Compiler;
use crate::setup::node::Node;
use crate::setup::tools::WASM_BINDGEN;
use crate::wasm::{self, Module, Profile};

/// Builds the package and the command line, and runs the package's tests.
pub fn build_and_test() -> Result<()> {
    let native_folder = root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()));
    both(build, || run(cargo().args(["build", "--quiet", "--package", "loopfold"])))?;
    test(&native_folder)
}

/// Writes `js/pkg/`, with the licences that the package must carry.
pub fn build() -> Result<()> {
    eprintln!("Building the npm package");
    let compiler = Compiler::set_up()?;
    let compile = || wasm::compile(&compiler, Profile::Release, Module::Package);
    let ((), tool_folder) = both(compile, || WASM_BINDGEN.set_up())?;
    let folder = root().join("js/pkg");
    let mut bind = Command::new(tool_folder.join("wasm-bindgen"));
    bind.args(["--target", "web", "--out-name", "loopfold", "--out-dir"]).arg(&folder);
    run(bind.arg(Profile::Release.folder().join("loopfold_js.wasm")))?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(root().join(licence), folder.join(licence))?;
    }
    Ok(())
}

/// Checks the package's types and runs its tests in Node. They compare its reports with the command line's, which
/// cargo must have built into `native_folder`.
pub fn test(native_folder: &Path) -> Result<()> {
    eprintln!("Testing the npm package");
    run(&mut Node::set_up()?.tsc("js"))?;
    let program = native_folder.join(format!("debug/loopfold{EXE_SUFFIX}"));
    run(Command::new("node").current_dir(root().join("js")).arg("--test").env("LOOPFOLD_CLI", program))
}
