//! Writing to a terminal or a pipe. A closed pipe is no error, and a model's text cannot steer the terminal.

use std::io::{self, Write};

use serde::Serialize;

use crate::outcome::UsageError;

/// Writes to standard output. A reader that has closed the pipe has seen all that it wants.
pub fn print(text: &str) -> Result<(), UsageError> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(UsageError(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes `report` to standard output, as one line of JSON.
pub fn print_json(report: &impl Serialize) -> Result<(), UsageError> {
    let json = serde_json::to_string(report).expect("a report is plain data");
    print(&format!("{json}\n"))
}

/// Text from a model, with the replacement character for each control code.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
