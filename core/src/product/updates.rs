//! The meaning of statements: what a branch's updates do to a discrete state and to the clocks.
//!
//! Updates run stage by stage, and those of one stage all read the state from before it. A random draw splits an effect
//! into one for each value, so running them gives a distribution over effects. In UPPAAL each update is a stage.

use dashu_int::UBig;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::network::{Branch, UpdateOrder, Variable};
use loopfold_model::program::{self, Memory, Routine};
use loopfold_model::statement::{Assignee, Statement, Update};
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, ClockId, Code, Diagnostic, LocationId, Network, Span, VariableId, limits};
use smallvec::SmallVec;

use super::discrete::{DiscreteState, Slots, set_location, set_variable};
use super::ticks::{Halt, clock_value, require_not_negative};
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

/// The branch that one automaton takes in a move.
pub type Pick<'a> = (AutomatonId, &'a Branch);

/// Runs the updates of one network.
pub struct Interpreter<'a> {
    /// The network.
    pub network: &'a Network,
    /// The ticks in one unit of the model's time.
    pub scale: &'a UBig,
    /// The variables that get their initial values back after each move.
    pub forgotten: &'a [VariableId],
}

impl Interpreter<'_> {
    /// The effects that the picked branches can have on the state with these slots. Their probabilities sum to one.
    pub fn take(&self, picks: &[Pick], slots: &[i64]) -> Result<Effects, Halt> {
        let mut effects = Effects::from_buf([Effect::before_updates(slots)]);
        for stage in self.stages(&self.in_order(picks)) {
            if effects.len() == 1 {
                self.run_stage(stage, &mut effects)?;
                continue;
            }
            for before in std::mem::take(&mut effects) {
                let mut after = Effects::from_buf([before]);
                self.run_stage(stage, &mut after)?;
                effects.extend(after);
                check_fan_out(effects.len(), stage[0].span)?;
            }
        }
        effects.iter_mut().for_each(|effect| self.finish(picks, effect));
        Ok(effects)
    }

    /// The updates of the picked branches, in the order in which they run.
    pub fn in_order<'a>(&self, picks: &[Pick<'a>]) -> SmallVec<[&'a Update; 8]> {
        let mut updates: SmallVec<_> = picks.iter().flat_map(|(_, branch)| &branch.updates).collect();
        if self.network.update_order == UpdateOrder::ByStage {
            updates.sort_by_key(|update: &&Update| update.stage);
        }
        updates
    }

    /// Cuts updates that are in order into those that are simultaneous.
    pub fn stages<'a, 'u>(&self, updates: &'a [&'u Update]) -> impl Iterator<Item = &'a [&'u Update]> + use<'a, 'u> {
        let by_stage = self.network.update_order == UpdateOrder::ByStage;
        updates.chunk_by(move |first, second| by_stage && first.stage == second.stage)
    }

    /// Enters the branches' targets. That comes last, since an update that asks where an automaton is means before the move.
    pub fn finish(&self, picks: &[Pick], effect: &mut Effect) {
        for &(automaton, branch) in picks {
            set_location(&mut effect.slots, automaton, branch.target);
        }
        for &variable in self.forgotten {
            set_variable(&mut effect.slots, self.network, variable, self.network.variables[variable].initial);
        }
        effect.resets.sort();
    }

    /// Replaces a single effect by those that it has after the stage.
    pub fn run_stage(&self, stage: &[&Update], effects: &mut Effects) -> Result<(), Halt> {
        let before = Slots::from_slice(&effects[0].slots);
        let state = DiscreteState::new(self.network, &before);
        self.refuse_conflicts(stage, state)?;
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
                Statement::Run(routine) => {
                    debug_assert_eq!(stage.len(), 1, "a routine is a stage by itself");
                    self.run_routine(routine, &mut effects[0])?;
                }
            }
        }
        Ok(())
    }

    fn run_routine(&self, routine: &Routine, effect: &mut Effect) -> Result<(), Halt> {
        let mut memory = RoutineMemory { interpreter: self, slots: &mut effect.slots, resets: Vec::new() };
        let mut steps_left = limits::STEPS;
        program::run(routine, &mut memory, &mut steps_left)?;
        for (clock, value, span) in memory.resets {
            self.assign(effect, Assignee::Clock(clock), &value, span)?;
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

    /// Synchronised edges may each write the same thing at once, which has a meaning only if they write one value.
    fn refuse_conflicts(&self, stage: &[&Update], state: DiscreteState) -> Fallible<()> {
        for (index, update) in stage.iter().enumerate() {
            let assignee = update.statement.assignee();
            let Some(earlier) = stage[..index].iter().find(|earlier| earlier.statement.assignee() == assignee) else {
                continue;
            };
            if let (Statement::Assign { value: first, .. }, Statement::Assign { value: second, .. }) =
                (&earlier.statement, &update.statement)
                && first.value(&state)?.compare(&second.value(&state)?).is_eq()
            {
                continue;
            }
            let first = self.network.update_text(earlier);
            let second = self.network.update_text(update);
            let message = format!("edges that fire together both write one variable: `{first}` and `{second}`");
            let help = "their updates are simultaneous, so keep one of the two, or make them agree";
            return Err(Diagnostic::new(Code::Unsupported, message).with_help(help).at(update.span).into());
        }
        Ok(())
    }
}

/// The state while a routine changes it.
struct RoutineMemory<'a> {
    interpreter: &'a Interpreter<'a>,
    slots: &'a mut [i64],
    /// The last value that each clock has been set to, in the model's units, and where.
    resets: Vec<(ClockId, Value, Span)>,
}

impl Memory for RoutineMemory<'_> {
    fn variable(&self, variable: VariableId) -> Option<i64> {
        Some(DiscreteState::new(self.interpreter.network, self.slots).value_of(variable))
    }

    fn location(&self, automaton: AutomatonId) -> Option<LocationId> {
        Some(DiscreteState::new(self.interpreter.network, self.slots).location_of(automaton))
    }

    fn set_variable(&mut self, variable: VariableId, value: Value, span: Span) -> Fallible<()> {
        let network = self.interpreter.network;
        let value = if network.variables[variable].is_boolean { Value::Bool(value.is_true()) } else { value };
        set_variable(self.slots, network, variable, self.interpreter.within_range(variable, &value, span)?);
        Ok(())
    }

    fn set_clock(&mut self, clock: ClockId, value: Value, span: Span) -> Fallible<()> {
        require_not_negative(&self.interpreter.network.clocks[clock], &value, span)?;
        self.resets.retain(|&(earlier, ..)| earlier != clock);
        self.resets.push((clock, value, span));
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
