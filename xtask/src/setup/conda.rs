//! Installs prebuilt programs from conda-forge into the cache, on machines that have micromamba.

use std::path::PathBuf;
use std::process::Command;

use super::cache;
use crate::process::{find, read};

/// Where an environment keeps its programs, within the cache's entry.
const PROGRAMS: &str = if cfg!(windows) { "env/Library/bin" } else { "env/bin" };

/// The folder of programs that an earlier run has installed under `name`.
pub fn installed(name: &str) -> Option<PathBuf> {
    cache::filled(&entry_name(name)).map(|entry| entry.join(PROGRAMS))
}

/// Installs the packages under `name`, and returns the folder of their programs.
///
/// It is `None` if there is no micromamba or it fails. That is no error, since every package has a slower source
/// to fall back on.
pub fn install(name: &str, packages: &[String]) -> Option<PathBuf> {
    let micromamba = find("micromamba")?;
    let activity = format!("Installing {name} from conda-forge (under a minute)");
    let entry = cache::entry(&entry_name(name), &activity, |entry| {
        let mut create = Command::new(micromamba);
        // Its downloads go beside the environment, so that deleting the cache frees all of the space.
        create.env("MAMBA_ROOT_PREFIX", entry.join("downloads"));
        create.args(["create", "--yes", "--quiet", "--override-channels", "--channel", "conda-forge"]);
        read(create.arg("--prefix").arg(entry.join("env")).args(packages))?;
        Ok(())
    });
    match entry {
        Ok(entry) => Some(entry.join(PROGRAMS)),
        Err(error) => {
            eprintln!("warning: conda-forge did not supply {name}: {error:#}");
            None
        }
    }
}

fn entry_name(name: &str) -> String {
    format!("conda-{name}")
}
