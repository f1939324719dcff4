//! How a caller hears of progress.

use serde::{Deserialize, Serialize};

/// Listens to a running analysis, and lends it a clock. `()` is the observer that does neither.
pub trait Observer {
    /// Called every few thousand states.
    fn progress(&mut self, _progress: Progress) {}

    /// Seconds since any fixed moment. The core has no clock of its own, and reports no times without one.
    fn seconds(&mut self) -> Option<f64> {
        None
    }
}

impl Observer for () {}

/// How far an analysis has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// The work in hand.
    pub phase: Phase,
    /// The states that this phase has handled.
    pub states: usize,
}

/// A stretch of the analysis. It displays as a few words for a progress line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// Building the zone graph and checking that the model is valid.
    Zones,
    /// Finding the delays worth trying, and the states that they lead to.
    Delays,
    /// Computing the value.
    Solving,
    /// The naive run.
    Unrolling,
}

impl std::fmt::Display for Phase {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Zones => "Exploring zones",
            Self::Delays => "Trying critical delays",
            Self::Solving => "Solving",
            Self::Unrolling => "Unrolling",
        })
    }
}
