//! One line on the terminal that shows how far a long analysis has come.
//!
//! It writes nothing unless standard error is a terminal, and leaves nothing behind.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use loopfold_core::{Observer, Progress};

/// The time between updates. It is also the wait before the first, so that a quick analysis shows none.
const INTERVAL: Duration = Duration::from_millis(200);

/// An observer that draws the line, and clears it when it is dropped.
pub struct ProgressLine {
    started: Instant,
    /// How long after the start the next update is due, if there is a terminal.
    due: Option<Duration>,
    /// The length of the longest line so far, which a later one must cover.
    width: usize,
}

impl ProgressLine {
    pub fn new() -> Self {
        let due = if io::stderr().is_terminal() { Some(INTERVAL) } else { None };
        Self { started: Instant::now(), due, width: 0 }
    }
}

impl Observer for ProgressLine {
    fn progress(&mut self, Progress { phase, states, .. }: Progress) {
        let elapsed = self.started.elapsed();
        if self.due.is_some_and(|due| elapsed >= due) {
            let line = format!("{phase}: {states} states, {:.1} s", elapsed.as_secs_f64());
            self.due = Some(elapsed + INTERVAL);
            self.width = self.width.max(line.len());
            _ = write!(io::stderr(), "\r{line:width$}", width = self.width);
        }
    }

    fn seconds(&mut self) -> Option<f64> {
        Some(self.started.elapsed().as_secs_f64())
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.width));
        }
    }
}
