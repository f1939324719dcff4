//! Step 5: update the weights of the branches (the paper's Definition 11).
//!
//! Once the cycle is collapsed, no run takes its branches again. So at each node that has a way out, the branches that
//! stay get the weight 0, and the exits share all of the probability in their old proportions.
//!
//! These weights show the automaton without its cycle. They do not say at which node a run leaves: step 6 does.

use crate::accelerate::cycle::Cycle;
use crate::accelerate::laps::Laps;
use crate::accelerate::nodes::ChainNodeId;
use crate::number::{Amount, Scalar};

/// The weight of one arc, before and after the collapse.
pub struct NewWeight {
    /// The member that it leaves.
    pub source: ChainNodeId,
    /// Its number among that member's arcs.
    pub arc: usize,
    /// The node that it enters.
    pub target: ChainNodeId,
    /// Its probability in the model.
    pub before: Amount,
    /// Its probability without the cycle.
    pub after: Amount,
}

/// The arcs of the members that have a way out, in the order of the cycle.
pub fn new_weights(cycle: &Cycle, laps: &Laps) -> Vec<NewWeight> {
    let mut weights = Vec::new();
    for &source in &laps.repeating {
        let leaving = cycle.exit_probability(source);
        if leaving.is_zero() {
            continue;
        }
        for (arc, (target, before)) in cycle.chain.branches(source).enumerate() {
            // The paper writes this as w + w · (1 - leaving) / leaving.
            let after = if cycle.contains(target) { Amount::ZERO } else { before.over(&leaving) };
            weights.push(NewWeight { source, arc, target, before: before.clone(), after });
        }
    }
    weights
}
