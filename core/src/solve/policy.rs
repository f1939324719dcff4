//! Policy iteration within one strongly connected component.

use super::{Budget, Elimination, Scalar};
use crate::Objective;
use crate::explore::meter::Meter;
use crate::graph::Lists;
use loopfold_model::diagnostic::Fallible;

/// Rounding could make two policies take turns for ever. Whatever stops early here is checked by the caller.
const MOST_ROUNDED_ROUNDS: usize = 200;

/// A component whose successors are solved. Its states and its choices are numbered from 0.
pub struct Component<N> {
    /// By state.
    pub choices: Lists<Local<N>>,
    /// By choice: the branches that stay inside.
    pub branches: Lists<(u32, N)>,
}

pub struct Local<N> {
    /// Its number in the whole process.
    pub choice: u32,
    /// The delay, and the expected time after the branches that leave.
    pub gain: N,
    /// The probability of leaving.
    pub exit: N,
}

pub fn is_better<N: Scalar>(objective: Objective, candidate: &N, incumbent: &N) -> bool {
    match objective {
        Objective::Max => candidate.exceeds(incumbent),
        Objective::Min => incumbent.exceeds(candidate),
    }
}

impl<N: Scalar> Component<N> {
    pub fn map<M>(&self, convert: impl Fn(&N) -> M) -> Component<M> {
        let local = |own: &Local<N>| Local { choice: own.choice, gain: convert(&own.gain), exit: convert(&own.exit) };
        let branches = self.branches.map(|(target, probability)| (*target, convert(probability)));
        Component { choices: self.choices.map(local), branches }
    }

    /// Improves a policy that leaves the component for certain, and returns its values.
    ///
    /// Switching only on strict improvement never closes a loop, so the policy keeps leaving. If rounding closes one
    /// all the same, the policy before stands. `None` if the first policy's exits are too small for `N`.
    pub fn optimise(
        &self,
        objective: Objective,
        policy: &mut Vec<usize>,
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<Option<Vec<N>>> {
        let Some(mut values) = self.evaluate(policy, budget, meter)? else { return Ok(None) };
        let mut rounded_rounds = 0;
        while self.choices.items().len() > self.choices.len() && rounded_rounds < MOST_ROUNDED_ROUNDS {
            let Some(improved) = self.improve(objective, policy, values.clone(), budget) else { break };
            let Some(better) = self.evaluate(&improved, budget, meter)? else { break };
            (*policy, values) = (improved, better);
            rounded_rounds += usize::from(!values.iter().all(N::is_exact));
        }
        Ok(Some(values))
    }

    fn evaluate(&self, policy: &[usize], budget: &mut Budget, meter: &mut Meter) -> Fallible<Option<Vec<N>>> {
        let chosen = || policy.iter().map(|&choice| &self.choices.items()[choice]);
        let arcs = policy.iter().zip(0..).flat_map(|(&choice, state)| {
            self.branches[choice].iter().map(move |(target, probability)| (state, *target, probability.clone()))
        });
        let elimination = Elimination::new(chosen().map(|local| local.exit.clone()).collect(), arcs, budget, meter)?;
        Ok(elimination.map(|record| record.values(chosen().map(|local| local.gain.clone()).collect(), budget)))
    }

    /// One sweep, in which later states already see the improvements of earlier ones. `None` if nothing switches.
    fn improve(
        &self,
        objective: Objective,
        policy: &[usize],
        mut values: Vec<N>,
        budget: &mut Budget,
    ) -> Option<Vec<usize>> {
        let (mut improved, mut has_switched) = (policy.to_vec(), false);
        for state in 0..self.choices.len() {
            for choice in self.choices.range(state) {
                if choice == policy[state] && !has_switched {
                    continue;
                }
                let terms =
                    self.branches[choice].iter().map(|(target, weight)| weight.times(&values[*target as usize]));
                let value = terms.fold(self.choices.items()[choice].gain.clone(), |sum, term| sum.plus(&term));
                if is_better(objective, &value, &values[state]) {
                    (improved[state], values[state], has_switched) = (choice, value.kept(budget), true);
                }
            }
        }
        has_switched.then_some(improved)
    }
}
