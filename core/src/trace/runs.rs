//! The naive run and the simulation.

use serde::{Deserialize, Serialize};

use super::Zone;
use crate::Naive;
use loopfold_model::outline::BranchRef;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NaiveRun {
    pub summary: Naive,
    /// The sum after so many states, at a few hundred points from the first state to the last.
    pub curve: Vec<(usize, f64)>,
}

/// Consecutive steps of the naive run, which has one step for each of its states.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NaivePage {
    /// The number of the first step here.
    pub first: usize,
    /// The number of steps in the whole run.
    pub length: usize,
    pub steps: Vec<NaiveStep>,
}

/// One state of the naive run. Its clocks are those of the [`Trace`](super::Trace).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NaiveStep {
    /// The step that it was reached from, and by which branch.
    pub parent: Option<(usize, BranchRef)>,
    pub location: usize,
    pub name: String,
    /// How often the path here has been in this location before.
    pub lap: usize,
    pub probability: f64,
    pub delay: f64,
    /// The running total, this step included.
    pub total: f64,
    pub fate: Fate,
    pub active: Vec<bool>,
    pub entered: Zone,
    pub waited: Zone,
    pub fired: Option<(usize, Zone)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    Continues,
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
