//! The meaning of statements: what a branch's updates do to a discrete state and to the clocks.
//!
//! Updates run stage by stage, and those of one stage all read the state from before it. A random draw splits an effect
//! into one for each value, so running them gives a distribution over effects.

use dashu_int::UBig;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::Variable;
use loopfold_model::statement::{Assignee, Statement, Update};
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic, Network, Span, VariableId, limits};
use smallvec::SmallVec;

use super::discrete::{DiscreteState, Slots, set_variable};
use super::ticks::{Halt, clock_value};
use crate::dbm::{Reset, dbm_index};

/// What the updates so far have done, and how likely that is.
#[derive(Clone)]
pub struct Effect {
    /// The draws that lead to it have the probability one in this many.
    pub one_in: usize,
    /// The discrete state.
    pub slots: Slots,
    /// The last value that each clock has been set to.
    pub resets: SmallVec<[Reset; 2]>,
}

impl Effect {
    /// The effect of no updates on a state.
    pub fn before_updates(slots: &[i64]) -> Self {
        Self { one_in: 1, slots: Slots::from_slice(slots), resets: SmallVec::new() }
    }
}

/// Some effects. Without a draw there is just one.
pub type Effects = SmallVec<[Effect; 1]>;

/// Runs the updates of one network.
pub struct Interpreter<'a> {
    /// The network.
    pub network: &'a Network,
    /// The ticks in one unit of the model's time.
    pub scale: &'a UBig,
}

impl Interpreter<'_> {
    /// Replaces each effect by those that the updates can have after it. Their probabilities sum to its probability.
    pub fn run(&self, updates: &mut [&Update], effects: &mut Effects) -> Result<(), Halt> {
        updates.sort_by_key(|update| update.stage);
        for stage in updates.chunk_by(|first, second| first.stage == second.stage) {
            self.refuse_conflicts(stage)?;
            if effects.len() == 1 {
                self.run_stage(stage, effects)?;
                continue;
            }
            for before in std::mem::take(effects) {
                let mut after = Effects::from_buf([before]);
                self.run_stage(stage, &mut after)?;
                effects.extend(after);
                check_fan_out(effects.len(), stage[0].span)?;
            }
        }
        Ok(())
    }

    /// Replaces a single effect by those that it has after the stage.
    fn run_stage(&self, stage: &[&Update], effects: &mut Effects) -> Result<(), Halt> {
        let before = Slots::from_slice(&effects[0].slots);
        let state = DiscreteState::new(self.network, &before);
        for update in stage {
            match &update.statement {
                Statement::Assign { assignee, value } => {
                    let value = value.value(&state)?;
                    for effect in effects.iter_mut() {
                        self.assign(effect, *assignee, &value, update.span)?;
                    }
                }
                Statement::Draw { assignee, low, high } => {
                    *effects = self.draw(effects, *assignee, &low.value(&state)?, &high.value(&state)?, update.span)?;
                }
            }
        }
        Ok(())
    }

    /// Splits each effect into one for each integer from `low` to `high`.
    fn draw(
        &self,
        effects: &[Effect],
        assignee: Assignee,
        low: &Value,
        high: &Value,
        span: Span,
    ) -> Result<Effects, Halt> {
        let Some((low, high)) = low.to_integer().zip(high.to_integer()).filter(|(low, high)| low <= high) else {
            let message = format!("`{low}` to `{high}` is no range of integers to draw from");
            return Err(Diagnostic::new(Code::OutOfRange, message).at(span).into());
        };
        let count = usize::try_from(high.abs_diff(low)).unwrap_or(usize::MAX).saturating_add(1);
        check_fan_out(count.saturating_mul(effects.len()), span)?;
        let mut drawn = Effects::new();
        for effect in effects {
            for value in low..=high {
                let mut effect = Effect { one_in: effect.one_in * count, ..effect.clone() };
                self.assign(&mut effect, assignee, &Value::Integer(value), span)?;
                drawn.push(effect);
            }
        }
        Ok(drawn)
    }

    fn assign(&self, effect: &mut Effect, assignee: Assignee, value: &Value, span: Span) -> Result<(), Halt> {
        match assignee {
            Assignee::Variable(variable) => {
                let integer = self.within_range(variable, value, span)?;
                set_variable(&mut effect.slots, self.network, variable, integer);
            }
            Assignee::Clock(clock) => {
                let value = clock_value(&self.network.clocks[clock], value, self.scale, span)?;
                let clock = dbm_index(clock);
                effect.resets.retain(|reset| reset.clock != clock);
                effect.resets.push(Reset { clock, value });
            }
        }
        Ok(())
    }

    /// The value as the variable holds it, if it can.
    fn within_range(&self, variable: VariableId, value: &Value, span: Span) -> Fallible<i64> {
        let Variable { name, low, high, .. } = &self.network.variables[variable];
        if let Some(integer) = value.to_integer().filter(|integer| (low..=high).contains(&integer)) {
            return Ok(integer);
        }
        let message = format!("`{name}` would become {value}, but holds only the integers {low}..{high}");
        let help = format!("widen the range of `{name}`, or guard the edge so that it cannot fire then");
        Err(Diagnostic::new(Code::OutOfRange, message).with_help(help).at(span).into())
    }

    /// Synchronised edges may each write the same thing at once, which has a meaning only if they write one constant.
    fn refuse_conflicts(&self, stage: &[&Update]) -> Fallible<()> {
        for (index, update) in stage.iter().enumerate() {
            for earlier in &stage[..index] {
                if earlier.statement.assignee() != update.statement.assignee() {
                    continue;
                }
                let value = earlier.statement.constant_value();
                if value.is_none() || value != update.statement.constant_value() {
                    let first = self.network.update_text(earlier);
                    let second = self.network.update_text(update);
                    let message = format!("edges that fire together both write one variable: `{first}` and `{second}`");
                    return Err(Diagnostic::new(Code::Unsupported, message).at(update.span).into());
                }
            }
        }
        Ok(())
    }
}

/// Fails if synchronisation or random draws have multiplied the edge at `span` out to too many cases.
pub fn check_fan_out(count: usize, span: Span) -> Fallible<()> {
    if count <= limits::FAN_OUT {
        return Ok(());
    }
    let message = format!("this edge multiplies out to more than {} cases, which is the limit", limits::FAN_OUT);
    Err(Diagnostic::new(Code::Limit, message).at(span).into())
}
