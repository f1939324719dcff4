//! The outcomes of a move: one for each way of picking a branch of each of its edges.
//!
//! The branches of synchronised edges are independent, so their probabilities multiply.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::{Edge, Entering};
use loopfold_model::statement::Update;
use loopfold_model::value::Rational;
use loopfold_model::{AutomatonId, EdgeId, Span};
use smallvec::SmallVec;

use super::discrete::{DiscreteState, Slots, set_location, set_variable};
use super::distribution::{Distribution, distribution};
use super::dnf::{Dnf, Piece};
use super::quantity::Quantity;
use super::shortening::Cut;
use super::space::{Jump, MoveId, Outcome, StateSpace};
use super::ticks::Halt;
use super::updates::{Effect, Effects, Interpreter, check_fan_out};

/// One edge of a move, with the branches that it can take.
struct Participant<'a> {
    automaton: AutomatonId,
    edge: &'a Edge,
    branches: Distribution,
}

impl StateSpace {
    /// Finds the outcomes of a move that can fire. This adds the states that they lead to.
    pub fn find_outcomes(&mut self, id: MoveId) -> Result<(), Halt> {
        let network = Rc::clone(&self.network);
        let slots = Slots::from_slice(&self.slots[self.source(id)]);
        let source = DiscreteState::new(&network, &slots);
        let mut participants: SmallVec<[_; 2]> = SmallVec::new();
        for index in 0..self.edge_lists[self.moves[id].edges].len() {
            let (automaton, edge) = self.edge_lists[self.moves[id].edges][index];
            let branches = self.distribution_of(automaton, edge, source)?;
            participants.push(Participant { automaton, edge: &network.automata[automaton].edges[edge], branches });
        }

        let span = participants[0].edge.span;
        let first = self.outcomes.len();
        let combinations = participants.iter().map(|it| it.branches.len()).fold(1, usize::saturating_mul);
        check_fan_out(combinations, span)?;
        for combination in 0..combinations {
            self.add_combination(id, &participants, combination, &slots)?;
            check_fan_out(self.outcomes.len() - first, span)?;
        }
        self.moves[id].outcomes = first as u32..self.outcomes.len() as u32;

        if network.entering == Entering::IsDisabled {
            self.guard_against_invariants(id, span)?;
        }
        Ok(())
    }

    /// The branches that an edge can take in a state. Constant weights are evaluated only once.
    fn distribution_of(&mut self, automaton: AutomatonId, id: EdgeId, state: DiscreteState) -> Fallible<Distribution> {
        if let Some(Some(known)) = self.distributions.get(&(automaton, id)) {
            return Ok(Rc::clone(known));
        }
        let edge = &self.network.automata[automaton].edges[id];
        let found =
            distribution(edge, state, self.network.rescales_weights, &mut self.probabilities, &mut self.warnings)?;
        let is_constant = || edge.branches.iter().all(|branch| branch.weight.is_constant());
        self.distributions.entry((automaton, id)).or_insert_with(|| is_constant().then(|| Rc::clone(&found)));
        Ok(found)
    }

    /// Adds the outcomes of one pick of branches. The digits of `combination` are the picks, the last edge's lowest.
    fn add_combination(
        &mut self,
        by: MoveId,
        participants: &[Participant],
        combination: usize,
        slots: &[i64],
    ) -> Result<(), Halt> {
        let mut effects = Effects::from_buf([Effect::before_updates(slots)]);
        let mut updates: SmallVec<[_; 8]> = SmallVec::new();
        let mut probability = None;
        let mut digits = combination;
        let mut first_branch = 0;
        for participant in participants.iter().rev() {
            let picked = &participant.branches[digits % participant.branches.len()];
            digits /= participant.branches.len();
            let branch = &participant.edge.branches[picked.number];
            probability = Some(
                probability.map_or(picked.probability, |so_far| self.probabilities.product(so_far, picked.probability)),
            );
            set_location(&mut effects[0].slots, participant.automaton, branch.target);
            updates.extend(&branch.updates);
            first_branch = picked.number as u32;
        }
        let interpreter = Interpreter { network: &self.network, scale: &self.scale };
        interpreter.run(&mut updates, &mut effects)?;
        for effect in &mut effects {
            effect.resets.sort();
            let crossed = self.jump_over_cuts(slots, &mut effect.slots, &updates)?;
            let mut probability = probability.expect("a move has an edge");
            if effect.one_in > 1 {
                probability =
                    self.probabilities.intern(self.probabilities.value(probability) / Rational::from(effect.one_in));
            }
            let outcome = Outcome {
                probability,
                target: self.intern_state(&effect.slots)?,
                resets: self.resets.intern(&effect.resets),
                first_branch,
            };
            self.outcomes.push(outcome);
            self.jumps.extend(crossed.into_iter().map(|cut| Jump { by, target: outcome.target, cut }));
        }
        Ok(())
    }

    /// Takes each counter that has stepped into a cut to the other side. Returns those cuts.
    fn jump_over_cuts(&self, before: &[i64], after: &mut [i64], updates: &[&Update]) -> Result<Vec<Cut>, Halt> {
        let mut crossed = Vec::new();
        for &cut in self.shortening.cuts() {
            let Quantity::Counter(counter) = cut.quantity else { continue };
            let [old, new] = [before, after].map(|slots| DiscreteState::new(&self.network, slots).value_of(counter));
            if !cut.contains(new) {
                continue;
            }
            let beyond = if old < new { new.saturating_add(cut.length()) } else { new.saturating_sub(cut.length()) };
            let variable = &self.network.variables[counter];
            let lands_well =
                (variable.low..=variable.high).contains(&beyond) && !self.shortening.leaves_out(cut.quantity, beyond);
            // A counter that is set to a value within the cut, and not stepped there, needs that very value.
            let is_stepped = updates.iter().any(|update| update.statement.stepped_variable() == Some(counter));
            if !is_stepped || !lands_well {
                return Err(Halt::LeftOut(cut.quantity, new));
            }
            set_variable(after, &self.network, counter, beyond);
            crossed.push(cut);
        }
        Ok(crossed)
    }

    /// Strengthens the guard until no branch can break its target's invariant, as UPPAAL's semantics asks.
    fn guard_against_invariants(&mut self, id: MoveId, span: Span) -> Fallible<()> {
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
}
