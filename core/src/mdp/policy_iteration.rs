//! Policy iteration within one strongly connected component (Howard, *Dynamic Programming and Markov Processes*, 1960).
//!
//! It takes a policy that leaves the component with probability one, and alternates between evaluating the policy and
//! switching to better choices. It switches only on strict improvement. That never closes a loop that takes no time, so
//! every policy on the way leaves the component too.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::Objective;
use loopfold_model::diagnostic::Fallible;

use super::elimination::{Elimination, Transition};
use super::process::ChoiceId;
use crate::graph::{Lists, Position};
use crate::meter::Meter;
use crate::number::{Budget, Scalar};

/// Rounding could make two policies take turns for ever. Whatever stops early here is checked by the caller.
const MOST_INEXACT_ITERATIONS: usize = 200;

define_index_type! {
    /// A choice, numbered across the nodes of one component.
    pub struct LocalChoiceId = u32;
}

/// The choice in each node of a component.
pub type LocalPolicy = IndexVec<Position, LocalChoiceId>;

/// A component whose successors are solved, so that it is a small decision process of its own.
pub struct Component<N> {
    /// The choices of each node, in the order of their numbers in the whole process.
    pub choices: Lists<Position, LocalChoice<N>>,
    /// The arcs of each choice that stay inside, with their probabilities.
    pub inner_arcs: Lists<LocalChoiceId, (Position, N)>,
}

/// A choice, with the arcs that leave the component summed up.
pub struct LocalChoice<N> {
    /// Its number in the whole process, unless it is a shortcut through a folded loop.
    pub original: Option<ChoiceId>,
    /// Its own reward, plus the expected value of the arcs that leave.
    pub reward: N,
    /// The probability of leaving.
    pub exit: N,
}

/// Whether the objective strictly prefers the candidate.
pub fn is_better<N: Scalar>(objective: Objective, candidate: &N, incumbent: &N) -> bool {
    match objective {
        Objective::Max => candidate.exceeds(incumbent),
        Objective::Min => incumbent.exceeds(candidate),
    }
}

impl<N: Scalar> Component<N> {
    /// The same component in another kind of number.
    pub fn map<M>(&self, convert: impl Fn(&N) -> M) -> Component<M> {
        let choices = self.choices.map(|choice| LocalChoice {
            original: choice.original,
            reward: convert(&choice.reward),
            exit: convert(&choice.exit),
        });
        let inner_arcs = self.inner_arcs.map(|(target, probability)| (*target, convert(probability)));
        Component { choices, inner_arcs }
    }

    /// Whether there is more than one policy.
    pub fn has_alternatives(&self) -> bool {
        self.choices.items().len() > self.choices.len()
    }

    /// The choice with this number.
    pub fn choice(&self, id: LocalChoiceId) -> &LocalChoice<N> {
        &self.choices.items()[id.index()]
    }

    /// The reward of the choice with this number.
    pub fn reward_mut(&mut self, id: LocalChoiceId) -> &mut N {
        &mut self.choices.items_mut()[id.index()].reward
    }

    /// The numbers of the node's choices.
    pub fn choice_ids(&self, node: Position) -> impl Iterator<Item = LocalChoiceId> + use<N> {
        self.choices.range(node).map(LocalChoiceId::new)
    }

    /// The value of taking the choice once, if the nodes have these values afterwards.
    pub fn value_after(&self, choice: LocalChoiceId, values: &IndexVec<Position, N>) -> N {
        let mut value = self.choice(choice).reward.clone();
        for (target, probability) in &self.inner_arcs[choice] {
            value = value.plus(&probability.times(&values[*target]));
        }
        value
    }

    /// The number here of one of the node's choices in the whole process.
    pub fn local_id(&self, node: Position, original: Option<ChoiceId>) -> LocalChoiceId {
        let within_node = self.choices[node].partition_point(|choice| choice.original < original);
        LocalChoiceId::new(self.choices.range(node).start + within_node)
    }

    /// Makes the policy optimal, and returns its values.
    ///
    /// If rounding closes a loop, the policy before stands. Returns `None` if the probabilities of leaving under the
    /// first policy are too small for `N`.
    pub fn optimise(
        &self,
        objective: Objective,
        policy: &mut LocalPolicy,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Option<IndexVec<Position, N>>> {
        let Some(mut values) = self.evaluate(policy, budget, meter)? else { return Ok(None) };
        let mut inexact_iterations = 0;
        while self.has_alternatives() && inexact_iterations < MOST_INEXACT_ITERATIONS {
            let Some(improved) = self.improve(objective, policy, values.clone(), budget) else { break };
            let Some(better) = self.evaluate(&improved, budget, meter)? else { break };
            if better.iter().chain(&values).all(N::is_exact) {
                let is_worse = |(old, new): (&N, &N)| is_better(objective, old, new);
                debug_assert!(!values.iter().zip(&better).any(is_worse), "improving a policy makes no node worse");
            }
            *policy = improved;
            values = better;
            if !values.iter().all(N::is_exact) {
                inexact_iterations += 1;
            }
        }
        Ok(Some(values))
    }

    /// Policy evaluation: the values of the Markov chain that the policy leaves. `None` if that chain may never be left.
    pub fn evaluate(
        &self,
        policy: &LocalPolicy,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Option<IndexVec<Position, N>>> {
        let exits = policy.iter().map(|&choice| self.choice(choice).exit.clone()).collect();
        let transitions = policy.iter_enumerated().flat_map(|(source, &choice)| {
            let arcs = self.inner_arcs[choice].iter().cloned();
            arcs.map(move |(target, probability)| Transition { source, target, probability })
        });
        let Some(elimination) = Elimination::new(exits, transitions, budget, meter)? else { return Ok(None) };
        let rewards = policy.iter().map(|&choice| self.choice(choice).reward.clone()).collect();
        Ok(Some(elimination.values(rewards, budget)))
    }

    /// Policy improvement: one sweep, in which later nodes already see the improvements of earlier ones, as in the
    /// method of Gauss and Seidel. Returns `None` if no choice is better than the policy's.
    fn improve(
        &self,
        objective: Objective,
        policy: &LocalPolicy,
        mut values: IndexVec<Position, N>,
        budget: &mut Budget,
    ) -> Option<LocalPolicy> {
        let mut improved = policy.clone();
        let mut has_switched = false;
        for node in policy.indices() {
            for choice in self.choice_ids(node) {
                // Until some value has changed, the policy's own choice gives just the value that the node has.
                if choice == policy[node] && !has_switched {
                    continue;
                }
                let value = self.value_after(choice, &values);
                if is_better(objective, &value, &values[node]) {
                    improved[node] = choice;
                    values[node] = value.within(budget);
                    has_switched = true;
                }
            }
        }
        has_switched.then_some(improved)
    }
}
