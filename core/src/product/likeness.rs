//! How far a counter can be shifted in a discrete state without changing what the state does.
//!
//! Two states are **alike** if they have the same invariant, the same moves, guards, weights and resets, and their
//! successors are again equal but for the counter. It then differs by the same shift, or not at all after a reset.

use loopfold_model::VariableId;
use loopfold_model::channel::Action;
use loopfold_model::statement::{Assignee, Statement, Update};
use loopfold_model::value::Rational;

use super::affine::{Affine, Row, Unlike};
use super::discrete::{DiscreteState, set_variable};
use super::quantity::Quantity;
use super::space::{MoveId, StateId, StateSpace};
use super::updates::{Effect, Effects, Pick};

/// A modulus of up to this many steps is always taken as a period.
const SHORT_PERIOD: i64 = 64;
/// A longer one than this never is.
const LONGEST_PERIOD: i64 = 1 << 16;

impl StateSpace {
    /// The largest k for which this state is alike with all in which the counter is up to k times `step` more.
    pub fn horizon(&self, state: StateId, counter: VariableId, step: i64) -> Result<u64, Unlike> {
        // A modulus m can be a period, which costs m layers, or a threshold at each multiple, which costs range / m.
        let variable = &self.network.variables[counter];
        let steps_in_range = variable.high.abs_diff(variable.low) / step.unsigned_abs();
        let most_factor = (4 * steps_in_range.isqrt() as i64).clamp(SHORT_PERIOD, LONGEST_PERIOD);
        let mut row = Row { counter, step, most_factor, horizon: u64::MAX };

        let discrete = self.discrete(state);
        self.keep_in_range(&mut row, &discrete.value_of(counter).into());
        self.check_arrival(&mut row, discrete)?;
        if self.states[state].is_final || self.states[state].is_halted {
            return Ok(row.horizon);
        }
        for (automaton, written) in self.network.automata.iter_enumerated() {
            for &edge in self.edges_from(automaton, discrete.location_of(automaton)) {
                let edge = &written.edges[edge];
                let used = edge.action.as_ref().and_then(Action::channel_use);
                if row.truth(&edge.guard, discrete)? != Some(false)
                    && let Some(used) = used
                {
                    used.index.iter().chain(&used.range_check).try_for_each(|it| row.require_fixed(it, discrete))?;
                }
            }
        }
        for id in self.moves_from(state).filter(|&id| !self.outcomes(id).is_empty()) {
            self.check_move(&mut row, id)?;
        }
        Ok(row.horizon)
    }

    /// The state that is this one but for the counter, if it has been built.
    pub fn with_counter_at(&self, state: StateId, counter: VariableId, value: i64) -> Option<StateId> {
        self.slots.find(&self.slots_with(state, counter, value))
    }

    /// Whether two states are the same but for a quantity.
    pub fn agree_but_for(&self, first: StateId, second: StateId, quantity: Quantity) -> bool {
        match quantity {
            Quantity::Counter(counter) => self.slots_with(first, counter, 0) == self.slots_with(second, counter, 0),
            Quantity::Clock(_) => first == second,
        }
    }

    /// The slots of a state with one variable changed. With a fixed value, they tell the states apart by all else.
    pub fn slots_with(&self, state: StateId, counter: VariableId, value: i64) -> Vec<i64> {
        let mut slots = self.slots[state].to_vec();
        set_variable(&mut slots, &self.network, counter, value);
        slots
    }

    /// What is evaluated when a state is entered: what the question asks of it, and the invariants.
    fn check_arrival(&self, row: &mut Row, state: DiscreteState) -> Result<(), Unlike> {
        row.truth(&self.labelling.target, state)?;
        if let Some(halt) = &self.labelling.halt {
            row.truth(halt, state)?;
        }
        // A number that moves along the row has its extremes at the row's ends, so it need not be fixed.
        self.labelling.observed.iter().try_for_each(|observed| row.evaluate(observed, state).map(drop))?;
        state.locations().try_for_each(|location| row.truth(&location.invariant, state).map(drop))
    }

    fn check_move(&self, row: &mut Row, id: MoveId) -> Result<(), Unlike> {
        let source = self.source(id);
        for &(automaton, edge) in self.edges_of(id) {
            for branch in &self.network.automata[automaton].edges[edge].branches {
                row.require_fixed(&branch.weight, self.discrete(source))?;
            }
        }
        let step = row.step;
        for picks in self.possible_picks(source, self.edges_of(id)).map_err(|_| Unlike::Always)? {
            self.check_updates(row, &self.slots[source], &picks)?;
            row.step = step;
        }
        Ok(())
    }

    /// Follows the updates stage by stage, and then enters the states that they lead to.
    fn check_updates(&self, row: &mut Row, slots: &[i64], picks: &[Pick]) -> Result<(), Unlike> {
        let interpreter = self.interpreter();
        let mut effects = vec![Effect::before_updates(slots)];
        for stage in interpreter.stages(&interpreter.in_order(picks)) {
            let mut steps_after = Vec::new();
            for before in std::mem::take(&mut effects) {
                steps_after.push(self.check_stage(row, stage, DiscreteState::new(&self.network, &before.slots))?);
                let mut after = Effects::from_buf([before]);
                interpreter.run_stage(stage, &mut after).map_err(|_| Unlike::Always)?;
                effects.extend(after);
            }
            if steps_after.iter().any(|&step| step != steps_after[0]) {
                return Err(Unlike::Always);
            }
            row.step = steps_after[0];
        }
        effects.iter_mut().for_each(|effect| interpreter.finish(picks, effect));
        effects.iter().try_for_each(|effect| self.check_arrival(row, DiscreteState::new(&self.network, &effect.slots)))
    }

    /// Returns the row's step after the stage, which is 0 if the stage resets the counter.
    fn check_stage(&self, row: &mut Row, stage: &[&Update], state: DiscreteState) -> Result<i64, Unlike> {
        let mut is_stepped = false;
        let mut is_reset = false;
        for update in stage {
            let writes_counter = update.statement.assignee() == Some(Assignee::Variable(row.counter));
            let moving = match &update.statement {
                Statement::Run(routine) => {
                    let access = &routine.access;
                    if row.step != 0 && (access.reads_variable(row.counter) || access.writes_variable(row.counter)) {
                        return Err(Unlike::Always);
                    }
                    None
                }
                Statement::Draw { low, high, .. } => {
                    row.require_fixed(low, state).and(row.require_fixed(high, state))?;
                    None
                }
                Statement::Assign { value, .. } => match row.evaluate(value, state)? {
                    Affine::Fixed(_) => None,
                    Affine::Moving { value, slope } if writes_counter && slope == row.step.into() => Some(value),
                    Affine::Moving { .. } => return Err(Unlike::Always),
                },
            };
            match moving {
                Some(value) => {
                    self.keep_in_range(row, &value);
                    is_stepped = true;
                }
                None => is_reset |= writes_counter,
            }
        }
        match (is_reset, is_stepped) {
            // Two edges agree on the counter's new value in this state, and would not in the next.
            (true, true) => Err(Unlike::Always),
            (true, false) => Ok(0),
            (false, _) => Ok(row.step),
        }
    }

    /// Lowers the horizon to where a value that moves with the counter is last within the counter's range.
    fn keep_in_range(&self, row: &mut Row, value: &Rational) {
        let variable = &self.network.variables[row.counter];
        let outside = if row.step > 0 { i128::from(variable.high) + 1 } else { i128::from(variable.low) - 1 };
        row.keep_sign(&(value - Rational::from(outside)), &row.step.into());
    }
}
