//! Finds or installs Firefox and WebKitGTK with their drivers, in each of which one short test runs.
//!
//! The tests start these drivers themselves, and learn their paths from variables. A path that the user sets in one of
//! those is taken unchecked.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::advice::Missing;
use super::apt;
use super::tools::GECKODRIVER;
use crate::process::find;

/// Where Firefox's installers put it on macOS and Windows, which is not on `PATH`.
const FIREFOX_PLACES: [&str; 2] =
    ["/Applications/Firefox.app/Contents/MacOS/firefox", r"C:\Program Files\Mozilla Firefox\firefox.exe"];

/// A browser other than Chromium.
#[derive(Clone, Copy)]
pub enum Engine {
    Firefox,
    WebKit,
}

/// Variables, each with the path of a program.
type Programs = Vec<(&'static str, PathBuf)>;

impl Engine {
    /// Those that exist for this system. WebKitGTK runs only on Linux.
    pub const ALL: &[Self] = if cfg!(target_os = "linux") { &[Self::Firefox, Self::WebKit] } else { &[Self::Firefox] };

    /// Its name in `tests/browser/engines.rs`, and in the options of `screenshot`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Firefox => "firefox",
            Self::WebKit => "webkit",
        }
    }

    /// Finds its programs, and installs those that are missing.
    pub fn set_up(self) -> Result<Programs> {
        match self {
            Self::Firefox => set_up_firefox().with_context(|| Missing::Firefox.advice()),
            Self::WebKit => set_up_webkit().with_context(|| Missing::WebKit.advice()),
        }
    }
}

/// Sets up the engines whose names are wanted, and tells a program of the `tests` crate where they are.
pub fn provide(command: &mut Command, is_wanted: impl Fn(&str) -> bool) -> Result<()> {
    for engine in Engine::ALL.iter().filter(|engine| is_wanted(engine.name())) {
        command.envs(engine.set_up()?);
    }
    Ok(())
}

fn set_up_firefox() -> Result<Programs> {
    let at_usual_place = || FIREFOX_PLACES.into_iter().map(Path::new).find(|path| path.exists()).map(PathBuf::from);
    let locate = || chosen("LOOPFOLD_FIREFOX").or_else(|| ["firefox-esr", "firefox"].into_iter().find_map(find));
    let firefox = found_or_installed(|| locate().or_else(at_usual_place), &["firefox-esr"])?;
    // Any recent driver fits any recent Firefox, so the version of one on `PATH` does not matter.
    let driver = match chosen("LOOPFOLD_GECKODRIVER").or_else(|| find("geckodriver")) {
        Some(driver) => driver,
        None => GECKODRIVER.set_up()?.join("geckodriver"),
    };
    Ok(vec![("LOOPFOLD_FIREFOX", firefox), ("LOOPFOLD_GECKODRIVER", driver)])
}

/// The driver knows where its MiniBrowser is. That has no headless mode, and so needs a screen from Xvfb.
fn set_up_webkit() -> Result<Programs> {
    let locate_driver = || chosen("LOOPFOLD_WEBKIT_DRIVER").or_else(|| find("WebKitWebDriver"));
    let driver = found_or_installed(locate_driver, &["webkit2gtk-driver"])?;
    let screen = found_or_installed(|| chosen("LOOPFOLD_XVFB").or_else(|| find("Xvfb")), &["xvfb"])?;
    Ok(vec![("LOOPFOLD_WEBKIT_DRIVER", driver), ("LOOPFOLD_XVFB", screen)])
}

fn found_or_installed(locate: impl Fn() -> Option<PathBuf>, packages: &[&str]) -> Result<PathBuf> {
    if locate().is_none() {
        apt::install(packages)?;
    }
    locate().with_context(|| format!("installing {} did not supply it", packages.join(", ")))
}

fn chosen(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).map(PathBuf::from)
}
