//! `loopfold`: checks and converts models from the command line.

mod arguments;
mod excerpt;
mod input;
mod progress;
mod summary;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::{Arguments, Check, Command, Convert, Output};
use clap::Parser;
use input::Input;
use loopfold_core::unstable::Analysis;
use loopfold_core::{Code, Diagnostic, Options, Report};
use loopfold_formats::Format;
use loopfold_model::outline::Outline;
use progress::ProgressLine;

/// Expressions nest 500 deep, which the main thread's stack does not hold on every system.
const STACK_BYTES: usize = 64 << 20;

const FAULTY_MODEL: u8 = 1;
const WRONG_USAGE: u8 = 2;
const LIMIT: u8 = 3;
/// What Rust exits with after a panic.
const OWN_FAULT: u8 = 101;

fn main() -> ExitCode {
    // Read apart from the other flags, since it must hold when they are wrong.
    let wants_json = std::env::args_os().take_while(|word| word != "--").any(|word| word == "--json");
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(wants_json));
    let status = match thread.map(|thread| thread.join()) {
        Ok(Ok(Ok(status))) => status,
        Ok(Ok(Err(message))) => complain("usage", &message, wants_json, WRONG_USAGE),
        Ok(Err(_)) => complain("internal", "Loopfold failed by a fault of its own", wants_json, OWN_FAULT),
        Err(error) => complain("limit", &format!("there is no memory to start in: {error}"), wants_json, LIMIT),
    };
    ExitCode::from(status)
}

/// The exit status, or what is wrong with the usage.
fn run(wants_json: bool) -> Result<u8, String> {
    match Arguments::try_parse().map(|arguments| arguments.command) {
        Ok(Command::Check(arguments)) => check(&arguments),
        Ok(Command::Convert(arguments)) => convert(&arguments),
        Err(error) if wants_json && error.use_stderr() => {
            let text = error.to_string();
            let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            Err(cause.split_whitespace().collect::<Vec<_>>().join(" "))
        }
        Err(error) => {
            _ = error.print();
            Ok(if error.use_stderr() { WRONG_USAGE } else { 0 })
        }
    }
}

fn check(arguments: &Check) -> Result<u8, String> {
    let (options, input) = (arguments.options()?, Input::read(&arguments.model.file)?);
    let report = match &input.source {
        Ok(source) => loopfold_core::check_observed(source, &options, &mut ProgressLine::new()),
        Err(error) => vec![error.clone()].into(),
    };
    let (diagnostics, status, summary) = match &report {
        Report::Finite(finite) => (&finite.warnings, 0, summary::finite(finite)),
        Report::Infinite(infinite) => (&infinite.warnings, 0, summary::infinite(infinite)),
        Report::Error(failure) => (&failure.errors, status_of(&failure.errors), String::new()),
    };
    if arguments.json {
        print(&(serde_json::to_string(&report).expect("a report is plain data") + "\n"))?;
    } else {
        excerpt::show(diagnostics, status != 0, &input);
        print(&summary)?;
    }
    Ok(status)
}

fn convert(arguments: &Convert) -> Result<u8, String> {
    let (options, input) = (arguments.model.options()?, Input::read(&arguments.model.file)?);
    let text = input.source.as_ref().map_err(|error| vec![error.clone()]).and_then(|source| match arguments.to {
        Output::Pta => loopfold_core::unstable::convert(source, &options, Format::Pta),
        Output::Prism => loopfold_core::unstable::convert(source, &options, Format::Prism),
        Output::Svg => outline(source, &options).map(|outline| loopfold_draw::svg(&outline)),
        Output::Tikz => outline(source, &options).map(|outline| loopfold_draw::tikz(&outline)),
    });
    match text {
        Ok(text) => print(&text).map(|()| 0),
        Err(errors) => {
            excerpt::show(&errors, true, &input);
            Ok(status_of(&errors))
        }
    }
}

/// The automaton as the page draws it.
fn outline(source: &str, options: &Options) -> Result<Outline, Vec<Diagnostic>> {
    if loopfold_formats::detect(source) == Format::Pta {
        // A picture needs neither values nor a target.
        let mut errors = loopfold_formats::read(source, options).err().unwrap_or_default();
        errors.retain(|error| !matches!(error.code, Code::MissingConstant | Code::MissingTarget));
        return if errors.is_empty() {
            Ok(loopfold_formats::pta::outline(source))
        } else {
            Err(loopfold_model::diagnostic::located(source, errors))
        };
    }
    let analysis = Analysis::new(source, options, &mut ProgressLine::new());
    analysis.outline().ok_or_else(|| match analysis.into_report() {
        Report::Error(failure) => failure.errors,
        _ => vec![Diagnostic::new(Code::Limit, "the product has more than 50000 locations, the limit for a picture")],
    })
}

fn status_of(errors: &[Diagnostic]) -> u8 {
    if errors.iter().any(|error| error.code == Code::Limit) { LIMIT } else { FAULTY_MODEL }
}

/// A reader that has closed the pipe has seen all that it wants.
fn print(text: &str) -> Result<(), String> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot write the output: {error}")),
        _ => Ok(()),
    }
}

/// Reports what is no fault of the model, and passes `status` on.
fn complain(code: &str, message: &str, wants_json: bool, status: u8) -> u8 {
    let error = serde_json::json!({ "code": code, "message": message, "line": null, "column": null, "help": null });
    if !wants_json || print(&format!("{{\"status\":\"error\",\"errors\":[{error}]}}\n")).is_err() {
        excerpt::show_message(message);
    }
    status
}
