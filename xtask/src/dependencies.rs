//! Keeps the compiled third-party crates in the cache, so that a new checkout compiles only Loopfold's own.
//!
//! They are a third of the work of testing a clean checkout. Cargo checks a copy as it checks its own output, so one
//! that is out of date is merely compiled again. Our own crates are never kept: cargo tells their changes by the
//! files' times, which say nothing between two checkouts.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{read, root};
use crate::setup::cache;

/// Every package of the workspace has one of these in its name, and so has all that cargo records about it.
const OWN_NAMES: [&str; 2] = ["loopfold", "xtask"];

/// Runs `build`, which compiles into `folder`. If there is no such folder, it starts as a copy of the one last kept.
pub fn reusing<T>(folder: &Path, build: impl FnOnce() -> Result<T>) -> Result<T> {
    let name = format!("dependencies-{}", folder.file_name().context("a folder has a name")?.display());
    cache::locked(&name, |kept| restore(kept, folder))?;
    let built = build()?;
    cache::locked(&name, |kept| keep(folder, kept))?;
    Ok(built)
}

fn restore(kept: &Path, folder: &Path) -> Result<()> {
    if kept.exists() && !folder.exists() {
        replace_with_copy(kept, folder)?;
    }
    Ok(())
}

/// Copies `folder` into the cache, unless the copy there was compiled from the same inputs.
fn keep(folder: &Path, kept: &Path) -> Result<()> {
    let digest = digest_of_inputs()?;
    let record = kept.join("inputs");
    if !fs::read_to_string(&record).is_ok_and(|recorded| recorded == digest) {
        replace_with_copy(folder, kept)?;
        fs::write(record, digest)?;
    }
    Ok(())
}

/// A digest that changes when the dependencies, their profiles or the compiler do.
fn digest_of_inputs() -> Result<String> {
    let mut hasher = DefaultHasher::new();
    fs::read(root().join("Cargo.lock"))?.hash(&mut hasher);
    fs::read(root().join("Cargo.toml"))?.hash(&mut hasher);
    read(Command::new("rustc").arg("--version"))?.hash(&mut hasher);
    Ok(hasher.finish().to_string())
}

/// Replaces `to`, in such a way that an interrupted run leaves no half of a copy there.
fn replace_with_copy(from: &Path, to: &Path) -> Result<()> {
    let partial = to.with_extension("partial");
    for old in [&partial, to] {
        if old.exists() {
            fs::remove_dir_all(old)?;
        }
    }
    copy_without_own_crates(from, &partial).with_context(|| format!("cannot copy {}", from.display()))?;
    Ok(fs::rename(partial, to)?)
}

fn copy_without_own_crates(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_scratch = name == "tmp" || name == "incremental";
        if is_scratch || OWN_NAMES.iter().any(|own| name.contains(own)) {
            continue;
        }
        let copy = to.join(name);
        if entry.file_type()?.is_dir() {
            copy_without_own_crates(&entry.path(), &copy)?;
        } else {
            fs::copy(entry.path(), &copy)?;
            // Cargo compiles a crate again if it looks older than one that it depends on.
            File::options().write(true).open(copy)?.set_modified(entry.metadata()?.modified()?)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_own_package_is_known_by_its_name() {
        let lock = include_str!("../../Cargo.lock");
        // Only a package of the workspace has no source.
        let own: Vec<_> = lock.split("[[package]]").skip(1).filter(|entry| !entry.contains("\nsource = ")).collect();
        assert!(!own.is_empty());
        for entry in own {
            let name_line = entry.trim().lines().next().unwrap();
            assert!(super::OWN_NAMES.iter().any(|name| name_line.contains(name)), "{name_line}");
        }
    }
}
