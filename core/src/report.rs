//! The answer, as plain data. Its serde form is the JSON report.

use serde::{Deserialize, Serialize};

use loopfold_model::{Diagnostic, Objective, PathStep};

/// The outcome of an analysis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Report {
    /// The expected time is a number.
    Finite(Finite),
    /// The expected time is infinite.
    Infinite(Infinite),
    /// The model is faulty, or a limit was reached.
    Error(Failure),
}

/// A finite expected time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finite {
    /// The question that was answered.
    pub objective: Objective,
    /// The label, the locations or the condition that ends a run.
    #[serde(default)]
    pub target: String,
    /// The nearest double, or the largest one if the value is larger still.
    pub value: f64,
    /// The value as a fraction in lowest terms, or `None` if the fractions outgrew their budget.
    pub exact: Option<String>,
    /// A double that is not above the value.
    pub lower: f64,
    /// A double that is not below the value, unless no double is that large.
    pub upper: f64,
    /// The size of the graph that was solved.
    pub states: usize,
    /// The components that were collapsed, in the order that a run meets them.
    pub cycles: Vec<Cycle>,
    /// The naive run, if it was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub naive: Option<Naive>,
    /// The optimal scheduler, if it was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scheduler: Option<SchedulerTable>,
    /// What is odd about the model, though not wrong.
    pub warnings: Vec<Diagnostic>,
}

/// A scheduler, as a table of rules.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SchedulerTable {
    /// One rule for each different thing that it does in each location that it reaches.
    pub rules: Vec<Rule>,
    /// `false` if some laps of a bounded loop are summed together without rules of their own.
    pub complete: bool,
}

/// One rule of a [`SchedulerTable`]: in this location, wait until then, and take that edge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rule {
    /// The location that it is for.
    pub location: String,
    /// The arrivals that it is for, such as `x = 2, n = 1`. Empty if it is the location's only rule.
    pub when: Vec<String>,
    /// When to leave, such as `wait until x = 4` or `leave at once`.
    pub wait: String,
    /// The edge's action, if it has one.
    pub action: Option<String>,
    /// The locations that the edge's branches lead to.
    pub targets: Vec<String>,
    /// The line on which the edge is written, from 1.
    pub line: Option<u32>,
}

/// A collapsed component of the Markov chain that the optimal scheduler leaves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cycle {
    /// Its locations, each once, from the one where it is entered.
    pub locations: Vec<String>,
    /// How its laps behave.
    pub kind: CycleKind,
    /// The number of laps after which their delays repeat.
    pub period: usize,
    /// σ, the probability of completing one lap.
    pub probability: f64,
    /// The largest n with I·σⁿ ≥ Δ, where I is the probability of entering. `None` from 2⁶⁴ on.
    pub iterations: Option<u64>,
    /// For a loop that a counter or a deadline bounds, the most laps that a run can make, in decimal. Its `iterations`
    /// are then fewer than these.
    #[serde(default)]
    pub laps: Option<String>,
}

/// How the laps of a [`Cycle`] behave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum CycleKind {
    /// After a transient, every lap takes the same time.
    Constant,
    /// After a transient, the laps' delays repeat with a period above one.
    Periodic,
    /// Several cycles nest or intersect.
    Nested,
}

/// The result of unrolling cycles until their probability falls below Δ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Naive {
    /// The sum that it reached, which falls short of the true value if any path was cut.
    pub value: f64,
    /// The states that it explored.
    pub states: usize,
    /// `false` if it ran out of states before every path had ended.
    pub complete: bool,
    /// How long it took, if the [`Observer`](crate::Observer) has a clock.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
}

/// An infinite expected time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Infinite {
    /// The question that was answered.
    pub objective: Objective,
    /// The label, the locations or the condition that ends a run.
    #[serde(default)]
    pub target: String,
    /// A run that never ends.
    pub witness: Witness,
    /// What is odd about the model, though not wrong.
    pub warnings: Vec<Diagnostic>,
}

/// A run that avoids the final locations for ever, or that shows a verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// How the run goes on after its path.
    pub reason: Reason,
    /// The same, as a sentence.
    pub message: String,
    /// The way from the initial state to where `repeats` begins.
    pub path: Vec<PathStep>,
    /// One lap of the loop, or the one state in which time passes for ever. It is empty for a run that stops.
    pub repeats: Vec<PathStep>,
}

/// How a [`Witness`] goes on after its path. [`check`](crate::check) gives only the first two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// Time passes for ever in one location.
    WaitsForever,
    /// A loop is repeated for ever.
    LoopsForever,
    /// The run of a verdict or a bound comes to a state that shows it. What follows does not matter.
    Reaches,
    /// The run of a verdict can go no further: it is in a deadlock, or where the model's runs end.
    Stops,
}

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// At least one error.
    pub errors: Vec<Diagnostic>,
}

impl From<Vec<Diagnostic>> for Report {
    fn from(errors: Vec<Diagnostic>) -> Self {
        Self::Error(Failure { errors })
    }
}
