//! From a run of the shortened model to one of the true model, by repeating a lap at each cut that the run crosses.
//!
//! A fault, or a run that never ends, counts only once its run has been made true in this way.

use std::ops::Range;

use super::plan::Setback;
use crate::product::{Cut, Quantity, StateSpace, Unlike};
use crate::zones::{RoutePart, TakenStep};

/// The lap that is repeated is looked for among so many steps before a cut.
const MOST_STEPS: usize = 1 << 12;
/// It may end up to so many steps before the cut.
const MOST_STEPS_BEFORE_CUT: usize = 64;
/// So many laps are tried, from the shortest and latest on.
const MOST_LAPS_TRIED: usize = 256;

/// A run of the shortened model.
pub struct ShortRun<'a> {
    /// Its states and moves.
    pub space: &'a StateSpace,
    /// Its steps.
    pub steps: &'a [TakenStep],
    /// A clock's value on arrival in a step, in ticks, if it is known and whole.
    pub clock_value: &'a dyn Fn(usize, usize) -> Option<i64>,
    /// Whether the clocks are the same on arrival in two steps, but for the one that is given, as far as that is needed.
    pub clocks_agree: &'a dyn Fn(usize, usize, Quantity) -> bool,
}

/// A true run, whose first steps are given as a route.
#[derive(Default)]
pub struct Pumped {
    /// The way up to where the last cut has been crossed, for the state space with its true constants.
    pub route: Vec<RoutePart>,
    /// The number of the short run's steps that the route stands for. The later ones are true as they are.
    pub steps: usize,
    /// The cuts at which a lap is repeated, each after the step in which it has just been crossed.
    pub crossed: Vec<(usize, Cut)>,
    /// A clock's cut that the run crosses in no loop. The route then holds only if the run can wait that much longer.
    pub waited_through: Option<Cut>,
}

/// Steps that are repeated.
struct Lap {
    cut: Cut,
    steps: Range<usize>,
    /// The step in which the cut has just been crossed.
    crossed: usize,
    /// How often they are taken in all.
    times: u64,
}

impl ShortRun<'_> {
    /// Repeats a lap at each cut.
    pub fn pump(&self) -> Result<Pumped, Setback> {
        let mut laps = Vec::new();
        let mut pumped = Pumped::default();
        for crossed in 1..self.steps.len() {
            for &cut in self.space.shortening.cuts().iter().filter(|&&cut| self.has_crossed(cut, crossed)) {
                // A lap lies between two cuts of its quantity.
                let earlier = pumped.crossed.iter().rfind(|(_, other)| other.quantity == cut.quantity);
                match self.lap_before(cut, earlier.map_or(0, |&(step, _)| step), crossed)? {
                    Some(lap) => {
                        laps.push(lap);
                        pumped.steps = crossed;
                        pumped.crossed.push((crossed, cut));
                    }
                    None if matches!(cut.quantity, Quantity::Clock(_)) => pumped.waited_through = Some(cut),
                    None => return Err(Setback::Unsettled(cut)),
                }
            }
        }
        // Outer laps come before the inner ones that they hold.
        laps.sort_by_key(|lap| (lap.steps.start, std::cmp::Reverse(lap.crossed)));
        pumped.route = self.route(0..pumped.steps, &laps)?;
        Ok(pumped)
    }

    /// The quantity's value on arrival in a step, in the shortened model.
    fn level(&self, quantity: Quantity, index: usize) -> Option<i64> {
        match quantity {
            Quantity::Clock(clock) => (self.clock_value)(index, clock),
            Quantity::Counter(counter) => {
                let value = self.space.discrete(self.steps[index].step.state).value_of(counter);
                Some(self.space.shortening.shortened(quantity, value))
            }
        }
    }

    fn has_crossed(&self, cut: Cut, index: usize) -> bool {
        if let Quantity::Counter(_) = cut.quantity {
            let by = self.steps[index - 1].step.firing.map(|firing| firing.by);
            let target = self.steps[index].step.state;
            return self.space.jumps().any(|jump| jump.cut == cut && Some(jump.by) == by && jump.target == target);
        }
        let at = self.space.shortening.shortened(cut.quantity, cut.start);
        let last_known = (0..index).rev().find_map(|earlier| self.level(cut.quantity, earlier));
        last_known.zip(self.level(cut.quantity, index)).is_some_and(|(before, after)| before < at && at <= after)
    }

    /// Steps shortly before the cut that lead back to the same state, and whose shift divides the cut's length.
    fn lap_before(&self, cut: Cut, first: usize, crossed: usize) -> Result<Option<Lap>, Setback> {
        let ends = (first..=crossed).rev().take(MOST_STEPS_BEFORE_CUT);
        let stretches = ends.flat_map(|end| (first..end).rev().take(MOST_STEPS).map(move |start| start..end));
        let laps = stretches.filter_map(|steps| Some((self.shift(cut.quantity, steps.start, steps.end)?, steps)));
        // If no lap will do, the shortest says best what is wrong.
        let mut setback = None;
        for (shift, steps) in laps.take(MOST_LAPS_TRIED) {
            match self.period_for(cut, steps.start..crossed, shift) {
                Ok(period) if cut.length() % period != 0 => setback = setback.or(Some(Setback::Period(cut, period))),
                Ok(period) if period == shift => {
                    return Ok(Some(Lap { cut, steps, crossed, times: (cut.length() / shift.abs()) as u64 + 1 }));
                }
                Ok(_) => {}
                Err(other) => setback = setback.or(Some(other)),
            }
        }
        setback.map_or(Ok(None), Err)
    }

    /// By how much the quantity has moved from one step to a later one, if all else is the same and it was not reset.
    fn shift(&self, quantity: Quantity, start: usize, end: usize) -> Option<i64> {
        let [first, second] = [start, end].map(|index| self.steps[index].step.state);
        let is_same_state = self.space.agree_but_for(first, second, quantity);
        let shift = self.level(quantity, end).filter(|_| is_same_state)? - self.level(quantity, start)?;
        let levels =
            || (start..=end).filter_map(|index| self.level(quantity, index)).map(|level| level * shift.signum());
        (shift != 0 && levels().is_sorted() && (self.clocks_agree)(start, end, quantity)).then_some(shift)
    }

    /// The shift itself if these steps can be taken with it all the way across the cut, or else a multiple that may do.
    fn period_for(&self, cut: Cut, steps: Range<usize>, shift: i64) -> Result<i64, Setback> {
        let Quantity::Counter(counter) = cut.quantity else { return Ok(shift) };
        for taken in &self.steps[steps] {
            match self.space.horizon(taken.step.state, counter, shift) {
                Ok(horizon) if horizon >= (cut.length() / shift.abs()) as u64 => {}
                Ok(horizon) => {
                    let last_alike = self.space.discrete(taken.step.state).value_of(counter) + horizon as i64 * shift;
                    let is_left_out = cut.contains(last_alike);
                    return Err(if is_left_out {
                        Setback::Threshold(cut.quantity, last_alike)
                    } else {
                        Setback::Unsettled(cut)
                    });
                }
                Err(Unlike::UntilMultiplied(factor)) => return Ok(shift.saturating_mul(factor)),
                Err(Unlike::Always) => return Err(Setback::Unsettled(cut)),
            }
        }
        Ok(shift)
    }

    /// The route through some steps, in which the laps that start among them are repeated.
    fn route(&self, steps: Range<usize>, mut laps: &[Lap]) -> Result<Vec<RoutePart>, Setback> {
        let mut route = Vec::new();
        let mut index = steps.start;
        while index < steps.end {
            let Some((lap, later)) = laps.split_first().filter(|(lap, _)| lap.steps.start == index) else {
                let mut taken = self.steps[index].at_any_moment();
                taken.step.outside = taken.step.outside.map(|broken| self.space.shortening.restored_constraint(broken));
                route.push(RoutePart::Step(taken));
                index += 1;
                continue;
            };
            let (inner, rest) = later.split_at(later.partition_point(|other| other.steps.start < lap.steps.end));
            if let Some(overlapping) = inner.iter().find(|other| other.crossed > lap.steps.end) {
                return Err(Setback::Unfoldable(if overlapping.times < lap.times { overlapping.cut } else { lap.cut }));
            }
            route.push(RoutePart::Repeat(self.route(lap.steps.clone(), inner)?, lap.times));
            index = lap.steps.end;
            laps = rest;
        }
        Ok(route)
    }
}
