//! What must hold before a move for the invariants to hold after it. In UPPAAL a move that would break one cannot fire.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Branch;
use loopfold_model::{AutomatonId, Code, EdgeId, Span};

use super::discrete::DiscreteState;
use super::dnf::{Dnf, Piece};
use super::space::{MoveId, StateId, StateSpace};
use super::ticks::Halt;
use super::updates::{Pick, check_fan_out};

impl StateSpace {
    /// Strengthens the guard until no branch can break its target's invariant, as UPPAAL's semantics asks.
    pub(super) fn guard_against_invariants(&mut self, id: MoveId, span: Span) -> Fallible<()> {
        let mut precondition = Piece::new();
        for &outcome in self.outcomes(id) {
            let entry_condition = self.piece(self.states[outcome.target].entry_condition);
            precondition.extend(entry_condition.iter().map(|constraint| constraint.before(self.resets(outcome))));
        }
        let guard = Dnf::of_conjunctions(self.guard(id).iter().map(|&piece| self.piece(piece).into()));
        let guard = guard.and(&Dnf::of_conjunctions([precondition]), span)?;
        self.moves[id].guard = self.intern_guard(&guard);
        Ok(())
    }

    /// The same precondition for edges that are not known to fire, found without adding any state.
    ///
    /// If their updates have no meaning, it is true. The fault is then reported if they can fire.
    pub(super) fn entry_precondition(&self, state: StateId, edges: &[(AutomatonId, EdgeId)]) -> Result<Dnf, Halt> {
        match self.invariants_before(state, edges) {
            Ok(precondition) => Ok(Dnf::of_conjunctions([precondition])),
            Err(Halt::Error(error)) if error.code == Code::OutOfRange => Ok(Dnf::constant(true)),
            Err(halt) => Err(halt),
        }
    }

    fn invariants_before(&self, state: StateId, edges: &[(AutomatonId, EdgeId)]) -> Result<Piece, Halt> {
        let mut precondition = Piece::new();
        for picks in self.possible_picks(state, edges)? {
            for effect in self.interpreter().take(&picks, &self.slots[state])? {
                let invariant = self.joint_invariant(DiscreteState::new(&self.network, &effect.slots))?;
                precondition.extend(invariant.iter().map(|constraint| constraint.before(&effect.resets)));
            }
        }
        Ok(precondition)
    }

    /// Each way of picking, from each of the edges, a branch whose weight in the state is not 0.
    pub(super) fn possible_picks(
        &self,
        state: StateId,
        edges: &[(AutomatonId, EdgeId)],
    ) -> Fallible<Vec<Vec<Pick<'_>>>> {
        let discrete = self.discrete(state);
        let is_possible = |branch: &&Branch| branch.weight.value(&discrete).is_ok_and(|weight| weight.is_true());
        let mut all = vec![Vec::new()];
        for &(automaton, edge) in edges {
            let edge = &self.network.automata[automaton].edges[edge];
            check_fan_out(all.len().saturating_mul(edge.branches.len()), edge.span)?;
            let mut extended = Vec::new();
            for branch in edge.branches.iter().filter(is_possible) {
                extended.extend(all.iter().map(|picks| [&picks[..], &[(automaton, branch)]].concat()));
            }
            all = extended;
        }
        Ok(all)
    }
}
