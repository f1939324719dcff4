//! The paper's method (its Section 3), on the Markov chain that the optimal scheduler leaves.
//!
//! It takes a solved decision process, and gives the chain's cycles: what kind each is, and what the six steps make of
//! it. The expected time itself is known by then, from `mdp`, and depends on nothing here. These sums explain it cycle by
//! cycle.
//!
//! | Module | Job | In the paper |
//! |---|---|---|
//! | [`scheduler`] | The optimal scheduler, in every layer of the folded loops | |
//! | [`chain`], [`nodes`] | The Markov chain, and its strongly connected components | A PTA with no choice between edges |
//! | [`bounded`] | Its loops that have a bound, and their finite series | |
//! | [`cycle`] | One component, and how often a run visits each of its nodes | The cycle π; `ComputeLocationsofCycle` |
//! | [`laps`] | Whether its delays are constant or periodic | Definitions 7, 8 and 12 |
//! | [`transient`], [`passed`] | The laps before its delays repeat | I; the list PASSED |
//! | [`steps`] | The six steps | `SynthDelayFormula`, `AccelConstCycle`, `AccelPeriodCycle` |
//! | [`delta`] | The probability below which the paper stops | Δ |
//! | [`summary`] | The cycles that the report lists | |
//!
//! The chain is finite because its nodes have passed the fixed-point test, which is in `delays/corner_mdp.rs`.

mod bounded;
mod chain;
mod cycle;
mod delta;
mod laps;
mod nodes;
mod passed;
mod scheduler;
mod steps;
mod summary;
mod transient;

pub use bounded::chain_of;
pub use chain::Chain;
pub use cycle::{ByMember, Cycle, cycle_budget};
pub use delta::Delta;
pub use laps::Laps;
pub use nodes::{ChainNodeId, Fold, FoldSum};
pub use passed::Passed;
pub use scheduler::{Place, Scheduler};
pub use steps::{Acceleration, FormulaLap, accelerate};
pub use summary::{describe_bounded_loop, describe_cycle, list_cycles, locations_in_loop};
