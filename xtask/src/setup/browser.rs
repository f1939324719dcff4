//! Finds or installs Chromium and its driver, for the browser tests. A path that the user sets is taken unchecked.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::advice::Missing;
use super::apt;
use crate::process::find;

const BROWSER_NAMES: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "chrome"];
/// Where Chrome's installers put it on macOS and Windows, which is not on `PATH`.
const USUAL_PLACES: [&str; 2] = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
];

/// The paths of the two programs.
pub struct Browser {
    pub chromium: PathBuf,
    pub chromedriver: PathBuf,
}

impl Browser {
    /// Finds the programs, and installs them if either is missing.
    pub fn set_up() -> Result<Self> {
        if let Some(found) = Self::locate() {
            return Ok(found);
        }
        apt::install(&["chromium", "chromium-driver", "fonts-dejavu-core"])
            .with_context(|| Missing::Browser.advice())?;
        Self::locate().with_context(|| Missing::Browser.advice())
    }

    fn locate() -> Option<Self> {
        Some(Self { chromium: locate_chromium()?, chromedriver: locate_chromedriver()? })
    }
}

fn locate_chromium() -> Option<PathBuf> {
    if let Some(chosen) = env::var_os("LOOPFOLD_CHROMIUM") {
        return Some(chosen.into());
    }
    let on_path = BROWSER_NAMES.into_iter().find_map(find);
    on_path.or_else(|| USUAL_PLACES.into_iter().map(PathBuf::from).find(|path| path.exists()))
}

fn locate_chromedriver() -> Option<PathBuf> {
    env::var_os("LOOPFOLD_CHROMEDRIVER").map(PathBuf::from).or_else(|| find("chromedriver"))
}
