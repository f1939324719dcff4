//! `loopfold verify`: answers every question of a model or of a file, and prints a table or JSON.
//!
//! A row is printed as soon as it is answered. The errors and the warnings follow the table, each once.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use loopfold_core::unstable::{Listed, Verifier};
use loopfold_core::{Diagnostic, Options, Report};
use loopfold_formats::Asked;

use crate::arguments::VerifyArguments;
use crate::input::{Input, Inputs};
use crate::outcome::{Status, UsageError};
use crate::output::{print, print_json};
use crate::progress::ProgressLine;
use crate::summary::shortened;
use crate::{answer, diagnostics};

/// Runs the command.
pub fn run(arguments: &VerifyArguments) -> Result<Status, UsageError> {
    let options = arguments.source.options()?;
    if arguments.source.file == Path::new("-") && arguments.questions.as_deref() == Some(Path::new("-")) {
        return Err(UsageError("standard input can give the model or the questions, but not both".into()));
    }
    let model = Input::read(&arguments.source.file)?;
    let questions = arguments.questions.as_deref().map(Input::read).transpose()?;
    let inputs = Inputs { model: &model, questions: questions.as_ref() };
    let mut verifier = match verifier(inputs, &options) {
        Ok(verifier) => verifier,
        Err(errors) => return fail(errors, inputs, arguments.json),
    };

    let table = Table::for_questions(verifier.questions());
    let mut answers = Vec::new();
    for index in 0..verifier.questions().len() {
        let answer = verifier.answer(index, &mut ProgressLine::new());
        if !arguments.json {
            print(&table.row(&verifier.questions()[index], &answer::in_brief(&answer.outcome)))?;
        }
        answers.push(answer);
    }
    let errors = distinct(answers.iter().flat_map(|answer| answer::errors(&answer.outcome)));
    if arguments.json {
        print_json(&BTreeMap::from([("results", &answers)]))?;
    } else if answers.is_empty() {
        print(&no_questions(inputs))?;
    } else {
        diagnostics::show_warnings(&distinct(answers.iter().flat_map(|it| answer::warnings(&it.outcome))), inputs);
        diagnostics::show_errors(&errors, inputs);
    }
    Ok(Status::after(&errors))
}

fn verifier(Inputs { model, questions }: Inputs, options: &Options) -> Result<Verifier, Vec<Diagnostic>> {
    let source = model.source.as_ref().map_err(|error| vec![error.clone()])?;
    let asked = match questions {
        None => Asked::Own,
        Some(Input { source: Ok(text), .. }) => Asked::File(text),
        Some(Input { source: Err(error), name }) => {
            return Err(vec![Diagnostic::new(error.code, format!("in `{name}`: {}", error.message))]);
        }
    };
    Verifier::new(source, asked, options).map_err(|failure| failure.errors)
}

/// Reports the `errors` that leave no question to answer.
fn fail(errors: Vec<Diagnostic>, inputs: Inputs, wants_json: bool) -> Result<Status, UsageError> {
    let status = Status::of_errors(&errors);
    if wants_json {
        print_json(&Report::from(errors))?;
    } else {
        diagnostics::show_errors(&errors, inputs);
    }
    Ok(status)
}

fn no_questions(inputs: Inputs) -> String {
    match inputs.questions {
        Some(file) => format!("{} has no questions.\n", file.name),
        None => {
            format!("{} has no questions. Name a file of them after it, or use `check --query`.\n", inputs.model.name)
        }
    }
}

/// A fault of the model comes with every answer that meets it, and is worth showing once.
fn distinct<'a>(diagnostics: impl Iterator<Item = &'a Diagnostic>) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    diagnostics.filter(|it| seen.insert((&it.message, it.span, it.in_questions))).cloned().collect()
}

/// The widths of the columns, which are known before any answer is.
struct Table {
    name_width: usize,
    query_width: usize,
}

impl Table {
    fn for_questions(questions: &[Listed]) -> Self {
        let width = |text: &str| shortened(text).chars().count();
        let names = questions.iter().filter_map(|question| question.name.as_deref());
        Self {
            name_width: names.map(|name| width(name) + "  ".len()).max().unwrap_or(0),
            query_width: questions.iter().map(|question| width(&question.query)).max().unwrap_or(0),
        }
    }

    fn row(&self, question: &Listed, answer: &str) -> String {
        let Self { name_width, query_width } = *self;
        let name = shortened(question.name.as_deref().unwrap_or_default());
        format!("{name:name_width$}{:query_width$}  {answer}\n", shortened(&question.query))
    }
}
