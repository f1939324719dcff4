//! The paper's method (its Section 3), on the Markov chain that the optimal scheduler leaves.
//!
//! It takes a solved decision process, and gives the chain's cycles: what kind each is, and what the six steps make of
//! it. The expected time itself is known by then, from `mdp`, and depends on nothing here. These sums explain it cycle by
//! cycle.
//!
//! | Module | Job | In the paper |
//! |---|---|---|
//! | [`chain`] | The Markov chain, and its strongly connected components | A PTA with no choice between edges |
//! | [`cycle`] | One component, and how often a run visits each of its nodes | The cycle π; `ComputeLocationsofCycle` |
//! | [`laps`] | Whether its delays are constant or periodic | Definitions 7, 8 and 12 |
//! | [`transient`], [`passed`] | The laps before its delays repeat | I; the list PASSED |
//! | [`steps`] | The six steps | `SynthDelayFormula`, `AccelConstCycle`, `AccelPeriodCycle` |
//! | [`delta`] | The probability below which the paper stops | Δ |
//! | [`summary`] | The cycles that the report lists | |
//!
//! The chain is finite because its nodes have passed the fixed-point test, which is in `delays/corner_mdp.rs`.

mod chain;
mod cycle;
mod delta;
mod laps;
mod passed;
mod steps;
mod summary;
mod transient;

pub use chain::{Chain, ChainNodeId, Origin};
pub use cycle::{ByMember, Cycle, cycle_budget};
pub use delta::Delta;
pub use laps::Laps;
pub use passed::Passed;
pub use steps::{Acceleration, FormulaLap, accelerate};
pub use summary::{describe_cycle, list_cycles};
