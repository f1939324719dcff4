//! The results of the runs without acceleration: the naive run and the simulation.

use loopfold_model::outline::BranchRef;
use serde::{Deserialize, Serialize};

use super::zone::Zone;
use crate::report::Naive;

/// The naive run, without its steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NaiveRun {
    /// Its value and its size, as in the report.
    pub summary: Naive,
    /// The sum after so many states, at a few hundred points from the first state to the last.
    pub curve: Vec<(usize, f64)>,
    /// How many of its states repeat one that lies on a cycle. These are the ones that the paper counts as saved.
    pub repeats_on_cycles: usize,
}

/// Consecutive steps of the naive run, which has one step for each of its states.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NaivePage {
    /// The number of the first step here.
    pub first: usize,
    /// The number of steps in the whole run.
    pub length: usize,
    /// The steps.
    pub steps: Vec<NaiveStep>,
}

/// One state of the naive run. Its clocks are those of the [`Trace`](super::Trace).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NaiveStep {
    /// The step that it was reached from, and by which branch.
    pub parent: Option<(usize, BranchRef)>,
    /// An index into the outline's locations.
    pub location: usize,
    /// The location of each process, in the drawing of the network's automata.
    pub process_locations: Vec<usize>,
    /// The branches there by which it was reached.
    pub process_branches: Vec<BranchRef>,
    /// The location's name, with the values of the variables.
    pub name: String,
    /// How often the path here has been in this location before.
    pub lap: usize,
    /// The probability of the path to it.
    pub probability: f64,
    /// The time spent in it.
    pub delay: f64,
    /// The running total, this step included.
    pub total: f64,
    /// Whether the path ends here.
    pub fate: Fate,
    /// For each clock, whether it may still be read before its next reset. `CLK` is not active.
    pub active: Vec<bool>,
    /// The zone on arrival.
    pub entered: Zone,
    /// The zone once time has passed as far as the invariant allows.
    pub waited: Zone,
    /// The edge that is taken, an index into the outline's edges, with the zone where it fires.
    pub fired: Option<(usize, Zone)>,
}

/// What becomes of a path in a state of the naive run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    /// All of its branches are followed.
    Continues,
    /// The run ends here.
    Final,
    /// One of its branches is dropped, for it re-enters a location with a probability below Δ.
    Cut,
}

/// Random runs under the optimal scheduler.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Simulation {
    /// The termination time of each run that ended.
    pub times: Vec<f64>,
    /// The runs that the budget cut short or left no room for. With any, long runs are under-represented.
    pub cut: usize,
}
