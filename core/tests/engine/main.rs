//! The analysis, against derivations and against solvers that share no code with it.

mod against_corners;
mod against_products;
mod against_unrolling;
mod bounded;
mod bounded_models;
mod deadlines;
mod drawn_networks;
mod faults;
mod one_edge;
mod oracle;
mod probabilities;
mod probabilities_against_corners;
mod questions_against_unrolling;
mod resets;
mod schedulers;
mod sizes;
mod traces;
mod transients;
mod values;
mod verdicts;
mod verdicts_against_corners;

use dashu_ratio::RBig;
use loopfold_core::{Diagnostic, Finite, Number, Objective, Options, Outcome, Question, Report, ask, check};

fn options(objective: Objective) -> Options {
    let mut options = Options::default();
    options.objective = Some(objective);
    options
}

fn finite_with(source: &str, options: &Options) -> Finite {
    match check(source, options) {
        Report::Finite(finite) => finite,
        other => panic!("{other:?} for\n{source}"),
    }
}

fn worst(source: &str) -> Finite {
    finite_with(source, &Options::default())
}

/// The exact maximum and minimum.
fn extremes(source: &str) -> [String; 2] {
    [Objective::Max, Objective::Min].map(|objective| finite_with(source, &options(objective)).exact.unwrap())
}

fn error_with(source: &str, options: &Options) -> Diagnostic {
    match check(source, options) {
        Report::Error(mut failure) => failure.errors.remove(0),
        other => panic!("{other:?} for\n{source}"),
    }
}

fn outcome(source: &str, query: &str) -> Outcome {
    ask(source, &Question::Query(query.into()), &Options::default()).outcome
}

fn number(source: &str, query: &str) -> Number {
    match outcome(source, query) {
        Outcome::Finite(number) => *number,
        other => panic!("{other:?} for {query} of\n{source}"),
    }
}

/// The fraction that a query comes to.
fn exactly(source: &str, query: &str) -> String {
    number(source, query).exact.unwrap()
}

fn holds(source: &str, query: &str) -> bool {
    match outcome(source, query) {
        Outcome::Verdict(verdict) => verdict.holds,
        other => panic!("{other:?} for {query} of\n{source}"),
    }
}

fn refusal(source: &str, query: &str) -> Diagnostic {
    match outcome(source, query) {
        Outcome::Error(mut failure) => failure.errors.remove(0),
        other => panic!("{other:?} for {query} of\n{source}"),
    }
}

fn fraction(text: &Option<String>) -> RBig {
    text.as_ref().unwrap().parse().unwrap()
}

/// The seeds of a property test. `LOOPFOLD_SEEDS=50` tries fifty times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LOOPFOLD_SEEDS").map_or(1, |times| times.parse().unwrap())
}

fn is_close(actual: f64, expected: f64, tolerance: f64) -> bool {
    (actual - expected).abs() <= tolerance * expected.abs().max(1.0)
}
