//! The outcomes of a move: one for each way of picking a branch of each of its edges.
//!
//! The branches of synchronised edges are independent, so their probabilities multiply.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::{Edge, Entering, UpdateOrder};
use loopfold_model::statement::Assignee;
use loopfold_model::value::Rational;
use loopfold_model::{AutomatonId, Code, Diagnostic, EdgeId};
use smallvec::SmallVec;

use super::discrete::{DiscreteState, Slots, set_variable};
use super::distribution::{Distribution, distribution};
use super::quantity::Quantity;
use super::shortening::Cut;
use super::space::{Jump, MoveId, Outcome, StateSpace};
use super::ticks::Halt;
use super::updates::{Interpreter, Pick, check_fan_out};

/// One edge of a move, with the branches that it can take.
struct Participant<'a> {
    automaton: AutomatonId,
    edge: &'a Edge,
    branches: Distribution,
}

impl StateSpace {
    /// Finds the outcomes of a move that can fire. This adds the states that they lead to.
    pub fn find_outcomes(&mut self, id: MoveId) -> Result<(), Halt> {
        self.add_outcomes(id).map_err(|halt| self.on_edges(halt, self.edges_of(id)))
    }

    fn add_outcomes(&mut self, id: MoveId) -> Result<(), Halt> {
        let network = Rc::clone(&self.network);
        let slots = Slots::from_slice(&self.slots[self.source(id)]);
        let source = DiscreteState::new(&network, &slots);
        let mut participants: SmallVec<[_; 2]> = SmallVec::new();
        for index in 0..self.edges_of(id).len() {
            let (automaton, edge) = self.edges_of(id)[index];
            let branches = self.distribution_of(automaton, edge, source)?;
            participants.push(Participant { automaton, edge: &network.automata[automaton].edges[edge], branches });
        }
        if network.update_order == UpdateOrder::EdgeByEdge {
            self.refuse_late_weights(&participants)?;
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

    /// Weights are read before any update. UPPAAL does not say whether a receiver's see what was written before its turn.
    fn refuse_late_weights(&self, participants: &[Participant]) -> Fallible<()> {
        for (index, participant) in participants.iter().enumerate().skip(1) {
            let weights = participant.edge.branches.iter().map(|branch| &branch.weight);
            for weight in weights.filter(|weight| !weight.is_constant()) {
                let earlier = participants[..index].iter().flat_map(|earlier| &earlier.edge.branches);
                let updates = earlier.flat_map(|branch| &branch.updates);
                for assignee in updates.flat_map(|update| update.statement.possible_assignees()) {
                    if let Assignee::Variable(variable) = assignee
                        && weight.reads_variable(variable)
                    {
                        let name = &self.network.variables[variable].name;
                        let message =
                            format!("a weight that reads `{name}`, which the same move updates, is not supported");
                        let help = "put a committed location between the synchronisation and the branch point";
                        return Err(Diagnostic::new(Code::Unsupported, message).with_help(help).at(weight.span).into());
                    }
                }
            }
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
        let mut picks: SmallVec<[Pick; 2]> = SmallVec::new();
        let mut numbers: SmallVec<[u32; 4]> = SmallVec::new();
        let mut probability = None;
        let mut digits = combination;
        for participant in participants.iter().rev() {
            let picked = &participant.branches[digits % participant.branches.len()];
            digits /= participant.branches.len();
            probability = Some(
                probability.map_or(picked.probability, |so_far| self.probabilities.product(so_far, picked.probability)),
            );
            picks.push((participant.automaton, &participant.edge.branches[picked.number]));
            numbers.push(picked.number as u32);
        }
        picks.reverse();
        numbers.reverse();
        let branches = self.branch_lists.intern(&numbers);
        let mut effects = self.interpreter().take(&picks, slots)?;
        for effect in &mut effects {
            let crossed = self.jump_over_cuts(slots, &mut effect.slots, &picks)?;
            let mut probability = probability.expect("a move has an edge");
            if effect.one_in > 1 {
                probability =
                    self.probabilities.intern(self.probabilities.value(probability) / Rational::from(effect.one_in));
            }
            let outcome = Outcome {
                probability,
                target: self.intern_state(&effect.slots)?,
                resets: self.resets.intern(&effect.resets),
                branches,
            };
            self.outcomes.push(outcome);
            self.jumps.extend(crossed.into_iter().map(|cut| Jump { by, target: outcome.target, cut }));
        }
        Ok(())
    }

    pub(super) fn interpreter(&self) -> Interpreter<'_> {
        Interpreter { network: &self.network, scale: &self.scale, forgotten: &self.forgotten }
    }

    /// Takes each counter that has stepped into a cut to the other side. Returns those cuts.
    fn jump_over_cuts(&self, before: &[i64], after: &mut [i64], picks: &[Pick]) -> Result<Vec<Cut>, Halt> {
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
            let mut updates = picks.iter().flat_map(|(_, branch)| &branch.updates);
            let is_stepped = updates.any(|update| update.statement.stepped_variable() == Some(counter));
            if !is_stepped || !lands_well {
                return Err(Halt::LeftOut(cut.quantity, new));
            }
            set_variable(after, &self.network, counter, beyond);
            crossed.push(cut);
        }
        Ok(crossed)
    }
}
