//! The expected time of a process in which it is finite: exact if the fractions fit, and otherwise with proven bounds.
//!
//! [`solve`] takes a decision process with its folded loops, and gives the expected time with an optimal policy. That is
//! the ordinary expectation. The paper's Definition 5 adds the delays of whole subruns instead, which taken literally
//! counts a prefix again for each subrun that shares it.

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, limits};

use super::folded::{extra_accuracy, stationary_policies};
use super::loops::{LoopId, LoopPolicy, Loops};
use super::process::{Mdp, NodeId, Policy};
use super::restarted::RESTART_ACCURACY;
use super::termination::Termination;
use super::unsolved::Unsolved;
use super::values::{Problem, Solver};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};

/// The bounds on a value that is not exact agree to so many bits, which is more than a double has.
const ACCURACY: usize = 64;
/// The floats have so many bits more than are wanted of the result. Their sums then fit into two words.
const SPARE_BITS: usize = 54;
/// If the bounds are too far apart, the solver starts again with four times the bits, up to this many times as many.
const MOST_EFFORT: usize = 256;
/// With folded loops the floats are longer to begin with.
const MOST_EFFORT_WITH_LOOPS: usize = 16;

/// A finite expected time, in the unit of the process's delays.
pub struct Solution {
    /// The expected time from the initial node.
    pub value: Amount,
    /// The expected time from each of the nodes that were asked for.
    pub kept_values: Vec<Amount>,
    /// The optimal choice in each node from which a run can end with probability one, outside the folded loops.
    pub policy: Policy,
    /// What the optimal scheduler does in each folded loop that is in no other.
    pub loop_policies: IndexVec<LoopId, LoopPolicy>,
    /// Sets of nodes in which a scheduler could stay for ever without time passing. Each is sorted.
    pub instant_loops: Vec<Vec<NodeId>>,
}

/// Finds the greatest or the least expected time to a final node, where `termination` has no endless run.
///
/// It also gives the values of the nodes in `kept`. One that is inside a folded loop must be an entry of that loop.
pub fn solve(
    mdp: &Mdp,
    termination: Termination,
    loops: &Loops,
    kept: &[NodeId],
    meter: &mut Meter,
) -> Fallible<Solution> {
    let Termination { objective, components, end_components, almost_sure, .. } = termination;
    let allowed = &almost_sure.safe_choices;
    let problem = Problem { mdp, loops, instant_loops: &end_components, objective, allowed };
    let order = if loops.is_empty() { components } else { loops.outermost_order(mdp, allowed) };
    let mut policy = almost_sure.initial_policy;
    let mut loop_policies = stationary_policies(loops, &policy);

    let most_effort = if loops.is_empty() { MOST_EFFORT } else { MOST_EFFORT_WITH_LOOPS };
    let mut effort = 1;
    loop {
        let accuracy = (ACCURACY + 8) * effort;
        let precision = accuracy + bits_for_loops(loops) + SPARE_BITS * effort;
        let budget = Budget::new(if effort == 1 { limits::BITS } else { 0 }, precision);
        let mut solver = Solver::new(problem, (&mut policy, &mut loop_policies), accuracy, budget, meter);
        kept.iter().for_each(|&node| solver.values.keep(node));
        match solver.solve_components(&order, None) {
            Ok(()) if is_accurate(&solver.values[NodeId::INITIAL]) => {
                let value = solver.values[NodeId::INITIAL].greater(&Amount::ZERO);
                let kept_values = kept.iter().map(|&node| solver.values[node].clone()).collect();
                let instant_loops = end_components.into_sets();
                return Ok(Solution { value, kept_values, policy, loop_policies, instant_loops });
            }
            Err(Unsolved::Limit(limit)) => return Err(limit),
            Ok(()) | Err(Unsolved::Imprecise) if effort < most_effort => effort *= 4,
            Ok(()) | Err(Unsolved::Imprecise) => {
                let message = format!(
                    "the value's fraction is too long, and floats of {precision} bits, the limit, do not bound it"
                );
                return Err(Diagnostic::new(Code::Limit, message).into());
            }
        }
    }
}

/// A value such as ½ to the power of 10⁹ need only be known to lie below every double.
pub fn is_accurate(value: &Amount) -> bool {
    value.is_accurate_to(ACCURACY) || value.double_above() <= 0f64.next_up()
}

/// The bits that the deepest nest of folded loops adds to the accuracy that is needed in its innermost layer.
fn bits_for_loops(loops: &Loops) -> usize {
    let bits_for_nest = |innermost| {
        let nest = std::iter::successors(Some(innermost), |&id: &LoopId| loops.all[id].parent);
        nest.map(|id| extra_accuracy(&loops.all[id]) + RESTART_ACCURACY).sum()
    };
    loops.all.indices().map(bits_for_nest).max().unwrap_or(0)
}
