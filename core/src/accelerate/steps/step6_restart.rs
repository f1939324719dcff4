//! Step 6: restart the Markov chain after the cycle.
//!
//! The paper restarts with probability 1. That is right only if the cycle is entered for certain and left from one
//! location. Here each node that the cycle leads to restarts with the probability that a run really comes to it. Together
//! they get what entered the members, which is I less what has left during the transient.

use std::collections::BTreeMap;

use super::step1_formula::DelayFormula;
use crate::accelerate::cycle::{ByMember, Cycle};
use crate::accelerate::nodes::ChainNodeId;
use crate::number::{Amount, Budget, Scalar};

/// A node outside the cycle at which the analysis goes on.
pub struct Restart {
    /// The node.
    pub node: ChainNodeId,
    /// The probability of leaving for it within one period from the head.
    pub share: Amount,
    /// The probability of ever leaving for it. If all runs enter at the head, it is `reached · share / (1 - σᵏ)`.
    pub probability: Amount,
}

/// The nodes that the cycle leads to.
pub fn restarts(cycle: &Cycle, formula: &DelayFormula, budget: &mut Budget) -> Vec<Restart> {
    let shares = outflow_by_target(cycle, &formula.visits_per_period, budget);
    let probabilities = outflow_by_target(cycle, &formula.visits, budget);
    debug_assert!(
        shares.values().fold(Amount::ZERO, |sum, share| sum.plus(share)).may_equal(&formula.escape),
        "the exits share the probability of leaving within a period"
    );
    let mut restarts = Vec::new();
    for ((node, share), probability) in shares.into_iter().zip(probabilities.into_values()) {
        restarts.push(Restart { node, share, probability });
    }
    restarts
}

/// The probability that these visits send to each node outside.
fn outflow_by_target(cycle: &Cycle, visits: &ByMember, budget: &mut Budget) -> BTreeMap<ChainNodeId, Amount> {
    let mut sums = BTreeMap::new();
    for (target, probability) in cycle.outflow(visits) {
        sums.entry(target).or_insert(Amount::ZERO).add(&probability, budget);
    }
    sums
}
