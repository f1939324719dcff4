//! `loopfold check`: takes a model, and prints its report, either as JSON or as a summary with diagnostics.

use loopfold_core::{Report, check_observed};

use crate::arguments::CheckArguments;
use crate::input::Input;
use crate::outcome::{Status, UsageError};
use crate::output::{print, print_json};
use crate::progress::ProgressLine;
use crate::{ask, diagnostics, summary};

/// Runs the command.
pub fn run(arguments: &CheckArguments) -> Result<Status, UsageError> {
    let options = arguments.options()?;
    let input = Input::read(&arguments.model.source.file)?;
    let report = match &input.source {
        Ok(source) => match ask::question(arguments, source, &options) {
            Ok(Some(question)) => return ask::run(&question, &input, source, &options, arguments.json),
            Ok(None) => check_observed(source, &options, &mut ProgressLine::new()),
            Err(error) => Report::from(vec![*error]),
        },
        Err(error) => Report::from(vec![error.clone()]),
    };
    if arguments.json {
        print_json(&report)?;
    } else {
        show_to_people(&report, &input)?;
    }
    match report {
        Report::Finite(_) | Report::Infinite(_) => Ok(Status::Success),
        Report::Error(failure) => Ok(Status::of_errors(&failure.errors)),
    }
}

fn show_to_people(report: &Report, input: &Input) -> Result<(), UsageError> {
    match report {
        Report::Finite(finite) => {
            diagnostics::show_warnings(&finite.warnings, input);
            print(&summary::finite(finite))
        }
        Report::Infinite(infinite) => {
            diagnostics::show_warnings(&infinite.warnings, input);
            print(&summary::infinite(infinite))
        }
        Report::Error(failure) => {
            diagnostics::show_errors(&failure.errors, input);
            Ok(())
        }
    }
}
