//! The choice between the light and the dark theme, which is stored in the browser.

use super::browser::document;
use super::storage::{BrowserStorage, Storage};

const STORAGE_KEY: &str = "loopfold.theme";

/// The page's colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    /// Whichever the system asks for.
    System,
    Light,
    Dark,
}

impl Theme {
    /// Every theme, in the order that they are offered.
    pub const ALL: [Self; 3] = [Self::System, Self::Light, Self::Dark];

    /// Its name in the storage and in the style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Self::System => "system",
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    /// The theme that was last chosen, or else the system's.
    pub fn load() -> Self {
        let saved = BrowserStorage.read(STORAGE_KEY);
        Self::ALL.into_iter().find(|theme| Some(theme.name()) == saved.as_deref()).unwrap_or(Self::System)
    }

    /// Stores the choice for later visits.
    pub fn save(self) {
        BrowserStorage.write(STORAGE_KEY, self.name());
    }

    /// Shows the page in this theme.
    pub fn apply(self) {
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("data-theme", self.name());
        }
    }
}
