//! One point of a sweep: the question with another value for one constant. It leaves the kept analysis alone.

use loopfold_core::{Naive, Report, check};
use serde::{Deserialize, Serialize};

use crate::context::{Question, WorkerContext};
use crate::job::Job;
use crate::wire::as_json;

/// Solves and unrolls the model at one value of a constant.
#[derive(Serialize, Deserialize)]
pub struct SweepPoint {
    /// The constant's name.
    pub constant: String,
    /// Its value, as it would be written in a model.
    pub value: String,
    /// Δ, for the naive run.
    pub delta: f64,
}

/// As much of a report as a sweep plots.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SweepOutcome {
    /// The expected time is a number.
    Finite {
        /// The expected time.
        value: f64,
        /// The states of the accelerated run.
        states: usize,
        /// The naive run.
        #[serde(with = "as_json")]
        naive: Option<Naive>,
    },
    /// The expected time is infinite.
    Infinite,
    /// The model is refused, and this is the first error's message.
    Error(String),
}

impl Job for SweepPoint {
    const NAME: &'static str = "sweep-point";
    type Output = SweepOutcome;

    fn run(self, context: &mut WorkerContext) -> SweepOutcome {
        let Question { source, options } = context.question();
        let mut options = options.clone();
        options.constants.insert(self.constant, self.value);
        options.naive = true;
        options.delta = self.delta;
        match check(source, &options) {
            Report::Finite(finite) => {
                SweepOutcome::Finite { value: finite.value, states: finite.states, naive: finite.naive }
            }
            Report::Infinite(_) => SweepOutcome::Infinite,
            Report::Error(failure) => {
                let first = failure.errors.into_iter().next();
                SweepOutcome::Error(first.map(|error| error.message).unwrap_or_default())
            }
        }
    }
}
