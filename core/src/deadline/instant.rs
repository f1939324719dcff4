//! The values, for one deadline, of nodes that lead to each other without time passing.
//!
//! A scheduler must leave them in the end. So they are a small problem of the kind that the solver has in each component,
//! in which the arcs that leave, or take time, have values that are known.

use std::rc::Rc;

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic};

use super::timed::TimedProcess;
use crate::graph::{Lists, Position};
use crate::mdp::{ChoiceId, Component, LocalChoice, LocalPolicy, Mdp, NodeId, Termination, Unsolved, optimal_values};
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};

/// The loops of a process that take no time.
pub struct InstantLoops<'a> {
    mdp: &'a Mdp,
    /// It has the loops that a scheduler could stay in, and a policy that leaves them.
    termination: Termination,
}

impl<'a> InstantLoops<'a> {
    /// Finds them.
    pub fn new(process: &TimedProcess<'a>) -> Self {
        Self { mdp: process.mdp, termination: Termination::of_instant_loops(process.mdp, process.objective) }
    }

    /// The optimal values of the members, which are sorted, given what each arc of the process is worth.
    pub fn values(
        &self,
        members: &IndexVec<Position, NodeId>,
        of_arcs: &[Rc<Amount>],
        budget: &mut Budget,
        meter: &mut Meter,
    ) -> Fallible<IndexVec<Position, Amount>> {
        let mut component = Component { choices: Lists::default(), inner_arcs: Lists::default() };
        for &node in members {
            let mut choices = Vec::new();
            for choice in self.mdp.choices(node) {
                let (local, inner_arcs) = self.split(choice, members, of_arcs, budget);
                choices.push(local);
                component.inner_arcs.push(inner_arcs);
            }
            component.choices.push(choices);
        }
        let Termination { objective, end_components, almost_sure, .. } = &self.termination;
        let leaving =
            |(position, &node): (Position, &NodeId)| component.local_id(position, almost_sure.initial_policy[node]);
        let mut policy: LocalPolicy = members.iter_enumerated().map(leaving).collect();
        optimal_values(&component, *objective, end_components, &mut policy, budget, meter).map_err(
            |cause| match cause {
                Unsolved::Limit(limit) => limit,
                Unsolved::Imprecise => {
                    let message = "the fractions are too long, and floats do not bound a loop that takes no time";
                    Diagnostic::new(Code::Limit, message).into()
                }
            },
        )
    }

    /// The choice with the arcs that leave summed up, and the arcs that stay among the members.
    fn split(
        &self,
        choice: ChoiceId,
        members: &IndexVec<Position, NodeId>,
        of_arcs: &[Rc<Amount>],
        budget: &mut Budget,
    ) -> (LocalChoice<Amount>, Vec<(Position, Amount)>) {
        let mut local = LocalChoice { original: Some(choice), reward: Amount::ZERO, exit: Amount::ZERO };
        let mut inner_arcs = Vec::new();
        for ((target, probability), number) in self.mdp.branches(choice).zip(self.mdp.arc_numbers(choice)) {
            match members.binary_search(&target) {
                Ok(position) if self.mdp.delay(choice) == 0 => inner_arcs.push((position, probability.clone())),
                _ => {
                    local.reward.add(&probability.times(&of_arcs[number]), budget);
                    local.exit.add(probability, budget);
                }
            }
        }
        (local, inner_arcs)
    }
}
