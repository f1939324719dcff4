//! The proof that a counter's cut leaves out only layers that are alike.
//!
//! A **layer** is all states in which the counter is within one period. The layer below the cut and the one above are
//! compared in all that stages 1 and 2 know of them: zones, live moves, active clocks and critical constraints. Each of
//! those is a fixed point of rules that relate only neighbouring layers. So if the two layers agree, then putting copies
//! of them between gives a fixed point for the true model.

use std::ops::Range;

use loopfold_model::VariableId;

use super::plan::{Setback, Stretch};
use crate::dbm::{Checked, Dbm};
use crate::delays::CornerMdp;
use crate::product::{Cut, StateId, StateSpace, Unlike};

/// The states beside one cut of a counter.
pub struct CounterLayers<'a> {
    process: &'a CornerMdp,
    counter: VariableId,
    stretch: Stretch,
    cut: Cut,
    /// The reached states within the margins, with the counter's value in each, sorted by that.
    states: Vec<(i64, StateId)>,
}

impl<'a> CounterLayers<'a> {
    /// Collects the states.
    pub fn new(process: &'a CornerMdp, counter: VariableId, stretch: Stretch) -> Self {
        let with_value = |state| (process.space().discrete(state).value_of(counter), state);
        let is_in_stretch = |(value, _): &(i64, StateId)| (stretch.low..=stretch.high).contains(value);
        let mut states: Vec<_> = process.graph.reached().map(with_value).filter(is_in_stretch).collect();
        states.sort_unstable();
        Self { process, counter, stretch, cut: stretch.cut(), states }
    }

    fn space(&self) -> &StateSpace {
        self.process.space()
    }

    fn value(&self, state: StateId) -> i64 {
        self.space().discrete(state).value_of(self.counter)
    }

    fn within(&self, values: Range<i64>) -> &[(i64, StateId)] {
        let first_from = |least: i64| self.states.partition_point(|&(value, _)| value < least);
        &self.states[first_from(values.start)..first_from(values.end)]
    }

    fn below(&self, period: i64) -> &[(i64, StateId)] {
        self.within(self.cut.start - period..self.cut.start)
    }

    /// The periods that the margins have room for.
    pub fn periods(&self) -> Vec<i64> {
        (1..=self.stretch.margin / self.stretch.period).map(|multiple| multiple * self.stretch.period).collect()
    }

    /// Whether the layers of this period on the two sides agree, and no step over the cut is longer.
    pub fn repeat_after(&self, period: i64) -> Checked<bool> {
        let Cut { start, end, .. } = self.cut;
        if self.below(period).len() != self.within(end..end + period).len() {
            return Ok(false);
        }
        for &(value, state) in self.below(period) {
            let Some(above) = self.space().with_counter_at(state, self.counter, value + period + self.cut.length())
            else {
                return Ok(false);
            };
            if !self.agree(state, above)? {
                return Ok(false);
            }
        }
        let is_beside = |state| (start - period..end + period).contains(&self.value(state));
        let mut jumps = self.space().jumps().filter(|jump| jump.cut == self.cut);
        Ok(jumps.all(|jump| is_beside(self.space().source(jump.by)) && is_beside(jump.target)))
    }

    /// Checks that each state below the cut does the same all the way across it.
    pub fn check_horizon(&self, period: i64) -> Result<(), Setback> {
        let needed = (self.cut.length() / period + 1) as u64;
        for &(value, state) in self.below(period) {
            match self.space().horizon(state, self.counter, period) {
                Ok(horizon) if horizon >= needed => {}
                Ok(horizon) => return Err(Setback::Threshold(self.cut.quantity, value + horizon as i64 * period)),
                Err(Unlike::UntilMultiplied(factor)) => {
                    return Err(Setback::Period(self.cut, period.saturating_mul(factor)));
                }
                Err(Unlike::Always) => return Err(Setback::Unsettled(self.cut)),
            }
        }
        Ok(())
    }

    /// Checks that each branch out of the two layers is either a step of at most a period, or a reset to far from them.
    pub fn check_branches(&self, period: i64) -> Result<(), Setback> {
        let space = self.space();
        let near = self.cut.start - 2 * period..self.cut.end + 2 * period;
        for &(value, state) in self.below(period) {
            let above = space.with_counter_at(state, self.counter, value + period + self.cut.length());
            let targets =
                |state| space.moves_from(state).flat_map(|id| space.outcomes(id)).map(|outcome| outcome.target);
            for (target, target_above) in targets(state).zip(above.into_iter().flat_map(targets)) {
                let shortened = |value| space.shortening.shortened(self.cut.quantity, value);
                let step = shortened(self.value(target)) - shortened(value);
                if target != target_above && step.abs() > period {
                    return Err(Setback::Period(self.cut, step.abs()));
                } else if target == target_above && near.contains(&self.value(target)) {
                    return Err(Setback::Unsettled(self.cut));
                }
            }
        }
        Ok(())
    }

    /// Whether all that is known of two states is the same.
    fn agree(&self, first: StateId, second: StateId) -> Checked<bool> {
        let CornerMdp { graph, activity, critical, .. } = self.process;
        let of_moves = |state| {
            let own = |id| (graph.space.edge_list(id), graph.space.guard(id), critical.on_firing(id));
            graph.live_moves(state).map(own).collect::<Vec<_>>()
        };
        let are_alike = graph.is_entered_outside(first) == graph.is_entered_outside(second)
            && activity.max_constants(first) == activity.max_constants(second)
            && activity.diagonals(first) == activity.diagonals(second)
            && critical.on_arrival(first) == critical.on_arrival(second)
            && of_moves(first) == of_moves(second);
        Ok(are_alike && Dbm::unions_are_equal(&graph.zones_of(first), &graph.zones_of(second))?)
    }
}
