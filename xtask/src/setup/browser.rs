//! Chromium and its driver, for the browser tests.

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

pub struct Browser {
    pub chromium: PathBuf,
    pub chromedriver: PathBuf,
}

impl Browser {
    pub fn set_up() -> Result<Self> {
        if let Some(found) = Self::locate() {
            return Ok(found);
        }
        let advice = || Missing::Browser.advice();
        apt::install(&["chromium", "chromium-driver", "fonts-dejavu-core"]).with_context(advice)?;
        Self::locate().with_context(advice)
    }

    fn locate() -> Option<Self> {
        let setting = |name| env::var_os(name).map(PathBuf::from);
        let on_path = || BROWSER_NAMES.into_iter().find_map(find);
        let installed = || USUAL_PLACES.into_iter().map(PathBuf::from).find(|path| path.exists());
        Some(Self {
            chromium: setting("LOOPFOLD_CHROMIUM").or_else(on_path).or_else(installed)?,
            chromedriver: setting("LOOPFOLD_CHROMEDRIVER").or_else(|| find("chromedriver"))?,
        })
    }
}
