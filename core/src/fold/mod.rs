//! Loops with a bound: a counter, or a clock that runs on to a deadline.
//!
//! Such a loop never returns to the same state, but it does return to the same state **shifted**. Between two values at
//! which something changes, which is a **stretch**, every lap is then like the one before. So the middle of each long
//! stretch is **cut** out, stages 1 and 2 run on the short model that remains, and what they found on the two sides of
//! the cut is compared. If it is the same, the solver is told which **layer** of the decision process stands for all that
//! was left out. If not, the plan is revised, and in the end the loop is unrolled. `docs/method.md` has the argument.
//!
//! | Module | Job |
//! |---|---|
//! | [`drift`] | Notices a long stretch while the zone graph grows |
//! | [`plan`] | Where to cut, and what to try next |
//! | [`proof`], [`counter_layers`], [`clock_layers`] | Whether the layers at each cut are alike |
//! | [`restarts`] | What else is needed where a loop can be started again |
//! | [`layers`] | The loops that cross the cuts, for the solver |
//! | [`pumping`] | The true run to a fault that the short model has |
//!
//! The cuts are made by `product/shortening.rs`, and the layers are summed by `mdp/folded.rs`.

mod clock_layers;
mod counter_layers;
mod drift;
mod layers;
mod plan;
mod proof;
mod pumping;
mod restarts;

pub use drift::{drifts_far, explore_shortened};
pub use layers::Passage;
pub use plan::{Plan, Setback};
pub use proof::{Folding, fold_loops, prove, prove_periods};
pub use pumping::{Pumped, ShortRun};
pub use restarts::{can_cross_again, check_fates};
