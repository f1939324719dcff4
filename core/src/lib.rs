//! Exact worst-case expected time of probabilistic timed automata.
//!
//! [`check`] takes a model's source, in Loopfold's `.pta` language, PRISM, JANI or UPPAAL XML, and returns a [`Report`].
//! The crate does no I/O, reads no clock and builds for WebAssembly.
//!
//! # A first model
//!
//! A try takes up to `c`, and fails with probability `p`. At worst the expected time is c / (1 - p). The loop is summed
//! in closed form, so the cost depends on neither constant.
//!
//! ```
//! use loopfold_core::{Objective, Options, Report, check};
//!
//! let source = "
//!     const p = 0.999
//!     const c = 1
//!     clock x
//!     location Try initial invariant x <= c
//!     location Done final
//!     edge Try when x >= 1
//!       -> p : Try do x := 0
//!       -> 1 - p : Done";
//!
//! let Report::Finite(worst) = check(source, &Options::default()) else { panic!() };
//! assert_eq!(worst.exact.as_deref(), Some("1000"));
//! assert_eq!(worst.cycles[0].locations, ["Try"]);
//!
//! // Options set constants and ask other questions. At best, every try takes 1.
//! let mut options = Options::default();
//! options.constants.insert("p".into(), "1/3".into());
//! options.constants.insert("c".into(), "50".into());
//! options.objective = Some(Objective::Min);
//! let Report::Finite(best) = check(source, &options) else { panic!() };
//! assert_eq!((best.exact.as_deref(), best.value), (Some("3/2"), 1.5));
//! ```
//!
//! # When there is no number
//!
//! An infinite result has a [`Witness`]. A faulty model gives [`Diagnostic`]s, each with a [`Code`] to match on, a
//! place, and the run that leads to the fault if it shows only on running.
//!
//! ```
//! use loopfold_core::{Code, Options, Reason, Report, check};
//!
//! let idle = "clock x  location Wait initial  location Done final  edge Wait when x >= 5 -> Done";
//! let Report::Infinite(infinite) = check(idle, &Options::default()) else { panic!() };
//! assert_eq!(infinite.witness.reason, Reason::WaitsForever);
//!
//! let stuck = idle.replace("initial", "initial invariant x <= 3");
//! let Report::Error(failure) = check(&stuck, &Options::default()) else { panic!() };
//! assert_eq!((failure.errors[0].code, failure.errors[0].line), (Code::Timelock, Some(1)));
//! assert_eq!(failure.errors[0].path[0].delay.as_deref(), Some("3"));
//! ```
//!
//! [`decode`] turns a file's bytes into text, and [`check_observed`] reports progress. A report's serde form is the JSON
//! of `loopfold check --json`.
//!
//! # Other questions
//!
//! [`ask`] answers one question in PRISM's syntax or in UPPAAL's, and [`verify`] all that come with a model.
//!
//! ```
//! use loopfold_core::{Options, Outcome, Question, ask};
//!
//! let source = "clock x  location Try initial invariant x <= 3  location Done final
//!     edge Try when x >= 1 -> 0.9 : Try do x := 0 -> 0.1 : Done";
//! let answer = |question| ask(source, &question, &Options::default()).outcome;
//!
//! // At worst three tries fit into 10, and all three fail with 0.729.
//! let Outcome::Finite(in_time) = answer(Question::Query("Pmin=? [ F<=10 Done ]".into())) else { panic!() };
//! assert_eq!(in_time.exact.as_deref(), Some("271/1000"));
//!
//! // Nothing stops the tries from failing for ever, however unlikely that is.
//! let Outcome::Verdict(ends) = answer(Question::Query("A<> Done".into())) else { panic!() };
//! assert!(!ends.holds && ends.witness.is_some());
//! ```
//!
//! # How it works
//!
//! The [`tutorial`] follows a retry loop through every stage of the analysis.

#![warn(missing_docs)]

// Each module imports only from those below it. `docs/architecture.md` says what each is for.
#[cfg(any(doc, doctest))]
pub mod tutorial;
pub mod unstable;

mod questions;

mod analysis;
mod convert;

mod explain;
mod resets;

mod baseline;

mod accelerate;

mod fold;

mod deadline;
mod delays;
mod verdict;

mod mdp;
mod zones;

mod product;
mod trace;

mod dbm;
mod graph;
mod meter;
mod number;

mod answer;
mod progress;
mod report;

pub use answer::{Answer, Measure, Number, Outcome, Question, Unbounded, Verdict};
pub use loopfold_formats::decode;
pub use loopfold_model::{Code, Diagnostic, Objective, Options, PathStep, Span};
pub use progress::{Observer, Phase, Progress};
pub use report::{Cycle, CycleKind, Failure, Finite, Infinite, Naive, Reason, Report, Rule, SchedulerTable, Witness};

/// Computes the expected time of the model in `source`, whose format is told from its content.
pub fn check(source: &str, options: &Options) -> Report {
    check_observed(source, options, &mut ())
}

/// Like [`check`], and tells `observer` how far the work has come.
pub fn check_observed(source: &str, options: &Options, observer: &mut dyn Observer) -> Report {
    analysis::Analysis::new(source, options, observer).into_report()
}

/// Answers one question about the model in `source`.
///
/// Of the options, the constants and the limit on states count for every question. The target, the property and the
/// objective count for a [`Question::Quantile`], and the rest for an expected time.
pub fn ask(source: &str, question: &Question, options: &Options) -> Answer {
    questions::ask(source, question, options, &mut ())
}

/// Answers every question that the model states, or else every one in `questions`, which is the text of a PRISM property
/// file or of an UPPAAL `.q` file. They share their graphs, and one that is refused does not stop the others.
///
/// # Errors
///
/// If the model or the file cannot be read at all.
pub fn verify(source: &str, questions: Option<&str>, options: &Options) -> Result<Vec<Answer>, Failure> {
    let asked = questions.map_or(loopfold_formats::Asked::Own, loopfold_formats::Asked::File);
    let mut verifier = questions::Verifier::new(source, asked, options)?;
    Ok((0..verifier.questions().len()).map(|index| verifier.answer(index, &mut ())).collect())
}
