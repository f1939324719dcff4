//! Trunk's `post_build` hook. It finishes the site that Trunk has staged.

mod likeness;
mod names;
mod reorder;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    match finish_site() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn finish_site() -> Result<(), Box<dyn Error>> {
    let site = env::var_os("TRUNK_STAGING_DIR").ok_or("TRUNK_STAGING_DIR is not set; this program is run by Trunk")?;
    let site = Path::new(&site);
    // Only the published site is compressed, and an unoptimised module is many times as large.
    if env::var_os("TRUNK_PROFILE").is_some_and(|profile| profile == "release") {
        for entry in fs::read_dir(site)? {
            let file = entry?.path();
            if file.extension().is_some_and(|extension| extension == "wasm") {
                fs::write(&file, reorder::with_like_functions_together(&fs::read(&file)?)?)?;
            }
        }
    }
    Ok(names::hash_names(site)?)
}
