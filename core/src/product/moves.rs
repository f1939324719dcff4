//! The moves out of a discrete state: which edges its variables allow, and which of those fire together.
//!
//! An edge without an action is a move by itself. Each synchronisation vector gives a move for every way of picking one
//! edge from each participant, and each sender on a [channel](super::channels) one for every way of being heard. A move's
//! guard is the conjunction of its edges' guards.

use std::rc::Rc;

use loopfold_model::channel::Action;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Synchronisation;
use loopfold_model::{ActionId, AutomatonId};

use super::channels::joint_edges_of_sender;
use super::dnf::Dnf;
use super::joint_edge::{EnabledEdge, JointEdge, Offer};
use super::space::{Move, StateId, StateSpace};
use super::ticks::Halt;
use super::updates::check_fan_out;

impl StateSpace {
    /// Finds the state's moves. Returns whether that had not been done yet.
    pub fn find_moves(&mut self, state: StateId) -> Result<bool, Halt> {
        if self.states[state].has_moves {
            return Ok(false);
        }
        let network = Rc::clone(&self.network);
        let enabled = self.enabled_edges(state)?;
        let mut joints = Vec::new();
        for edge in &enabled {
            match edge.offer {
                Offer::Alone => joints.push(JointEdge::of(edge)),
                Offer::Send(port) => joints.extend(joint_edges_of_sender(edge, port, &enabled, &network)?),
                Offer::Shared(_) | Offer::Receive(_) => {}
            }
            check_fan_out(joints.len(), edge.span)?;
        }
        for (id, synchronisation) in network.synchronisations.iter_enumerated() {
            let shared = joint_edges_of_vector(synchronisation, &enabled)?;
            joints.extend(shared.into_iter().map(|joint| JointEdge { synchronisation: Some(id), ..joint }));
        }
        self.keep_committed(state, &mut joints);
        if network.has_priorities() {
            self.give_way_to_higher(state, &mut joints)?;
        }

        let first = self.moves.next_idx();
        for joint in joints {
            let edges = self.edge_lists.intern(&joint.edges);
            let guard = self.intern_guard(&joint.guard);
            let synchronisation = joint.synchronisation.into();
            self.moves.push(Move { source: state, edges, synchronisation, guard, outcomes: 0..0 });
        }
        self.states[state].moves = first..self.moves.next_idx();
        self.states[state].has_moves = true;
        Ok(true)
    }

    /// The edges whose guards the variables do not make false, by automaton and then as they are written.
    fn enabled_edges(&self, state: StateId) -> Result<Vec<EnabledEdge>, Halt> {
        let discrete = self.discrete(state);
        let mut enabled = Vec::new();
        for (automaton, written) in self.network.automata.iter_enumerated() {
            for &edge in self.edges_from(automaton, discrete.location_of(automaton)) {
                let on_edge = |halt| self.on_edges(halt, &[(automaton, edge)]);
                let written = &written.edges[edge];
                let guard = self.pieces_of(&written.guard, state).map_err(on_edge)?;
                if guard.is(false) {
                    continue;
                }
                let offer = match &written.action {
                    None => Offer::Alone,
                    Some(Action::Shared(action)) => Offer::Shared(*action),
                    Some(Action::Channel(used)) => Offer::of(used, discrete).map_err(|error| on_edge(error.into()))?,
                };
                enabled.push(EnabledEdge { automaton, edge, offer, guard, span: written.span });
            }
        }
        Ok(enabled)
    }

    /// While some automaton is in a committed location, a move must take one out of such a location.
    fn keep_committed(&self, state: StateId, joints: &mut Vec<JointEdge>) {
        if self.locations(state).any(|location| location.is_committed) {
            let discrete = self.discrete(state);
            let is_committed = |automaton: AutomatonId| {
                self.network.automata[automaton].locations[discrete.location_of(automaton)].is_committed
            };
            joints.retain(|joint| joint.edges.iter().any(|&(automaton, _)| is_committed(automaton)));
        }
    }
}

/// Every way of picking an enabled edge from each participant, such that their guards can hold together.
fn joint_edges_of_vector(synchronisation: &Synchronisation, enabled: &[EnabledEdge]) -> Fallible<Vec<JointEdge>> {
    let offers = |&(automaton, action): &(AutomatonId, ActionId)| {
        enabled.iter().filter(move |edge| edge.automaton == automaton && edge.offer == Offer::Shared(action))
    };
    let participants = &synchronisation.participants;
    if participants.is_empty() || participants.iter().any(|participant| offers(participant).next().is_none()) {
        return Ok(Vec::new());
    }
    let mut joints = vec![JointEdge::without_edges(Dnf::constant(true))];
    for participant in participants {
        let mut extended = Vec::new();
        for joint in &joints {
            for offer in offers(participant) {
                extended.extend(joint.joined_by(offer)?);
                check_fan_out(extended.len(), offer.span)?;
            }
        }
        joints = extended;
    }
    Ok(joints)
}
