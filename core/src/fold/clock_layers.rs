//! The proof that a clock's cut leaves out only time in which the model repeats itself.
//!
//! Between two of the clock's constants, nothing depends on its value. So if the reachable valuations at the cut are those
//! of one period earlier, they are the same after every further period. Likewise the critical constraints, which are
//! carried backward from the next constant, repeat for good once they repeat across the cut.
//!
//! All values here are those of the shortened model.

use std::collections::BTreeMap;

use super::plan::Stretch;
use crate::dbm::{Bound, Checked, Constraint, Dbm};
use crate::delays::CornerMdp;
use crate::graph::sorted_distinct;
use crate::mdp::NodeId;
use crate::product::{Quantity, StateId, leading_clock, with_lead};

/// The clock's constants and resets must be this many periods from the cut.
const CLEAR_PERIODS: i64 = 3;

/// The valuations of the other clocks at one value of the clock, by state and by the truths of its diagonals.
type Slice = BTreeMap<(StateId, Vec<Constraint>), Vec<Dbm>>;

/// What lies beside one cut of a clock.
pub struct ClockLayers<'a> {
    process: &'a CornerMdp,
    clock: usize,
    stretch: Stretch,
    /// The clock's value at the cut.
    at: i64,
    /// The valuations there.
    slice: Slice,
}

impl<'a> ClockLayers<'a> {
    /// Takes the slice at the cut.
    pub fn new(process: &'a CornerMdp, clock: usize, stretch: Stretch) -> Checked<Self> {
        let at = process.space().shortening.shortened(stretch.quantity, stretch.cut().start);
        let mut layers = Self { process, clock, stretch, at, slice: Slice::new() };
        layers.slice = layers.slice_at(at)?;
        Ok(layers)
    }

    /// The clock's value in a node, if it may yet be compared with a constant beyond the cut.
    fn level(&self, node: NodeId) -> Option<i64> {
        let point = self.process.corner_point(node);
        self.is_running(point.state()).then(|| point.value(self.clock).corner())
    }

    fn is_running(&self, state: StateId) -> bool {
        self.process.activity.max_constants(state)[self.clock] >= self.at
    }

    /// The periods that the margins have room for, and that no single step can pass over.
    pub fn periods(&self) -> Vec<i64> {
        let space = self.process.space();
        let distances = space.constants_of(self.clock).map(|constant| (constant - self.at).abs());
        let room = distances.fold(self.at - space.largest_reset(self.clock), i64::min).min(self.stretch.margin);
        let least = (self.reach() + self.stretch.period - 1) / self.stretch.period;
        let multiples = least.max(1)..=room / CLEAR_PERIODS / self.stretch.period;

        // A period takes each node at the cut to a node, which rules out most lengths at once.
        let levels = self.process.mdp.nodes().filter_map(|node| Some((self.level(node)?, node)));
        let Some((first_level, first)) = levels.filter(|&(level, _)| (self.at..self.at + room).contains(&level)).min()
        else {
            return multiples.take(1).map(|multiple| multiple * self.stretch.period).collect();
        };
        let distances = self.process.mdp.nodes().filter_map(|node| Some(first_level - self.level(node)?));
        let has_room =
            |period: &i64| period % self.stretch.period == 0 && multiples.contains(&(period / self.stretch.period));
        let mut periods = sorted_distinct(distances.filter(has_room));
        periods.retain(|period| self.process.shifted(first, self.stretch.quantity, -period).is_some());
        periods
    }

    /// How far one rule of the backward closure can move a constant of the clock: by a constant of another clock, or by
    /// a value that one is reset to.
    fn reach(&self) -> i64 {
        let CornerMdp { graph, activity, .. } = self.process;
        let others = || graph.space.clocks().filter(|&other| other != self.clock);
        let margin = self.stretch.margin;
        let is_near = |zone: &Dbm| {
            zone[(0, self.clock)].constant() > -self.at - margin
                && !zone.implies(at_most(self.clock, self.at - margin / 2))
        };
        let near = graph.reached().filter(|&state| self.is_running(state) && graph.zones_of(state).iter().any(is_near));
        let constants = near.flat_map(|state| others().map(move |other| activity.max_constants(state)[other]));
        constants.chain(others().map(|other| graph.space.largest_reset(other))).fold(0, i64::max)
    }

    /// Whether all that lies at the cut repeats with this period, and no delay over the cut is longer.
    pub fn repeat_after(&self, period: i64) -> Checked<bool> {
        if !self.delays_are_within(period) || !self.constraints_repeat_after(period) {
            return Ok(false);
        }
        let earlier = self.slice_at(self.at - period)?;
        if !earlier.keys().eq(self.slice.keys()) {
            return Ok(false);
        }
        for (before, now) in earlier.values().zip(self.slice.values()) {
            if !Dbm::unions_are_equal(before, now)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn delays_are_within(&self, period: i64) -> bool {
        let mdp = &self.process.mdp;
        mdp.all_choices().all(|(node, choice)| {
            let Some(level) = self.level(node).filter(|&level| level < self.at) else { return true };
            let later = level + mdp.delay(choice);
            later < self.at || (level >= self.at - period && later < self.at + period)
        })
    }

    fn constraints_repeat_after(&self, period: i64) -> bool {
        let CornerMdp { graph, critical, .. } = self.process;
        let repeats = |sorted: &[Constraint]| {
            sorted.iter().all(|&constraint| {
                let (clock, lead) = leading_clock(constraint);
                let has_copy = |shift: i64| {
                    let is_far = |lead: i64| !(self.at - 2 * period..self.at + 2 * period).contains(&lead);
                    is_far(lead)
                        || is_far(lead + shift)
                        || sorted.binary_search(&with_lead(constraint, lead + shift)).is_ok()
                };
                clock != self.clock || (has_copy(period) && has_copy(-period))
            })
        };
        graph.reached().all(|state| {
            repeats(critical.on_arrival(state)) && graph.live_moves(state).all(|id| repeats(critical.on_firing(id)))
        })
    }

    fn slice_at(&self, value: i64) -> Checked<Slice> {
        let CornerMdp { graph, activity, .. } = self.process;
        let mut slice = Slice::new();
        for state in graph.reached().filter(|&state| self.is_running(state) || self.is_in_diagonal(state)) {
            // The reference clock is always compared with 0.
            let max_constants = [&[0], &activity.max_constants(state)[1..]].concat();
            for mut zone in graph.zones_of(state) {
                if !zone.fix(self.clock, value)? {
                    continue;
                }
                for mut part in zone.split(activity.diagonals(state), usize::MAX)?.into_iter().flatten() {
                    part.zone.free(self.clock);
                    part.zone.extrapolate(&max_constants)?;
                    slice.entry((state, part.truths)).or_default().push(part.zone);
                }
            }
        }
        Ok(slice)
    }

    fn is_in_diagonal(&self, state: StateId) -> bool {
        let diagonals = self.process.activity.diagonals(state);
        diagonals.iter().any(|&diagonal| Quantity::Clock(leading_clock(diagonal).0) == self.stretch.quantity)
    }
}

fn at_most(clock: usize, value: i64) -> Constraint {
    Constraint::new(clock, 0, Bound::weak(value))
}
