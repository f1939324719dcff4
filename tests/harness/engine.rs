//! The browsers in which the page can be opened, and the drivers of those other than Chromium.
//!
//! Only one test runs in each of those, so it starts a driver of its own, and no browser is handed on.

use std::env;
use std::io::{BufRead, BufReader};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

/// How long a driver may take to start on a loaded machine.
const LONGEST_START: Duration = Duration::from_secs(60);

/// A browser. Only Chromium has the DevTools protocol, and with it downloads, the clipboard and the console.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Chromium,
    Firefox,
    WebKit,
}

/// A program that is ended when this is dropped.
struct Running(Child);

impl Running {
    fn start(command: &mut Command) -> Self {
        Self(command.stderr(Stdio::null()).spawn().unwrap_or_else(|error| panic!("{command:?}: {error}")))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// A driver that runs for one browser.
pub(crate) struct OwnDriver {
    pub address: String,
    _driver: Running,
    _screen: Option<Running>,
}

impl OwnDriver {
    /// Starts geckodriver.
    pub fn for_firefox() -> Self {
        let mut command = Command::new(setting("LOOPFOLD_GECKODRIVER"));
        // Its usual second port would be taken if two runs were under way.
        command.arg("--websocket-port=0");
        Self::start(command, None)
    }

    /// Starts WebKitWebDriver, on a virtual screen.
    pub fn for_webkit() -> Self {
        let mut xvfb = Command::new(setting("LOOPFOLD_XVFB"));
        // With `-displayfd` it takes a free display, and prints its number once it is ready.
        xvfb.args(["-displayfd", "1", "-screen", "0", "1920x1200x24", "-nolisten", "tcp"]);
        let mut screen = Running::start(xvfb.stdout(Stdio::piped()));
        let mut display = String::new();
        let output = screen.0.stdout.as_mut().expect("the output is piped");
        BufReader::new(output).read_line(&mut display).expect("Xvfb names its display");

        let mut command = Command::new(setting("LOOPFOLD_WEBKIT_DRIVER"));
        // On a desktop with Wayland, the window would otherwise open there.
        command.env("DISPLAY", format!(":{}", display.trim())).env("GDK_BACKEND", "x11");
        // There is no graphics card, and imitating one is slow.
        command.env("WEBKIT_DISABLE_COMPOSITING_MODE", "1");
        Self::start(command, Some(screen))
    }

    fn start(mut command: Command, screen: Option<Running>) -> Self {
        let free = TcpListener::bind("127.0.0.1:0").and_then(|listener| listener.local_addr()).expect("a free port");
        command.args(["--host=127.0.0.1", &format!("--port={}", free.port())]);
        let driver = Running::start(command.stdout(Stdio::null()));
        let start = Instant::now();
        while TcpStream::connect(free).is_err() {
            assert!(start.elapsed() < LONGEST_START, "{command:?} does not answer");
            thread::sleep(Duration::from_millis(40));
        }
        Self { address: format!("http://{free}"), _driver: driver, _screen: screen }
    }
}

/// A path or an address that `cargo xtask` has put in the environment.
pub(crate) fn setting(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("{name} is not set; run the browser tests with `cargo xtask browser`"))
}
