//! `loopfold check` with a question other than the expected time: it prints that one answer, as JSON or as a summary.

use loopfold_core::{Answer, Code, Diagnostic, Options, Question, unstable};
use loopfold_formats::{Asked, read_questions, survey};

use crate::arguments::CheckArguments;
use crate::input::{Input, Inputs};
use crate::outcome::{Status, UsageError};
use crate::output::{print, print_json};
use crate::progress::ProgressLine;
use crate::{answer, diagnostics};

/// Returns what the flags ask about the model in `source`, unless that is the expected time that `check` reports.
///
/// Whether a property goes with the other flags depends on the model, so a misfit is an error of the model's kind.
pub fn question(
    arguments: &CheckArguments,
    source: &str,
    options: &Options,
) -> Result<Option<Question>, Box<Diagnostic>> {
    if let Some(text) = &arguments.query {
        return Ok(Some(Question::Query(text.clone())));
    }
    let quantile = arguments.quantile.clone().map(Question::Quantile);
    let Some(name) = options.property.as_ref().filter(|name| !survey(source, options).has_time_property(name)) else {
        return Ok(quantile);
    };
    let flags = [
        ("--target", options.target.is_some()),
        ("--min", options.objective.is_some()),
        ("--quantile", quantile.is_some()),
    ];
    match flags.into_iter().find(|&(_, is_given)| is_given) {
        // If the model is faulty or lacks the question, that is the better error.
        Some((flag, _)) if read_questions(source, Asked::Property(name), options).is_ok() => {
            let message = format!(
                "`{flag}` goes only with a JANI property about expected time, and `{name}` is another question"
            );
            Err(Diagnostic::new(Code::Unsupported, message).with_help("write the question out with `--query`").into())
        }
        _ => Ok(Some(Question::Property(name.clone()))),
    }
}

/// Answers the `question` about the `model`, whose text is `source`.
pub fn run(
    question: &Question,
    model: &Input,
    source: &str,
    options: &Options,
    wants_json: bool,
) -> Result<Status, UsageError> {
    let answer = unstable::ask(source, question, options, &mut ProgressLine::new());
    if wants_json {
        print_json(&answer)?;
    } else {
        show_to_people(&answer, question, model)?;
    }
    Ok(Status::after(answer::errors(&answer.outcome)))
}

fn show_to_people(answer: &Answer, question: &Question, model: &Input) -> Result<(), UsageError> {
    let query = if let Question::Query(text) = question { Some(Input::given("--query", text)) } else { None };
    let inputs = Inputs { model, questions: query.as_ref() };
    diagnostics::show_warnings(answer::warnings(&answer.outcome), inputs);
    diagnostics::show_errors(answer::errors(&answer.outcome), inputs);
    match question {
        Question::Quantile(probability) => print(&answer::quantile(answer, probability)),
        _ => print(&answer::in_full(answer)),
    }
}
