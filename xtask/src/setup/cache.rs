//! The user's tool cache, which all checkouts share.
//!
//! Each entry is a folder with a lock. It counts as filled only once it has its mark, so an interrupted run leaves
//! nothing that a later one would trust.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};

/// The file that says that an entry is complete.
const MARK: &str = ".complete";

fn folder() -> Result<PathBuf> {
    if let Some(chosen) = path_in_variable("LOOPFOLD_CACHE") {
        return Ok(std::path::absolute(chosen)?);
    }
    let caches = path_in_variable("XDG_CACHE_HOME")
        .or_else(|| path_in_variable("LOCALAPPDATA"))
        .or_else(|| path_in_variable("HOME").map(|home| home.join(".cache")))
        .context("there is no home folder; set LOOPFOLD_CACHE to a folder for the tools")?;
    Ok(caches.join("loopfold"))
}

/// An empty variable counts as unset.
fn path_in_variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Lets `work` have the cache's folder `name`, which need not exist, to itself. Two runs at once take turns.
pub fn locked<T>(name: &str, work: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
    let cache = folder()?;
    fs::create_dir_all(&cache).with_context(|| format!("cannot create {}", cache.display()))?;
    let lock = File::create(cache.join(format!("{name}.lock")))?;
    if lock.try_lock().is_err() {
        eprintln!("Waiting for another run that is setting up {name}");
        lock.lock()?;
    }
    work(&cache.join(name))
}

/// The cache's folder `name`, which `fill` fills unless an earlier run has. `activity` tells the user what that does.
pub fn entry(name: &str, activity: &str, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    locked(name, |entry| {
        let mark = entry.join(MARK);
        if !mark.exists() {
            eprintln!("{activity}, once, into {}", entry.display());
            let start = Instant::now();
            if entry.exists() {
                fs::remove_dir_all(entry)?;
            }
            fs::create_dir(entry)?;
            fill(entry)?;
            File::create(mark)?;
            eprintln!("Set up {name} in {} s", start.elapsed().as_secs());
        }
        Ok(entry.to_owned())
    })
}

/// The cache's folder `name`, if an earlier run has filled it.
pub fn filled(name: &str) -> Option<PathBuf> {
    let entry = folder().ok()?.join(name);
    if entry.join(MARK).exists() { Some(entry) } else { None }
}
