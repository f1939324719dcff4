//! Random runs of the model under the scheduler that the analysis found. One seed always gives the same runs.

use serde::{Deserialize, Serialize};

use crate::context::WorkerContext;
use crate::job::Job;
use crate::trace::Simulation;

/// Gives the termination time of each run, or says why there are none.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Simulate {
    /// The seed of the random numbers.
    pub seed: u64,
    /// How many runs to make.
    pub runs: usize,
}

impl Simulate {
    /// The most edges that all runs together may take. Runs that have not ended by then are cut.
    pub const MOST_EDGES: u64 = 20_000_000;
}

impl Job for Simulate {
    const NAME: &'static str = "simulate";
    type Output = Result<Simulation, String>;

    fn run(self, context: &mut WorkerContext) -> Self::Output {
        let simulation = context.analysis().simulate(self.seed, self.runs, Self::MOST_EDGES);
        simulation.unwrap_or_else(|| Err("This model cannot be simulated.".into()))
    }
}
