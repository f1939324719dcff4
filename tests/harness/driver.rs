//! One browser, spoken to in the WebDriver protocol. For Chromium, `cargo xtask` has started the driver.

use std::process::Command;

use minreq::{Method, Request};
use serde_json::{Value, json};

use crate::engine::{OwnDriver, setting};

const QUIET_BROWSER: [&str; 10] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/// A WebDriver session, and with it one browser.
pub struct Driver {
    session: String,
    /// It outlives the session, so that it can close its browser.
    _own: Option<OwnDriver>,
}

impl Driver {
    /// Starts Chromium with these further arguments. It runs until it is dropped or chromedriver is shut down.
    pub fn start(flags: &[&str]) -> Self {
        let mut arguments = [&QUIET_BROWSER, flags].concat();
        if is_root() {
            arguments.push("--no-sandbox");
        }
        let capabilities = json!({
            "goog:loggingPrefs": { "browser": "SEVERE" },
            "goog:chromeOptions": { "binary": setting("LOOPFOLD_CHROMIUM"), "args": arguments },
        });
        Self::connect(setting("LOOPFOLD_WEBDRIVER"), capabilities, None)
    }

    /// Starts Firefox, which runs until it is dropped.
    pub fn start_firefox() -> Self {
        let own = OwnDriver::for_firefox();
        // As in Chromium, no proxy is used and no name is looked up.
        let preferences = json!({ "network.proxy.type": 0, "network.dns.disabled": true });
        let options = json!({ "binary": setting("LOOPFOLD_FIREFOX"), "args": ["-headless"], "prefs": preferences });
        Self::connect(own.address.clone(), json!({ "moz:firefoxOptions": options }), Some(own))
    }

    /// Starts WebKitGTK's MiniBrowser, which runs until it is dropped.
    pub fn start_webkit() -> Self {
        let own = OwnDriver::for_webkit();
        let capabilities = json!({ "webkitgtk:browserOptions": { "args": ["--automation"] } });
        Self::connect(own.address.clone(), capabilities, Some(own))
    }

    fn connect(address: String, mut capabilities: Value, own: Option<OwnDriver>) -> Self {
        capabilities["timeouts"] = json!({ "script": 120_000 });
        let mut driver = Self { session: address + "/session", _own: own };
        let created = driver.post("", json!({ "capabilities": { "alwaysMatch": capabilities } }));
        driver.session += &format!("/{}", created["sessionId"].as_str().expect("a session"));
        driver
    }

    /// Sends a command of this session, and gives its value or the driver's message.
    pub fn request(&self, method: Method, path: &str, body: Option<Value>) -> Result<Value, String> {
        let mut request = Request::new(method, format!("{}{path}", self.session)).with_timeout(300);
        if let Some(body) = body {
            request = request.with_body(body.to_string());
        }
        let response = request.send().map_err(|error| error.to_string())?;
        let mut answer: Value = serde_json::from_slice(response.as_bytes()).map_err(|error| error.to_string())?;
        match response.status_code {
            200 => Ok(answer["value"].take()),
            _ => Err(answer["value"]["message"].to_string()),
        }
    }

    /// Sends a POST command, which must succeed.
    #[track_caller]
    pub fn post(&self, path: &str, body: Value) -> Value {
        match self.request(Method::Post, path, Some(body)) {
            Ok(value) => value,
            Err(error) => panic!("{path}: {error}"),
        }
    }

    /// Sends a GET command, which must succeed.
    pub fn get(&self, path: &str) -> Value {
        self.request(Method::Get, path, None).unwrap_or_else(|error| panic!("{path}: {error}"))
    }

    /// Sends a command of the Chrome DevTools protocol.
    #[track_caller]
    pub fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.post("/goog/cdp/execute", json!({ "cmd": command, "params": parameters }))
    }

    /// Sends the following commands to the tab with this handle.
    pub fn switch_to(&self, tab: &Value) {
        self.post("/window", json!({ "handle": tab }));
    }

    /// The errors in the browser's console since the last call.
    pub fn console_errors(&self) -> Vec<String> {
        let log = self.request(Method::Post, "/se/log", Some(json!({ "type": "browser" })));
        let entries = log.ok().and_then(|log| log.as_array().cloned()).unwrap_or_default();
        entries.iter().map(|entry| entry["message"].as_str().unwrap_or_default().into()).collect()
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        let _ = self.request(Method::Delete, "", None);
    }
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0")
}
