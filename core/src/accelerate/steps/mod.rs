//! The paper's six steps (its Section 3), each in a file of its own. [`accelerate`] takes them in order, for one cycle.
//!
//! They run when a trace is asked for, and the stepper shows their results. [`check`](crate::check) takes only step 2.
//! `docs/method.md` says where they differ from the paper, and why.

mod step1_formula;
mod step2_iterations;
mod step3_total_delay;
mod step4_zone;
mod step5_weights;
mod step6_restart;

pub use step1_formula::FormulaLap;
use step1_formula::{DelayFormula, delay_formula};
pub use step2_iterations::iterations;
use step3_total_delay::{TotalDelay, total_delay};
use step4_zone::accelerated_zone;
use step5_weights::{NewWeight, new_weights};
use step6_restart::{Restart, restarts};

use super::cycle::{ByMember, Cycle};
use super::delta::Delta;
use super::laps::Laps;
use crate::number::Budget;
use crate::zones::TimedZone;

/// What the six steps make of one cycle.
pub struct Acceleration {
    /// Step 1: the formula φ for the expected time of all laps.
    pub formula: DelayFormula,
    /// Step 2: n, the last lap that is entered with a probability of Δ or more.
    pub iterations: Option<u64>,
    /// Step 3: the value of the formula.
    pub total: TotalDelay,
    /// Step 4: the zone after n laps, if the cycle has one.
    pub zone: Option<TimedZone>,
    /// Step 5: the weights of the branches once the cycle is gone.
    pub weights: Vec<NewWeight>,
    /// Step 6: where the analysis goes on, and with what probability.
    pub restarts: Vec<Restart>,
}

/// Collapses a cycle.
///
/// `entering` is the probability of entering at each member, and `entry_zone` the zone in which the first lap starts.
pub fn accelerate(
    cycle: &Cycle,
    laps: &Laps,
    entering: ByMember,
    entry_zone: &TimedZone,
    delta: &Delta,
    budget: &mut Budget,
) -> Acceleration {
    let formula = delay_formula(cycle, laps, entering, budget);
    let iterations = iterations(&laps.entered, &laps.sigma, delta);
    let total = total_delay(cycle.chain, &formula, laps, iterations, delta);
    let zone = iterations.and_then(|n| accelerated_zone(cycle.chain, laps, entry_zone, n));
    let weights = new_weights(cycle, laps);
    let restarts = restarts(cycle, &formula, budget);
    Acceleration { formula, iterations, total, zone, weights, restarts }
}
