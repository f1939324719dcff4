//! The user's tool cache, shared by all checkouts.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};

const MARK: &str = ".complete";

fn folder() -> Result<PathBuf> {
    let setting = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    if let Some(chosen) = setting("LOOPFOLD_CACHE") {
        return Ok(std::path::absolute(chosen)?);
    }
    let caches = setting("XDG_CACHE_HOME")
        .or_else(|| setting("LOCALAPPDATA"))
        .or_else(|| setting("HOME").map(|home| home.join(".cache")))
        .context("there is no home folder; set LOOPFOLD_CACHE to a folder for the tools")?;
    Ok(caches.join("loopfold"))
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

/// The cache's folder `name`, which `fill` fills unless an earlier run has.
///
/// A run that was interrupted leaves no mark and is done again.
pub fn entry(name: &str, doing: &str, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    locked(name, |entry| {
        let mark = entry.join(MARK);
        if !mark.exists() {
            eprintln!("{doing}, once, into {}", entry.display());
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
    Some(folder().ok()?.join(name)).filter(|entry| entry.join(MARK).exists())
}
