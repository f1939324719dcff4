//! Proven bounds on the optimal values of one component, where its numbers have been rounded.
//!
//! If `w(s) ≥ reward + Σ p·w(t)` for a policy's choice in every node, and the policy leaves the component with
//! probability one, then w is not below the policy's values; and likewise with ≤. These are the Bellman inequalities.
//! Such a w is estimated by solving with every reward moved a little to one side. The inequalities are then checked with
//! directed rounding, so nothing rests on the estimate.

use index_vec::IndexVec;
use loopfold_model::Objective;
use rustc_hash::FxHashMap;

use super::end_components::EndComponents;
use super::policy_iteration::{Component, LocalChoice, LocalChoiceId, LocalPolicy};
use super::unsolved::{Solved, Unsolved};
use crate::graph::Position;
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};

/// A reward is moved by so many of the last bits of its node's value. That is more than an estimate's errors.
const MARGIN_BITS: usize = 32;

/// A component of up to so many nodes is eliminated in intervals. In a larger one they could grow too wide.
const MOST_NODES_IN_INTERVALS: usize = 8;

/// A number for each node of a component.
pub type LocalValues = IndexVec<Position, Amount>;

/// Makes the policy optimal, and gives the component's values: exact, or else as intervals that are proven to hold them.
pub fn optimal_values(
    component: &Component<Amount>,
    objective: Objective,
    instant_loops: &EndComponents,
    policy: &mut LocalPolicy,
    budget: &mut Budget,
    meter: &mut Meter,
) -> Solved<LocalValues> {
    // Doubles find a good policy quickly. The exact numbers then confirm it, or go on from it.
    if component.has_alternatives() {
        component.map(Amount::to_f64).optimise(objective, policy, budget, meter)?;
    }
    let is_estimate = policy.len() > MOST_NODES_IN_INTERVALS;
    budget.is_estimating = is_estimate;
    let values = component.optimise(objective, policy, budget, meter);
    budget.is_estimating = false;
    let values = values?.ok_or(Unsolved::Imprecise)?;
    if values.iter().all(Amount::is_exact) && component.choices.items().iter().all(|it| it.reward.is_exact()) {
        return Ok(values);
    }

    let instant_loop_of = |choice: &LocalChoice<Amount>| instant_loops.number_of(choice.original?);
    let instant_loops = component.choices.items().iter().map(instant_loop_of).collect();
    let bounds = Bounds { component, objective, policy, estimates: &values, instant_loops };
    let encloses_policy = !is_estimate || values.iter().all(Amount::is_exact);
    if encloses_policy && bounds.is_policy_optimal() { Ok(values) } else { bounds.prove(budget, meter) }
}

/// A component, with a policy that is optimal as far as rounding lets one tell.
struct Bounds<'a> {
    /// The component.
    component: &'a Component<Amount>,
    /// Whether the reward is maximised or minimised.
    objective: Objective,
    /// The policy.
    policy: &'a LocalPolicy,
    /// About its values.
    estimates: &'a LocalValues,
    /// For each choice that belongs to a loop that takes no time, the number of that loop.
    instant_loops: IndexVec<LocalChoiceId, Option<usize>>,
}

/// Whether the objective certainly does not prefer the candidate.
pub fn is_no_better(objective: Objective, candidate: &Amount, incumbent: &Amount) -> bool {
    match objective {
        Objective::Max => incumbent.is_at_least(candidate),
        Objective::Min => candidate.is_at_least(incumbent),
    }
}

impl Bounds<'_> {
    /// Whether no other choice can be better than the policy's, if the estimates enclose the policy's values.
    fn is_policy_optimal(&self) -> bool {
        self.policy.iter_enumerated().all(|(node, &chosen)| {
            self.component.choice_ids(node).filter(|&other| other != chosen).all(|other| {
                is_no_better(self.objective, &self.component.value_after(other, self.estimates), &self.estimates[node])
            })
        })
    }

    /// Intervals that hold the optimal values.
    fn prove(&self, budget: &mut Budget, meter: &mut Meter) -> Solved<LocalValues> {
        let lower = self.one_side(false, budget, meter)?;
        let upper = self.one_side(true, budget, meter)?;
        Ok(lower.iter().zip(&upper).map(|(lower, upper)| lower.hull(upper, budget.precision())).collect())
    }

    fn one_side(&self, is_upper: bool, budget: &mut Budget, meter: &mut Meter) -> Solved<LocalValues> {
        // The maximum is at least what the policy attains, so that side need only hold for the policy's choices. That no
        // policy does better must hold for every choice.
        let is_for_all = is_upper == (self.objective == Objective::Max);
        let candidate = self.candidate(is_upper, is_for_all, budget, meter)?;
        for (node, &chosen) in self.policy.iter_enumerated() {
            // All nodes of an instant loop have one bound, so the choices that stay in it need no check.
            let is_checked =
                |&id: &LocalChoiceId| if is_for_all { self.instant_loops[id].is_none() } else { id == chosen };
            for choice in self.component.choice_ids(node).filter(is_checked) {
                let after = self.component.value_after(choice, &candidate);
                let holds =
                    if is_upper { candidate[node].is_at_least(&after) } else { after.is_at_least(&candidate[node]) };
                if !holds {
                    return Err(Unsolved::Imprecise);
                }
            }
        }
        Ok(candidate)
    }

    /// A likely bound for every node: the values when each reward is moved by more than the floats' errors.
    fn candidate(
        &self,
        is_upper: bool,
        is_for_all: bool,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Solved<LocalValues> {
        let precision = budget.precision();
        let mut moved = self.component.map(Amount::clone);
        for node in self.policy.indices() {
            let margin = self.estimates[node].size().shifted_down(precision - MARGIN_BITS, precision);
            // The choices of an instant loop are left alone, since a scheduler could repeat them without end.
            for id in self.component.choice_ids(node).filter(|&id| !is_for_all || self.instant_loops[id].is_none()) {
                let reward = moved.reward_mut(id);
                *reward = if is_upper { reward.upper().plus(&margin) } else { reward.lower().minus(&margin) };
            }
        }
        let estimating = &mut Budget::new(0, precision);
        estimating.is_estimating = true;
        let values = if is_for_all {
            moved.optimise(self.objective, &mut self.policy.clone(), estimating, meter)?
        } else {
            moved.evaluate(self.policy, estimating, meter)?
        };
        let mut candidate: LocalValues = values.ok_or(Unsolved::Imprecise)?.iter().map(Amount::middle).collect();
        if is_for_all {
            self.level_instant_loops(&mut candidate, is_upper);
        }
        Ok(candidate)
    }

    /// Gives all nodes of each instant loop the loosest of their bounds.
    fn level_instant_loops(&self, candidate: &mut LocalValues, is_upper: bool) {
        let loop_of = |node| self.component.choice_ids(node).find_map(|id| self.instant_loops[id]);
        let members: Vec<_> = candidate.indices().filter_map(|node| Some((node, loop_of(node)?))).collect();
        let mut loosest: FxHashMap<usize, Amount> = FxHashMap::default();
        for &(node, number) in &members {
            let own = &candidate[node];
            let known = loosest.entry(number).or_insert_with(|| own.clone());
            *known = if is_upper { known.greater(own).upper() } else { known.lesser(own).lower() };
        }
        for (node, number) in members {
            candidate[node] = loosest[&number].clone();
        }
    }
}
