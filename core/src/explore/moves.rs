//! A network's successors: which edges fire together, and where their branches lead.

use std::rc::Rc;

use super::Halt;
use super::conditions::{Conditions, Pieces, both, negative_clock, scaled, simplified};
use super::distribution::distribution;
use super::space::{Discrete, Move, MoveId, Outcome, PieceId, Space, StateId};
use crate::zone::Reset;
use crate::{Code, Diagnostic, Span};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::network::{Edge, Entering};
use loopfold_model::statement::{Assignee, Statement, Update};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{Network, limits};

/// A move's branch while its updates are being applied.
#[derive(Clone)]
struct Effect {
    probability: Rational,
    words: Vec<i64>,
    resets: Vec<Reset>,
}

impl Space {
    /// Finds the moves whose guards the state's variables allow. Returns whether that had not been done yet.
    pub(super) fn expand(&mut self, state: StateId) -> Result<bool, Halt> {
        if self.state(state).moves.is_some() {
            return Ok(false);
        }
        let (network, first) = (Rc::clone(&self.network), self.moves.len());
        let environment = Discrete { words: self.words(state), automata: network.automata.len() };
        let conditions = Conditions { environment: &environment, scale: &self.scale };
        let mut enabled = Vec::new();
        for (number, automaton) in network.automata.iter().enumerate() {
            for &edge in &self.edges_from[number][environment.words[number] as usize] {
                let Edge { guard, action, span, .. } = &automaton.edges[edge as usize];
                let pieces = conditions.pieces(guard, true)?;
                if !pieces.is_empty() {
                    enabled.push(((number as u32, edge), *action, pieces, *span));
                }
            }
        }
        for (edge, _, pieces, _) in enabled.iter().filter(|(_, action, ..)| action.is_none()) {
            self.add_move(state, &[*edge], None, pieces);
        }
        for (synchronisation, number) in network.synchronisations.iter().zip(0..) {
            let offers = |(automaton, wanted): &(loopfold_model::AutomatonId, _)| {
                let (automaton, wanted) = (automaton.raw(), Some(*wanted));
                enabled.iter().filter(move |(edge, action, ..)| edge.0 == automaton && *action == wanted)
            };
            let participants = &synchronisation.participants;
            if participants.is_empty() || !participants.iter().all(|participant| offers(participant).next().is_some()) {
                continue;
            }
            let mut joint = vec![(Vec::new(), vec![Vec::new()])];
            for participant in participants {
                let mut longer = Vec::new();
                for (edges, guard) in &joint {
                    for (edge, _, pieces, span) in offers(participant) {
                        let guard = both(guard.clone(), pieces, *span)?;
                        if !guard.is_empty() {
                            longer.push(([&edges[..], &[*edge]].concat(), guard));
                        }
                        within_fan_out(longer.len(), *span)?;
                    }
                }
                joint = longer;
            }
            for (edges, guard) in &joint {
                self.add_move(state, edges, Some(number), guard);
            }
        }
        self.states[state.index()].moves = Some(first as u32..self.moves.len() as u32);
        Ok(true)
    }

    fn add_move(&mut self, source: StateId, edges: &[(u32, u32)], synchronisation: Option<u32>, guard: &Pieces) {
        let (edges, guard) = (self.edge_lists.intern(edges), self.guard_number(guard));
        self.moves.push(Move { source, edges, synchronisation, guard, outcomes: 0..0 });
    }

    fn guard_number(&mut self, guard: &Pieces) -> u32 {
        let pieces: Vec<_> = guard.iter().map(|piece| PieceId(self.pieces.intern(piece))).collect();
        self.guards.intern(&pieces)
    }

    /// Works out the outcomes of a move that can fire.
    pub(super) fn resolve(&mut self, id: MoveId) -> Result<(), Halt> {
        let network = Rc::clone(&self.network);
        let words = self.words(self.the_move(id).source).to_vec();
        let environment = Discrete { words: &words, automata: network.automata.len() };
        let mut edges = Vec::new();
        for &(automaton, edge) in &self.edge_lists[self.the_move(id).edges] {
            let edge = &network.automata[automaton as usize].edges[edge as usize];
            let weights = distribution(edge, &environment, network.rescales_weights, &mut self.warnings)?;
            edges.push((automaton as usize, edge, weights));
        }
        let (first, span) = (self.outcomes.len(), edges[0].1.span);
        let combinations = edges.iter().fold(1usize, |count, (.., weights)| count.saturating_mul(weights.len()));
        within_fan_out(combinations, span)?;
        for combination in 0..combinations {
            let mut effect = Effect { probability: Rational::ONE, words: words.clone(), resets: Vec::new() };
            let (mut updates, mut rest, mut first_branch) = (Vec::new(), combination, 0);
            for (automaton, edge, weights) in edges.iter().rev() {
                let (number, weight) = &weights[rest % weights.len()];
                let branch = &edge.branches[*number];
                (rest, first_branch) = (rest / weights.len(), *number as u32);
                effect.probability *= weight;
                effect.words[*automaton] = branch.target.index() as i64;
                updates.extend(&branch.updates);
            }
            updates.sort_by_key(|update| update.stage);
            for effect in self.updated(effect, &updates)? {
                self.add_outcome(effect, first_branch)?;
            }
            within_fan_out(self.outcomes.len() - first, span)?;
        }
        self.moves[id.index()].outcomes = first as u32..self.outcomes.len() as u32;
        if network.entering == Entering::IsDisabled {
            self.guard_against_invariants(id, span)?;
        }
        Ok(())
    }

    /// Applies the updates stage by stage. A random update makes several effects of one.
    fn updated(&self, start: Effect, updates: &[&Update]) -> Result<Vec<Effect>, Halt> {
        let mut effects = vec![start];
        for stage in updates.chunk_by(|a, b| a.stage == b.stage) {
            refuse_conflicts(&self.network, stage)?;
            for before in std::mem::take(&mut effects) {
                let environment = Discrete { words: &before.words, automata: self.network.automata.len() };
                let mut after = vec![before.clone()];
                for update in stage {
                    match &update.statement {
                        Statement::Assign { value, .. } => {
                            let value = value.value(&environment)?;
                            after.iter_mut().try_for_each(|effect| self.assign(effect, update, &value))?;
                        }
                        Statement::Draw { low, high, .. } => {
                            after = self.drawn(&after, update, [low, high], &environment)?
                        }
                    }
                }
                effects.append(&mut after);
                within_fan_out(effects.len(), stage[0].span)?;
            }
        }
        Ok(effects)
    }

    fn drawn(&self, effects: &[Effect], update: &Update, ends: [&Expr; 2], at: &Discrete) -> Result<Vec<Effect>, Halt> {
        let (low, high) = (ends[0].value(at)?, ends[1].value(at)?);
        let Some((low, high)) = low.to_integer().zip(high.to_integer()).filter(|(low, high)| low <= high) else {
            let message = format!("`{low}` to `{high}` is no range of integers to draw from");
            return Err(Diagnostic::new(Code::OutOfRange, message).at(update.span).into());
        };
        let count = usize::try_from(high.abs_diff(low)).unwrap_or(usize::MAX).saturating_add(1);
        within_fan_out(count.saturating_mul(effects.len()), update.span)?;
        let mut drawn = Vec::new();
        for effect in effects {
            let probability = &effect.probability / Rational::from(count);
            for value in low..=high {
                let mut effect = Effect { probability: probability.clone(), ..effect.clone() };
                self.assign(&mut effect, update, &Value::Integer(value))?;
                drawn.push(effect);
            }
        }
        Ok(drawn)
    }

    fn assign(&self, effect: &mut Effect, update: &Update, value: &Value) -> Result<(), Halt> {
        match update.statement.assignee() {
            Assignee::Variable(id) => {
                let variable = &self.network.variables[id.index()];
                let (name, range) = (&variable.name, variable.low..=variable.high);
                let Some(integer) = value.to_integer().filter(|integer| range.contains(integer)) else {
                    let (low, high) = range.into_inner();
                    let message = format!("`{name}` would become {value}, but holds only the integers {low}..{high}");
                    let help = format!("widen the range of `{name}`, or guard the edge so that it cannot fire then");
                    return Err(Diagnostic::new(Code::OutOfRange, message).with_help(help).at(update.span).into());
                };
                effect.words[self.network.automata.len() + id.index()] = integer;
            }
            Assignee::Clock(id) => {
                let (clock, time) = (id.index() as u8 + 1, value.to_rational());
                if time < Rational::ZERO {
                    return Err(negative_clock(&self.network.clocks[id.index()].name, &time, update.span).into());
                }
                effect.resets.retain(|reset| reset.clock != clock);
                effect.resets.push(Reset { clock, value: scaled(&time, &self.scale, update.span)? });
            }
        }
        Ok(())
    }

    fn add_outcome(&mut self, mut effect: Effect, branch: u32) -> Result<(), Halt> {
        effect.resets.sort();
        let probability = *self.probability_numbers.entry(effect.probability).or_insert_with_key(|probability| {
            self.probabilities.push(probability.clone());
            self.probabilities.len() as u32 - 1
        });
        let (target, resets) = (self.state_with(&effect.words)?, self.resets.intern(&effect.resets));
        self.outcomes.push(Outcome { probability, target, resets, branch });
        Ok(())
    }

    /// Strengthens the guard until no branch can break its target's invariant.
    fn guard_against_invariants(&mut self, id: MoveId, span: Span) -> Fallible<()> {
        let needed = self.outcomes(id).iter().flat_map(|&outcome| {
            let resets = self.resets(outcome);
            self.piece(self.state(outcome.target).entry_condition)
                .iter()
                .map(move |constraint| constraint.before(resets))
        });
        let guard = self.guard(id).iter().map(|&piece| self.piece(piece).to_vec()).collect();
        let guard = both(guard, simplified(needed.collect()).as_slice(), span)?;
        self.moves[id.index()].guard = self.guard_number(&guard);
        Ok(())
    }
}

/// Synchronised edges may each write the same thing at once, which has a meaning only if they write the same constant.
fn refuse_conflicts(network: &Network, stage: &[&Update]) -> Fallible<()> {
    let constant = |update: &Update| match &update.statement {
        Statement::Assign { value, .. } => value.evaluate(&()).ok(),
        Statement::Draw { .. } => None,
    };
    for (at, update) in stage.iter().enumerate() {
        let mut rivals = stage[..at].iter().filter(|other| other.statement.assignee() == update.statement.assignee());
        if let Some(other) = rivals.find(|other| constant(other).is_none() || constant(other) != constant(update)) {
            let (first, second) = (network.update_text(other), network.update_text(update));
            let message = format!("edges that fire together both write one variable: `{first}` and `{second}`");
            return Err(Diagnostic::new(Code::Unsupported, message).at(update.span).into());
        }
    }
    Ok(())
}

fn within_fan_out(count: usize, span: Span) -> Fallible<()> {
    if count <= limits::FAN_OUT {
        return Ok(());
    }
    let message = format!("this edge multiplies out to more than {} cases, which is the limit", limits::FAN_OUT);
    Err(Diagnostic::new(Code::Limit, message).at(span).into())
}
