//! `loopfold`: checks, verifies and converts models from the command line.
//!
//! Results go to standard output, and diagnostics to standard error. With `--json`, every outcome is one JSON object on
//! standard output, even wrong usage or a panic. The exit status is the same either way.

mod answer;
mod arguments;
mod ask;
mod check;
mod convert;
mod diagnostics;
mod excerpt;
mod input;
mod outcome;
mod output;
mod progress;
mod summary;
mod verify;
mod witness;

use std::process::ExitCode;
use std::{env, thread};

use arguments::{Arguments, Command};
use clap::Parser;
use outcome::{Status, UsageError};

/// Expressions nest 500 deep, which the main thread's stack does not hold on every system.
const STACK_BYTES: usize = 64 << 20;

fn main() -> ExitCode {
    // This flag is read apart from the others, since it must hold when they are wrong.
    let wants_json = env::args_os().take_while(|word| word != "--").any(|word| word == "--json");
    let status = match thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(wants_json)) {
        Ok(thread) => match thread.join() {
            Ok(Ok(status)) => status,
            Ok(Err(UsageError(message))) => fail(Status::WrongUsage, "usage", &message, wants_json),
            Err(_) => fail(Status::Panic, "internal", "Loopfold failed by a fault of its own", wants_json),
        },
        Err(error) => fail(Status::Limit, "limit", &format!("there is no memory to start in: {error}"), wants_json),
    };
    status.into()
}

fn run(wants_json: bool) -> Result<Status, UsageError> {
    // Clap gives the text of `--help` and `--version` as an error too, but not as one for standard error.
    match Arguments::try_parse().map(|arguments| arguments.command) {
        Ok(Command::Check(arguments)) => check::run(&arguments),
        Ok(Command::Verify(arguments)) => verify::run(&arguments),
        Ok(Command::Convert(arguments)) => convert::run(&arguments),
        Err(error) if wants_json && error.use_stderr() => Err(UsageError(cause_on_one_line(&error))),
        Err(error) => {
            _ = error.print();
            Ok(if error.use_stderr() { Status::WrongUsage } else { Status::Success })
        }
    }
}

/// The first paragraph of clap's message, without the usage and the tips that follow it.
fn cause_on_one_line(error: &clap::Error) -> String {
    let message = error.to_string();
    let cause = message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    cause.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Reports a failure that is no fault of the model, and passes `status` on.
fn fail(status: Status, code: &str, message: &str, wants_json: bool) -> Status {
    if wants_json {
        let error = serde_json::json!({ "code": code, "message": message, "line": null, "column": null, "help": null });
        // It is written by hand to have `status` first, as every report has.
        if output::print(&format!("{{\"status\":\"error\",\"errors\":[{error}]}}\n")).is_ok() {
            return status;
        }
    }
    diagnostics::show_message(message);
    status
}
