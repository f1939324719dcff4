//! A browser on loan to one test.
//!
//! Starting a browser costs more than most tests do, so one test hands its browser on to the next. Each test has new
//! tabs, and an origin with no storage, cache, service worker or permission. Tests that run at the same time use
//! different browsers, because the focus and the clipboard belong to the browser.

use std::path::Path;
use std::sync::Mutex;
use std::thread;

use minreq::Method;
use serde_json::{Value, json};

use crate::driver::Driver;

static IDLE: Mutex<Vec<Driver>> = Mutex::new(Vec::new());

/// A browser that goes back among the idle ones when it is dropped.
pub struct Browser {
    /// `None` only while the browser is being handed on.
    driver: Option<Driver>,
    /// The first tab stays blank, and keeps the browser open between tests.
    first_tab: Value,
    is_reusable: bool,
}

impl Browser {
    /// Opens a blank tab, in a browser that knows nothing of `origin`. One with `flags` is new, and is not used again.
    pub fn borrow(origin: &str, downloads: &Path, flags: &[&str]) -> Self {
        let is_reusable = flags.is_empty();
        let idle = if is_reusable { IDLE.lock().expect("an unpoisoned list").pop() } else { None };
        let driver = idle.unwrap_or_else(|| Driver::start(flags));
        // An earlier test's server may have had the same port.
        driver.devtools("Storage.clearDataForOrigin", json!({ "origin": origin, "storageTypes": "all" }));
        driver.devtools("Browser.resetPermissions", json!({}));
        driver.devtools("Browser.setDownloadBehavior", json!({ "behavior": "allow", "downloadPath": downloads }));
        let first_tab = driver.get("/window");
        let browser = Self { driver: Some(driver), first_tab, is_reusable };
        browser.open_tab();
        browser
    }

    /// Takes a browser that was started for this test alone.
    pub fn own(driver: Driver) -> Self {
        Self { first_tab: driver.get("/window"), driver: Some(driver), is_reusable: false }
    }

    /// The session that controls it.
    pub fn driver(&self) -> &Driver {
        self.driver.as_ref().expect("a browser that is still on loan")
    }

    /// Opens a blank tab, and sends the following commands to it.
    pub fn open_tab(&self) {
        let opened = self.driver().post("/window/new", json!({ "type": "tab" }));
        self.driver().switch_to(&opened["handle"]);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // A failed test may have left its browser in any state.
        let Some(driver) = self.driver.take().filter(|_| self.is_reusable && !thread::panicking()) else { return };
        let tabs = driver.get("/window/handles");
        for tab in tabs.as_array().into_iter().flatten().filter(|&tab| *tab != self.first_tab) {
            driver.switch_to(tab);
            driver.request(Method::Delete, "/window", None).expect("a tab closes");
        }
        driver.switch_to(&self.first_tab);
        // Reading the console empties it for the next test.
        driver.console_errors();
        IDLE.lock().expect("an unpoisoned list").push(driver);
    }
}
