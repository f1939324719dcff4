//! The distribution of the time whose expectation is the page's result, and its quantiles.

use loopfold_core::unstable::{ask, distribution};
use loopfold_core::{Objective, Options, Question};
use serde::{Deserialize, Serialize};

use crate::context::WorkerContext;
use crate::finding::Finding;
use crate::job::Job;
use crate::trace::Curve;

/// Gives the chance of not being done yet under the worst or the best schedulers, or says why there is none.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Distribution(pub Objective);

impl Job for Distribution {
    const NAME: &'static str = "distribution";
    type Output = Result<Curve, String>;

    fn run(self, context: &mut WorkerContext) -> Self::Output {
        let curve = distribution(&context.question().source, &options_for(self.0, context), &mut context.observer());
        curve.map_err(|failure| failure.errors.into_iter().next().map(|error| error.message).unwrap_or_default())
    }
}

/// Finds the least time by which a run has ended with some probability, exactly.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Quantile {
    /// Whether that is under the worst scheduler or the best.
    pub objective: Objective,
    /// The probability, as it would be written in a model.
    pub probability: String,
}

impl Job for Quantile {
    const NAME: &'static str = "quantile";
    type Output = Finding;

    fn run(self, context: &mut WorkerContext) -> Finding {
        let options = options_for(self.objective, context);
        let question = Question::Quantile(self.probability);
        ask(&context.question().source, &question, &options, &mut context.observer()).outcome.into()
    }
}

fn options_for(objective: Objective, context: &WorkerContext) -> Options {
    let mut options = context.question().options.clone();
    options.objective = Some(objective);
    options
}
