//! `cargo xtask`: sets up, builds, serves and tests Loopfold.
//!
//! It takes the name of a task, and exits with 0 if that succeeds, 1 if it fails, and 2 if there is no such task. Each
//! task sets up the tools that it lacks.

mod bench;
mod browser;
mod dependencies;
mod js;
mod layers;
mod lint;
mod process;
mod setup;
mod site;
mod test;
mod wasm;
mod webdriver;

use std::process::ExitCode;

use anyhow::Result;

use setup::browser::Browser;
use setup::compiler::Compiler;
use setup::engines::Engine;
use setup::node::Node;
use setup::tools::{TRUNK, WASM_BINDGEN};
use wasm::Profile;

const USAGE: &str = "\
Usage: cargo xtask TASK

  serve [--quick] [TRUNK OPTIONS]  build the page, open it, and rebuild it as files change
  dist                             write the static site to dist/
  test                             run every check: format, lints, native and browser tests
  browser [FILTER]...              build the page quickly and run the matching browser tests
  screenshot FILE.png [STEP]...    build the page quickly and take its picture (see --help)
  bench [FOLDER]                   measure speed and memory, also on the folder's models
  bench-page [FILE [OPTION]...]... measure the published page, and its analysis of these models
  js                               build the npm package in js/ and test it in Node
  lint                             check format and lints
  layers [FOLDER]...               check that no modules import each other in a cycle
  setup [target | node | browsers] only set up the tools, or only the wasm32 target, Node.js or the browsers

Each task sets up the tools that it lacks.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome: Result<()> = match arguments.as_slice() {
        ["serve", "--quick", options @ ..] => site::serve(Profile::Quick, options),
        ["serve", options @ ..] => site::serve(Profile::Release, options),
        ["dist"] => write_dist(),
        ["test"] => test::everything(),
        ["browser", filters @ ..] => browser::build_and_test(filters),
        ["screenshot", steps @ ..] => browser::screenshot(steps),
        ["bench"] => bench::everything(None),
        ["bench", folder] => bench::everything(Some(folder)),
        ["bench-page", models @ ..] => bench::page(models),
        ["js"] => js::build_and_test(),
        ["lint"] => lint::everything(),
        ["layers", folders @ ..] => layers::check(folders),
        ["setup"] => set_up_everything(),
        ["setup", "browsers"] => set_up_browsers(),
        ["setup", "node"] => Node::set_up().map(drop),
        ["setup", "target"] => Compiler::set_up().map(drop),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("error: there is no task `{}`\n\n{USAGE}", arguments.join(" "));
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn write_dist() -> Result<()> {
    let folder = site::build(Profile::Release)?;
    eprintln!("Wrote {}", folder.display());
    Ok(())
}

fn set_up_everything() -> Result<()> {
    Compiler::set_up()?;
    TRUNK.set_up()?;
    WASM_BINDGEN.set_up()?;
    Node::set_up()?;
    set_up_browsers()
}

fn set_up_browsers() -> Result<()> {
    Browser::set_up()?;
    for engine in Engine::ALL {
        engine.set_up()?;
    }
    Ok(())
}
