//! Opening the page and looking at it.

use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, thread};

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use minreq::Method;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::browser::Browser;
use crate::checkout;
use crate::driver::Driver;
use crate::engine::Engine;
use crate::link::link;
use crate::server::{Server, site};

/// How long a condition may take on a loaded machine.
const LONGEST_WAIT: Duration = Duration::from_secs(60);

/// The selector for a `data-testid`.
pub fn id(test_id: &str) -> String {
    format!("[data-testid='{test_id}']")
}

/// A bare word such as `step-forward` is a `data-testid`; anything else is a CSS selector.
pub(crate) fn css(target: &str) -> String {
    let is_word = target.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    if is_word { id(target) } else { target.to_owned() }
}

/// How a page is opened.
pub struct Setup {
    /// The browser. Only Chromium heeds `still`, `prelude` and `flags`.
    pub engine: Engine,
    /// The window's width and height, in CSS pixels.
    pub size: (u32, u32),
    /// Whether the system asks for the dark theme.
    pub dark: bool,
    /// Whether the browser asks for reduced motion, which keeps targets still under the pointer.
    pub still: bool,
    /// The folder that is served.
    pub site: PathBuf,
    /// The path under which it is served.
    pub base: &'static str,
    /// What follows the site's address, such as a link's fragment.
    pub suffix: String,
    /// JavaScript that runs before the page's own.
    pub prelude: &'static str,
    /// More arguments for the browser, which then cannot be shared with other tests.
    pub flags: &'static [&'static str],
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            engine: Engine::Chromium,
            size: (1280, 720),
            dark: false,
            still: true,
            site: site(),
            base: "/",
            suffix: String::new(),
            prelude: "",
            flags: &[],
        }
    }
}

/// The page in a tab and an origin of its own. A `target` is a `data-testid` or a CSS selector.
pub struct Page {
    browser: Browser,
    pub(crate) engine: Engine,
    pub server: Server,
    folder: TempDir,
    still: bool,
}

impl Page {
    /// Opens the page at 1280×720 in the light theme.
    pub fn open() -> Self {
        Self::open_with(Setup::default())
    }

    /// The same, on a link to this model.
    pub fn open_model(source: &str) -> Self {
        Self::open_with(Setup { suffix: link(&json!({}), source), ..Setup::default() })
    }

    /// Opens the page as `setup` says.
    pub fn open_with(setup: Setup) -> Self {
        let folder = TempDir::new().expect("a temporary folder");
        let server = Server::start(setup.site, setup.base);
        let browser = match setup.engine {
            Engine::Chromium => Browser::borrow(&server.origin(), &folder.path().join("downloads"), setup.flags),
            Engine::Firefox => Browser::own(Driver::start_firefox()),
            Engine::WebKit => Browser::own(Driver::start_webkit()),
        };
        let page = Self { browser, engine: setup.engine, server, folder, still: setup.still };
        page.resize(setup.size.0, setup.size.1);
        if page.engine == Engine::Chromium {
            page.set_dark(setup.dark);
            page.devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": setup.prelude }));
            page.go(&setup.suffix);
        } else {
            page.go(&setup.suffix);
            page.set_dark(setup.dark);
        }
        page
    }

    pub(crate) fn driver(&self) -> &Driver {
        self.browser.driver()
    }

    /// Goes to the site's address followed by `suffix`.
    pub fn go(&self, suffix: &str) {
        self.driver().post("/url", json!({ "url": self.server.url() + suffix }));
        self.wait_for("app");
    }

    /// Loads the page again, and waits until it shows.
    pub fn reload(&self) {
        self.driver().post("/refresh", json!({}));
        self.wait_for("app");
    }

    /// Opens the site in a new tab of this browser, and returns the handle of the tab it left.
    pub fn new_tab(&self) -> Value {
        let left = self.driver().get("/window");
        self.browser.open_tab();
        self.resize(1280, 720);
        self.go("");
        left
    }

    /// Sends the following commands to the tab with this handle.
    pub fn switch_to(&self, tab: &Value) {
        self.driver().switch_to(tab);
    }

    /// Sets the window's size, in CSS pixels. A browser other than Chromium has a least size of its own.
    pub fn resize(&self, width: u32, height: u32) {
        if self.engine != Engine::Chromium {
            // WebDriver's size includes the browser's own bars.
            let with_bars = "return { width: arguments[0] + outerWidth - innerWidth,
                height: arguments[1] + outerHeight - innerHeight }";
            self.driver().post("/window/rect", self.run(with_bars, &[json!(width), json!(height)]));
            return;
        }
        let metrics = json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.devtools("Emulation.setDeviceMetricsOverride", metrics);
    }

    /// Makes the system ask for the dark theme, or the light one. Outside Chromium it sets the page's own choice.
    pub fn set_dark(&self, dark: bool) {
        let theme = if dark { "dark" } else { "light" };
        if self.engine != Engine::Chromium {
            self.run("document.documentElement.dataset.theme = arguments[0]", &[json!(theme)]);
            return;
        }
        let motion = if self.still { "reduce" } else { "no-preference" };
        let features = json!([
            { "name": "prefers-color-scheme", "value": theme },
            { "name": "prefers-reduced-motion", "value": motion },
        ]);
        self.devtools("Emulation.setEmulatedMedia", json!({ "features": features }));
    }

    /// Sends a command of the Chrome DevTools protocol.
    pub fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.driver().devtools(command, parameters)
    }

    /// Runs a JavaScript function body, which sees `arguments`, and awaits what it returns.
    #[track_caller]
    pub fn run(&self, body: &str, arguments: &[Value]) -> Value {
        self.driver().post("/execute/sync", json!({ "script": body, "args": arguments }))
    }

    /// Looks until `accept` agrees with what `look` sees, and returns that.
    #[track_caller]
    pub fn wait<T: Debug>(&self, what: &str, look: impl Fn() -> T, accept: impl Fn(&T) -> bool) -> T {
        let start = Instant::now();
        loop {
            let seen = look();
            if accept(&seen) {
                return seen;
            }
            assert!(start.elapsed() < LONGEST_WAIT, "waited in vain for {what}; last saw {seen:?}");
            thread::sleep(Duration::from_millis(40));
        }
    }

    /// Waits until a JavaScript expression is true.
    #[track_caller]
    pub fn wait_until(&self, expression: &str) {
        let body = format!("return Boolean({expression})");
        self.wait(expression, || self.run(&body, &[]), |seen| seen == true);
    }

    /// Waits until the target is there.
    #[track_caller]
    pub fn wait_for(&self, target: &str) {
        self.wait(target, || self.count(target), |&count| count > 0);
    }

    /// Waits until so many elements match the target.
    #[track_caller]
    pub fn wait_for_count(&self, target: &str, count: usize) {
        self.wait(&format!("{count} of {target}"), || self.count(target), |&seen| seen == count);
    }

    /// Waits until one of the targets has `part` in its text, and returns that text.
    #[track_caller]
    pub fn wait_for_text(&self, target: &str, part: &str) -> String {
        let has_part = |text: &String| text.contains(part);
        let what = format!("`{part}` in {target}");
        let texts = self.wait(&what, || self.texts(target), |texts| texts.iter().any(has_part));
        texts.into_iter().find(has_part).unwrap_or_default()
    }

    /// Waits until an attribute of the first target has this value.
    #[track_caller]
    pub fn wait_for_attribute(&self, target: &str, name: &str, value: &str) {
        let what = format!("{name}=\"{value}\" on {target}");
        self.wait(&what, || self.attribute(target, name), |seen| seen.as_deref() == Some(value));
    }

    /// Waits until the result is that of the current text, and is this fraction or `infinite`.
    #[track_caller]
    pub fn wait_for_wcet(&self, exact: &str) {
        self.wait_for_attribute("[data-testid='wcet'][data-stale='false']", "data-value", exact);
    }

    /// Waits until the analysis, its trace and the naive run are all in.
    #[track_caller]
    pub fn wait_until_idle(&self) {
        self.wait_for_attribute("app", "data-busy", "false");
    }

    /// Waits until the browser has painted what the document holds.
    pub fn wait_until_painted(&self) {
        self.run("return new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))", &[]);
    }

    /// How many elements match the target at this moment.
    pub fn count(&self, target: &str) -> usize {
        let body = "return document.querySelectorAll(arguments[0]).length";
        self.run(body, &[json!(css(target))]).as_u64().unwrap_or_default() as usize
    }

    /// The text of each target at this moment; for a field, its value.
    pub fn texts(&self, target: &str) -> Vec<String> {
        let body = "return [...document.querySelectorAll(arguments[0])]
            .map(e => e.matches('input, textarea, select') ? e.value : e.textContent)";
        serde_json::from_value(self.run(body, &[json!(css(target))])).expect("strings")
    }

    /// The text of the first target, once there is one.
    #[track_caller]
    pub fn text(&self, target: &str) -> String {
        self.wait_for_text(target, "")
    }

    /// An attribute of the first target at this moment.
    pub fn attribute(&self, target: &str, name: &str) -> Option<String> {
        let body = "return document.querySelector(arguments[0])?.getAttribute(arguments[1])";
        self.run(body, &[json!(css(target)), json!(name)]).as_str().map(String::from)
    }

    /// The model's text.
    pub fn source(&self) -> String {
        self.text("source")
    }

    /// A folder for the test's own files, removed with the page.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Waits for a download whose name ends in `ending`, and takes it away.
    #[track_caller]
    pub fn download(&self, ending: &str) -> Vec<u8> {
        let look = || {
            let files = fs::read_dir(self.folder().join("downloads")).ok()?.flatten();
            let mut written = files.filter(|file| file.metadata().is_ok_and(|data| data.len() > 0));
            written.find(|file| file.file_name().to_string_lossy().ends_with(ending))
        };
        let file = self.wait(ending, look, Option::is_some).expect("accepted").path();
        let bytes = fs::read(&file).expect("the download is readable");
        fs::remove_file(file).expect("the download is removable");
        bytes
    }

    /// The errors in the browser's console since the last call.
    pub fn console_errors(&self) -> Vec<String> {
        self.driver().console_errors()
    }

    /// Writes a picture of the window to `target/screenshots/NAME.png`.
    pub fn screenshot(&self, name: &str) {
        let folder = checkout::path("target/screenshots");
        let _ = fs::create_dir_all(&folder);
        self.screenshot_to(&folder.join(format!("{name}.png")));
    }

    /// Writes a picture of the window to a file. It never panics, since it also runs while a test is failing.
    pub fn screenshot_to(&self, file: &Path) {
        let write = || -> Result<(), String> {
            if self.engine == Engine::WebKit {
                return Err("on a virtual screen, WebKitWebDriver never answers a request for a picture".into());
            }
            let picture = self.driver().request(Method::Get, "/screenshot", None)?;
            let png = BASE64_STANDARD.decode(picture.as_str().unwrap_or("?")).map_err(|error| error.to_string())?;
            fs::write(file, png).map_err(|error| error.to_string())
        };
        match write() {
            Ok(()) => eprintln!("Wrote {}", file.display()),
            Err(reason) => eprintln!("Cannot write {}: {reason}", file.display()),
        }
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("The browser's console: {:#?}", self.console_errors());
            let test = thread::current().name().unwrap_or("test").replace("::", "-");
            self.screenshot(&format!("failed-{test}"));
        }
    }
}
