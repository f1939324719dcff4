//! The moves out of a discrete state: which edges its variables allow, and which of those fire together.
//!
//! An edge without an action is a move by itself. Each synchronisation vector gives a move for every way of picking one
//! edge from each participant. A move's guard is the conjunction of its edges' guards.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Synchronisation;
use loopfold_model::{ActionId, AutomatonId, EdgeId, Span, SynchronisationId};

use super::dnf::Dnf;
use super::space::{Move, StateId, StateSpace};
use super::ticks::Halt;
use super::updates::check_fan_out;

/// An edge whose guard the variables do not make false.
struct EnabledEdge {
    automaton: AutomatonId,
    edge: EdgeId,
    action: Option<ActionId>,
    guard: Dnf,
    span: Span,
}

/// Edges of different automata, with the conjunction of their guards.
struct JointEdge {
    edges: Vec<(AutomatonId, EdgeId)>,
    guard: Dnf,
}

impl StateSpace {
    /// Finds the state's moves. Returns whether that had not been done yet.
    pub fn find_moves(&mut self, state: StateId) -> Result<bool, Halt> {
        if self.states[state].has_moves {
            return Ok(false);
        }
        let first = self.moves.next_idx();
        let enabled = self.enabled_edges(state)?;
        for alone in enabled.iter().filter(|edge| edge.action.is_none()) {
            self.add_move(state, &[(alone.automaton, alone.edge)], None, &alone.guard);
        }
        let network = Rc::clone(&self.network);
        for (id, synchronisation) in network.synchronisations.iter_enumerated() {
            for joint in joint_edges(synchronisation, &enabled)? {
                self.add_move(state, &joint.edges, Some(id), &joint.guard);
            }
        }
        self.states[state].moves = first..self.moves.next_idx();
        self.states[state].has_moves = true;
        Ok(true)
    }

    fn enabled_edges(&self, state: StateId) -> Result<Vec<EnabledEdge>, Halt> {
        let discrete = self.discrete(state);
        let mut enabled = Vec::new();
        for (automaton, written) in self.network.automata.iter_enumerated() {
            for &edge in self.edges_from(automaton, discrete.location_of(automaton)) {
                let written = &written.edges[edge];
                let guard = self.pieces_of(&written.guard, state)?;
                if !guard.is(false) {
                    enabled.push(EnabledEdge { automaton, edge, action: written.action, guard, span: written.span });
                }
            }
        }
        Ok(enabled)
    }

    fn add_move(
        &mut self,
        source: StateId,
        edges: &[(AutomatonId, EdgeId)],
        synchronisation: Option<SynchronisationId>,
        guard: &Dnf,
    ) {
        let edges = self.edge_lists.intern(edges);
        let guard = self.intern_guard(guard);
        self.moves.push(Move { source, edges, synchronisation: synchronisation.into(), guard, outcomes: 0..0 });
    }
}

/// Every way of picking an enabled edge from each participant, such that their guards can hold together.
fn joint_edges(synchronisation: &Synchronisation, enabled: &[EnabledEdge]) -> Fallible<Vec<JointEdge>> {
    let offers = |&(automaton, action): &(AutomatonId, ActionId)| {
        enabled.iter().filter(move |edge| edge.automaton == automaton && edge.action == Some(action))
    };
    let participants = &synchronisation.participants;
    if participants.is_empty() || participants.iter().any(|participant| offers(participant).next().is_none()) {
        return Ok(Vec::new());
    }
    let mut joints = vec![JointEdge { edges: Vec::new(), guard: Dnf::constant(true) }];
    for participant in participants {
        let mut extended = Vec::new();
        for joint in &joints {
            for offer in offers(participant) {
                let guard = joint.guard.clone().and(&offer.guard, offer.span)?;
                if !guard.is(false) {
                    let edges = [&joint.edges[..], &[(offer.automaton, offer.edge)]].concat();
                    extended.push(JointEdge { edges, guard });
                }
                check_fan_out(extended.len(), offer.span)?;
            }
        }
        joints = extended;
    }
    Ok(joints)
}
