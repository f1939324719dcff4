//! The chromedriver that a run of the browser tests shares.
//!
//! Tests hand their browsers on to each other, so none of them can tell when to close the last. Shutting the driver
//! down closes them all.

use std::io::{self, BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::thread;

use anyhow::{Context, Result};

use crate::process::run;
use crate::setup::browser::Browser;

/// Runs a program of the `tests` crate, and tells it where the driver and the browser are.
pub fn run_with_browser(command: &mut Command) -> Result<()> {
    let browser = Browser::set_up()?;
    let driver = Driver::start(&browser)?;
    command.env("LOOPFOLD_WEBDRIVER", format!("http://{}", driver.address));
    run(command.env("LOOPFOLD_CHROMIUM", &browser.chromium))
}

/// A running chromedriver, which is shut down when this is dropped.
struct Driver {
    process: Child,
    address: String,
}

impl Driver {
    fn start(browser: &Browser) -> Result<Self> {
        let program = browser.chromedriver.display();
        let mut command = Command::new(&browser.chromedriver);
        // With port 0 it takes a free port, and prints which.
        command.arg("--port=0").stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().with_context(|| format!("cannot start `{program}`"))?;
        let output = process.stdout.take().expect("the output is piped");
        let mut lines = BufReader::new(output).lines().map_while(Result::ok);
        let port = lines
            .find_map(|line| announced_port(&line))
            .with_context(|| format!("`{program}` ended without naming its port"))?;
        // The driver would block on a pipe that nobody reads.
        thread::spawn(move || lines.count());
        Ok(Self { process, address: format!("127.0.0.1:{port}") })
    }

    fn shut_down(&self) -> io::Result<()> {
        let mut stream = TcpStream::connect(&self.address)?;
        write!(stream, "GET /shutdown HTTP/1.1\r\nHost: {}\r\nConnection: close\r\n\r\n", self.address)?;
        // The answer comes once the browsers are closed.
        BufReader::new(stream).read_line(&mut String::new())?;
        Ok(())
    }
}

/// The port in a line such as `ChromeDriver was started successfully on port 9515.`
fn announced_port(line: &str) -> Option<u16> {
    let (_, port) = line.split_once("successfully on port ")?;
    port.trim_end_matches('.').parse().ok()
}

impl Drop for Driver {
    fn drop(&mut self) {
        if self.shut_down().is_err() {
            let _ = self.process.kill();
        }
        let _ = self.process.wait();
    }
}
