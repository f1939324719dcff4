//! The solver's steps, in their order: is the value finite, what is it, and if it was rounded, what bounds it?
//!
//! [`solve`] takes a decision process and an objective, and gives the expected time with an optimal policy. That is the
//! ordinary expectation. The paper's Definition 5 adds the delays of whole subruns instead, which taken literally counts
//! a prefix again for each subrun that shares it.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::value::Rational;
use loopfold_model::{Objective, limits};

use super::almost_sure::almost_sure_states;
use super::bounds::{Bounds, prove_bounds};
use super::end_components::EndComponents;
use super::lasso::Lasso;
use super::process::{Mdp, NodeId, Policy};
use super::values::Problem;
use crate::meter::Meter;
use crate::number::{Amount, Budget};

/// What the solver finds.
pub enum Verdict {
    /// The expected time is a number.
    Finite(Solution),
    /// The expected time is infinite, and this run never ends.
    Infinite(Lasso),
}

/// A finite expected time, in the unit of the process's delays.
pub struct Solution {
    /// The expected time from the initial node.
    pub value: Amount,
    /// Proven bounds on it, if it is not exact.
    pub bounds: Option<Bounds<Rational>>,
    /// The optimal choice in each node from which a run can end with probability one.
    pub policy: Policy,
    /// Sets of nodes in which a scheduler could stay for ever without time passing. Each is sorted.
    pub instant_loops: Vec<Vec<NodeId>>,
}

/// Finds the greatest or the least expected time to a final node.
///
/// `waits_forever` tells the nodes in which a run may stay for good. It only helps to choose a witness.
pub fn solve(
    mdp: &Mdp,
    objective: Objective,
    waits_forever: &dyn Fn(NodeId) -> bool,
    meter: &mut Meter,
) -> Fallible<Verdict> {
    let components = mdp.components(|_| true);

    // The maximum is infinite if a scheduler can stay in a set of nodes while time passes. The minimum would never do
    // that, so it only looks for the loops that take no time.
    let may_repeat = |choice| objective == Objective::Max || mdp.delay(choice) == 0;
    let end_components = EndComponents::new(mdp, &components, may_repeat);
    if let Some(choice) = end_components.choices().find(|&choice| mdp.delay(choice) > 0) {
        return Ok(Verdict::Infinite(Lasso::through(mdp, choice, &end_components)));
    }

    // Both values are infinite if no scheduler ends with probability one.
    let almost_sure = almost_sure_states(mdp);
    let mut policy = almost_sure.initial_policy;
    if policy[NodeId::INITIAL].is_none() && !mdp.is_final(NodeId::INITIAL) {
        return Ok(Verdict::Infinite(Lasso::into_dead_end(mdp, &almost_sure.reaching_policy, waits_forever)));
    }

    let problem = Problem { mdp, components: &components, objective, allowed: &almost_sure.safe_choices };
    let mut budget = Budget::new(limits::BITS);
    let mut values = problem.expected_times(&mut policy, &mut budget, meter)?;
    let mut bounds = None;
    if budget.has_rounded() {
        bounds = Some(prove_bounds(&problem, &mut values, &mut policy, &end_components, meter)?);
    }
    let value = values.swap_remove(NodeId::INITIAL);
    Ok(Verdict::Finite(Solution { value, bounds, policy, instant_loops: end_components.into_sets() }))
}
