//! Reading and writing every format.
//!
//! Most tests make a small edit to one of the four models below, and ask for its value or its first error. The comment
//! beside a value derives it, where the arithmetic is not plain from the test.

mod asking;
mod constants;
mod convert;
mod convert_network;
mod exercise;
mod exercise_questions;
mod jani;
mod limits;
mod mutation;
mod networks;
mod prism;
mod pta;
mod queries;
mod question_sources;
mod rewards;
mod rounding;
mod saved;
mod targets;
mod uppaal;
mod uppaal_data;
mod uppaal_networks;
mod uppaal_text;
mod weights;
mod xml;

use loopfold_core::{Code, Diagnostic, Objective, Options, Report, check};

// One problem in each format. The second try is needed with probability 1/4, and each takes from 2 to 8, so the worst
// case is 8 + 8/4 = 10 and the best 2 + 2/4 = 5/2.
const PTA: &str = include_str!("models/upload.pta");
const PRISM: &str = include_str!("models/upload.prism");
const JANI: &str = include_str!("models/upload.jani");
const UPPAAL: &str = include_str!("models/upload.xml");
const MODELS: [&str; 4] = [PTA, PRISM, JANI, UPPAAL];

/// Options from words: `min`, `target:…`, `property:…` and `constant=value`.
fn options(words: &[&str]) -> Options {
    let mut options = Options::default();
    for word in words {
        match (word.split_once(':'), word.split_once('=')) {
            (Some(("target", target)), _) => options.target = Some(target.into()),
            (Some(("property", property)), _) => options.property = Some(property.into()),
            (_, Some((name, value))) => {
                options.constants.insert(name.into(), value.into());
            }
            _ if *word == "min" => options.objective = Some(Objective::Min),
            _ => panic!("`{word}` is no option"),
        }
    }
    options
}

/// The exact value, `infinite`, or the first error.
fn outcome(source: &str, words: &[&str]) -> String {
    match check(source, &options(words)) {
        Report::Finite(finite) => finite.exact.expect("an exact value"),
        Report::Infinite(_) => "infinite".into(),
        Report::Error(failure) => described(&failure.errors[0]),
    }
}

/// The worst case and the best.
fn both_cases(source: &str) -> [String; 2] {
    [outcome(source, &[]), outcome(source, &["min"])]
}

/// What an answer says besides its value.
struct Remarks {
    target: String,
    warnings: Vec<Diagnostic>,
}

#[track_caller]
fn remarks(source: &str, words: &[&str]) -> Remarks {
    match check(source, &options(words)) {
        Report::Finite(finite) => Remarks { target: finite.target, warnings: finite.warnings },
        Report::Infinite(infinite) => Remarks { target: infinite.target, warnings: infinite.warnings },
        Report::Error(failure) => panic!("{}", described(&failure.errors[0])),
    }
}

fn described(error: &Diagnostic) -> String {
    format!("{error} ({})", error.help.as_deref().unwrap_or_default())
}

/// Asserts that the first error, as `line:column: code: message (help)`, holds each of `parts`.
#[track_caller]
fn assert_error(source: &str, words: &[&str], parts: &[&str]) {
    let found = outcome(source, words);
    assert!(parts.iter().all(|part| found.contains(part)), "expected {parts:?}, found: {found}");
}

/// `source` with `old`, which must be there, replaced once.
#[track_caller]
fn edited(source: &str, old: &str, new: &str) -> String {
    assert!(source.contains(old), "`{old}` is not in the model");
    source.replacen(old, new, 1)
}

/// A source with a fault in it.
struct Faulty(String);

impl Faulty {
    /// Asserts that its first error has this `code`, is on this `line`, and has these `words` in its message or help.
    #[track_caller]
    fn gives(&self, code: Code, line: u32, words: &str) {
        let Report::Error(failure) = check(&self.0, &Options::default()) else { panic!("the model has an answer") };
        let error = &failure.errors[0];
        let found = described(error);
        assert_eq!((error.code, error.line), (code, Some(line)), "{found}");
        assert!(found.contains(words), "expected `{words}`, found: {found}");
    }
}

#[test]
fn every_format_gives_the_same_values() {
    for model in MODELS {
        assert_eq!(both_cases(model), ["10", "5/2"], "{model}");
        assert_eq!(outcome(model, &["délai=12"]), "15");
    }
}
