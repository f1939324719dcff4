//! As much of the answer to a question as the page shows. It is smaller than the core's, and crosses the wire as it is.

use loopfold_core::{Diagnostic, Measure, Number, Objective, Outcome, Witness};
use serde::{Deserialize, Serialize};

use crate::wire::as_json;

/// The answer to one question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// What came of the question.
    pub value: Found,
    /// What the run that shows it does, as a sentence, if there is such a run.
    pub witness: Option<String>,
    /// The errors of a refused question, or else the warnings.
    #[serde(with = "as_json")]
    pub diagnostics: Vec<Diagnostic>,
}

/// What comes of a question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Found {
    /// A number.
    Number(Figure),
    /// More than any number, for this reason.
    Infinite(String),
    /// True or false. For a threshold, it has the number that was compared.
    Verdict(bool, Option<Figure>),
    /// No answer. The finding's diagnostics say why.
    Refused,
}

/// A number of the core's, without what only the expected time shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// The nearest double.
    pub value: f64,
    /// The value as a fraction, unless the fractions outgrew their budget.
    pub exact: Option<String>,
    /// Two doubles that enclose the value.
    pub bounds: (f64, f64),
    /// Whether it is the greatest value or the least, unless the two agree.
    pub objective: Option<Objective>,
    /// Whether it is a probability.
    pub is_probability: bool,
    /// Whether the value is only approached.
    pub is_strict: bool,
}

impl From<Number> for Figure {
    fn from(number: Number) -> Self {
        Self {
            value: number.value,
            exact: number.exact,
            bounds: (number.lower, number.upper),
            objective: number.objective,
            is_probability: number.measure == Measure::Probability,
            is_strict: number.strict,
        }
    }
}

impl From<Outcome> for Finding {
    fn from(outcome: Outcome) -> Self {
        let finding = |value, witness: Option<Witness>, diagnostics| Self {
            value,
            witness: witness.map(|witness| witness.message),
            diagnostics,
        };
        match outcome {
            Outcome::Finite(mut number) => {
                let (witness, warnings) = (number.witness.take(), std::mem::take(&mut number.warnings));
                finding(Found::Number((*number).into()), witness, warnings)
            }
            Outcome::Infinite(it) => finding(Found::Infinite(it.message), it.witness, it.warnings),
            Outcome::Verdict(it) => {
                finding(Found::Verdict(it.holds, it.compared.map(Figure::from)), it.witness, it.warnings)
            }
            Outcome::Error(failure) => finding(Found::Refused, None, failure.errors),
            _ => unreachable!("the worker is built with the core, and knows each kind of outcome"),
        }
    }
}
