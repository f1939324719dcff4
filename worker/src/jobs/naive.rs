//! The naive run, which unrolls each cycle until its probability is below Δ. Its budget is the question's limit on
//! states.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::context::WorkerContext;
use crate::job::Job;
use crate::trace::{NaivePage, NaiveRun};
use crate::wire::as_json;

/// Makes the whole naive run, and gives its sum.
#[derive(Serialize, Deserialize)]
pub struct Unroll {
    /// Δ, the probability below which a path is dropped.
    pub delta: f64,
}

/// The output of [`Unroll`].
#[derive(Serialize, Deserialize)]
pub struct Unrolled {
    /// The run, if the model has a finite result.
    #[serde(with = "as_json")]
    pub run: Option<NaiveRun>,
}

impl Job for Unroll {
    const NAME: &'static str = "unroll";
    type Output = Unrolled;

    fn run(self, context: &mut WorkerContext) -> Unrolled {
        let max_states = context.question().options.max_states;
        let mut observer = context.observer();
        Unrolled { run: context.analysis().naive(self.delta, max_states, &mut observer) }
    }
}

/// Gives some consecutive steps of the naive run, since all of them would be too many to send.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NaiveSteps {
    /// Δ, the probability below which a path is dropped.
    pub delta: f64,
    /// The numbers of the steps, from 0.
    pub steps: Range<usize>,
}

impl Job for NaiveSteps {
    const NAME: &'static str = "naive-steps";
    type Output = Option<NaivePage>;

    fn run(self, context: &mut WorkerContext) -> Option<NaivePage> {
        let max_states = context.question().options.max_states;
        context.analysis().naive_page(self.delta, max_states, self.steps)
    }
}
