//! Reading and writing every format.

mod constants;
mod convert;
mod exercise;
mod jani;
mod limits;
mod mutation;
mod prism;
mod pta;
mod rounding;
mod saved;
mod targets;
mod uppaal;
mod weights;
mod xml;

use loopfold_core::{Diagnostic, Objective, Options, Report, check};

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
            (_, Some((name, value))) => _ = options.constants.insert(name.into(), value.into()),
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

/// The target that the answer names, and its warnings.
#[track_caller]
fn remarks(source: &str, words: &[&str]) -> (String, Vec<Diagnostic>) {
    match check(source, &options(words)) {
        Report::Finite(finite) => (finite.target, finite.warnings),
        Report::Infinite(infinite) => (infinite.target, infinite.warnings),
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

/// Asserts for each edit that it gives an error with this code, on this line, that holds these words.
#[track_caller]
fn assert_faults(source: &str, edits: &[(&str, &str, &str, u32, &str)]) {
    for (old, new, code, line, words) in edits {
        let found = outcome(&edited(source, old, new), &[]);
        let holds =
            found.starts_with(&format!("{line}:")) && found.contains(&format!(": {code}: ")) && found.contains(words);
        assert!(holds, "`{new}` should give {code} on line {line} with `{words}`, but gave: {found}");
    }
}

#[test]
fn every_format_gives_the_same_values() {
    for model in MODELS {
        assert_eq!([outcome(model, &[]), outcome(model, &["min"])], ["10", "5/2"], "{model}");
        assert_eq!(outcome(model, &["délai=12"]), "15");
    }
}
