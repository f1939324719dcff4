//! A question and its answer, as plain data. An answer's serde form is its JSON report.

use serde::{Deserialize, Serialize};

use loopfold_model::{Diagnostic, Objective};

use crate::report::{Cycle, Failure, Naive, SchedulerTable, Witness};

/// What [`ask`](crate::ask) is to answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Question {
    /// A question in PRISM's syntax or in UPPAAL's, such as `Pmin=? [ F<=10 Done ]` or `A[] not deadlock`.
    Query(String),
    /// The model's own question of this name.
    Property(String),
    /// The least time by which the run has ended with this probability, such as `0.999`, under every scheduler. With the
    /// objective `Min` it is under some scheduler. The target is that of [`check`](crate::check).
    Quantile(String),
}

/// The answer to one question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// The question's name, or else its text.
    pub name: String,
    /// The question's text.
    pub query: String,
    /// What came of it.
    #[serde(flatten)]
    pub outcome: Outcome,
}

/// What comes of a question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "status", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// A number.
    Finite(Box<Number>),
    /// More than any number.
    Infinite(Box<Unbounded>),
    /// True or false.
    Verdict(Box<Verdict>),
    /// The question or the model is faulty, the question is of a kind that is not answered, or a limit was reached.
    Error(Failure),
}

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Measure {
    /// An expected time, or a quantile of the time.
    Time,
    /// A probability.
    Probability,
    /// An expected reward other than the time.
    Reward,
    /// The bound that `sup` or `inf` asks for.
    Value,
}

/// An answer that is a number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Number {
    /// What it measures.
    pub measure: Measure,
    /// Whether it is the greatest value or the least. `None` where the question asks for the value that both have.
    pub objective: Option<Objective>,
    /// The states that a run is to come to, unless the question has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<String>,
    /// The nearest double, or the largest one if the value is larger still.
    pub value: f64,
    /// The value as a fraction in lowest terms, or `None` if the fractions outgrew their budget.
    pub exact: Option<String>,
    /// A double that is not above the value.
    pub lower: f64,
    /// A double that is not below the value, unless no double is that large.
    pub upper: f64,
    /// Whether a bound or a quantile is only approached: a clock stays below its `sup`, or a run ends just after then.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub strict: bool,
    /// The states that were built.
    pub states: usize,
    /// The cycles that were collapsed. They are listed for an expected time only.
    pub cycles: Vec<Cycle>,
    /// The naive run of an expected time, if it was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub naive: Option<Naive>,
    /// The optimal scheduler of an expected time, if it was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scheduler: Option<SchedulerTable>,
    /// For `sup` and `inf`, a run that comes to the bound, or near it if it is strict.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// What is odd about the model, though not wrong.
    pub warnings: Vec<Diagnostic>,
}

/// An answer that is more than any number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unbounded {
    /// What it measures.
    pub measure: Measure,
    /// Whether it is the greatest value or the least. `None` where the question asks for the value that both have.
    pub objective: Option<Objective>,
    /// The states that a run is to come to, unless the question has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<String>,
    /// Why it is infinite, as a sentence.
    pub message: String,
    /// A run that shows it, if one run can.
    pub witness: Option<Witness>,
    /// The states that were built.
    pub states: usize,
    /// What is odd about the model, though not wrong.
    pub warnings: Vec<Diagnostic>,
}

/// An answer that is true or false.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the model has the property.
    pub holds: bool,
    /// A run that shows it: an example for `E<>` and `E[]` where they hold, or a counterexample for the others.
    pub witness: Option<Witness>,
    /// For a threshold, the finite number that was compared with it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub compared: Option<Number>,
    /// The states that were built.
    pub states: usize,
    /// What is odd about the model, though not wrong.
    pub warnings: Vec<Diagnostic>,
}

impl From<Vec<Diagnostic>> for Outcome {
    fn from(errors: Vec<Diagnostic>) -> Self {
        Self::Error(Failure { errors })
    }
}
