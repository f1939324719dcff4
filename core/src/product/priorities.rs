//! UPPAAL's priorities: a move is dropped in the valuations in which a higher one is possible.
//!
//! Moves are compared by their channels, and then by the highest automaton that takes part. A move that an invariant
//! rules out is not possible, and so stands in the way of nothing.

use loopfold_model::channel::Action;
use loopfold_model::diagnostic::Fallible;

use super::dnf::Dnf;
use super::joint_edge::{JointEdge, Port};
use super::space::{StateId, StateSpace};
use super::ticks::Halt;

/// The priority of a move's channel, and then the highest of its automata.
type Priority = (i32, u32);

impl StateSpace {
    /// Takes from the guard of each of the state's `joints` the valuations in which a higher one is possible.
    pub(super) fn give_way_to_higher(&self, state: StateId, joints: &mut Vec<JointEdge>) -> Result<(), Halt> {
        let mut ranked = Vec::new();
        for (index, joint) in joints.iter().enumerate() {
            ranked.push((self.priority(state, joint)?, index));
        }
        ranked.sort_by_key(|&(priority, _)| std::cmp::Reverse(priority));
        let lowest = ranked.last().map(|&(priority, _)| priority);

        let mut none_is_higher = Dnf::constant(true);
        for level in ranked.chunk_by(|first, second| first.0 == second.0) {
            let left_by_higher = none_is_higher.clone();
            for &(priority, index) in level {
                let joint = &mut joints[index];
                let (automaton, edge) = joint.edges[0];
                let span = self.network.automata[automaton].edges[edge].span;
                let guard = joint.guard.clone().and(&left_by_higher, span)?;
                if Some(priority) != lowest && !guard.is(false) {
                    let possible = joint.guard.clone().and(&self.entry_precondition(state, &joint.edges)?, span)?;
                    none_is_higher = none_is_higher.without(&possible, span)?;
                }
                joint.guard = guard;
            }
        }
        joints.retain(|joint| !joint.guard.is(false));
        Ok(())
    }

    fn priority(&self, state: StateId, joint: &JointEdge) -> Fallible<Priority> {
        let network = &self.network;
        let (automaton, edge) = joint.edges[0];
        let mut of_channel = 0;
        if let Some(used) = network.automata[automaton].edges[edge].action.as_ref().and_then(Action::channel_use) {
            of_channel = network.channels[used.channel].priority(Port::of(used, self.discrete(state))?.element);
        }
        let of_automata = joint.edges.iter().filter_map(|&(automaton, _)| network.priorities.get(automaton));
        Ok((of_channel, of_automata.copied().max().unwrap_or(0)))
    }
}
