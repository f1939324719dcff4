//! Picks one run with plain clock values out of a path of zones.
//!
//! The zones are computed forward. Then a valuation is picked at the end, and followed backward, one step at a time. The
//! numbers should be easy to read, so whole ticks are tried first, then halves, and then ever more decimals.

use dashu_int::IBig;
use loopfold_model::value::{Rational, exact_text};

use super::witness_path::{ConcreteStep, Delay};
use crate::dbm::Dbm;
use crate::trace::Wait;
use crate::zones::{ExactZones, RoutePart, SymbolicStep, TakenStep, TimedZone};

/// The numbers of parts that a tick is cut into, in the order that they are tried.
const GRIDS: [i128; 12] =
    [1, 2, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_i128.pow(18)];

/// A value for each clock of a [`TimedZone`], in parts of a tick.
type Valuation = Vec<i128>;

/// Where a run is to end, in the last step of its path.
pub struct Goal {
    /// The valuations to come to.
    pub zone: TimedZone,
    /// When the run stops.
    pub ending: Ending,
}

/// When a run stops.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// As it arrives, before the invariant is looked at.
    OnArrival,
    /// As soon as it is in the goal's zone.
    InTheZone,
    /// After it has come into the goal's zone, and waited there as long as the invariant allows.
    WhenTimeStops,
}

/// A run with numbers.
pub struct SampledRun {
    /// The steps that are shown.
    pub steps: Vec<ConcreteStep>,
    /// The clocks at the very end, by their indices in a DBM.
    pub final_clocks: Vec<Rational>,
}

impl SampledRun {
    /// The time spent in the last step.
    pub fn last_delay(&self) -> Rational {
        let delay = self.steps.last().and_then(|step| step.delay.as_ref());
        delay.map(|delay| delay.time.clone()).unwrap_or_default()
    }
}

/// A run along a route and then the steps to the goal, shown in those steps. It comes from the coarsest grid that has one.
pub fn sample(zones: ExactZones, before: &[RoutePart], steps: &[TakenStep], goal: &Goal) -> Option<SampledRun> {
    GRIDS.into_iter().find_map(|grid| sample_on_grid(ExactZones { grid: Some(grid), ..zones }, before, steps, goal))
}

fn sample_on_grid(zones: ExactZones, before: &[RoutePart], steps: &[TakenStep], goal: &Goal) -> Option<SampledRun> {
    let mut arrivals = zones.arrivals(before, steps)?;
    let end = final_valuation(zones, arrivals.last()?.clone(), &steps.last()?.step, goal)?;
    let mut leaving = end.clone();
    let mut concrete = Vec::new();
    for index in (0..steps.len()).rev() {
        let step = &steps[index].step;
        let is_last = index + 1 == steps.len();
        let arrival_zone = arrivals.pop()?;
        let has_waited = zones.lets_time_pass(step) && !(is_last && goal.ending == Ending::OnArrival);
        let arriving = if has_waited { before_waiting(zones, arrival_zone, step, &leaving)? } else { leaving.clone() };
        concrete.push(concrete_step(zones, &arriving, &leaving, is_last));
        if let Some(earlier_zone) = arrivals.last() {
            leaving = before_resets(zones, earlier_zone.clone(), &steps[index - 1], &arriving)?;
        }
    }
    concrete.reverse();
    let final_clocks = end[..zones.clk()].iter().map(|&parts| time(zones, parts)).collect();
    Some(SampledRun { steps: concrete, final_clocks })
}

/// The valuation in which the run ends, where its last step is entered in `zone`.
fn final_valuation(zones: ExactZones, mut zone: TimedZone, step: &SymbolicStep, goal: &Goal) -> Option<Valuation> {
    if goal.ending != Ending::OnArrival {
        zones.wait(&mut zone, step)?;
    }
    // The goal is given in ticks, so it is put on the grid one constraint at a time.
    for (left, right) in goal.zone.minimal_entries().ok()? {
        zones.tighten(&mut zone, left, right, goal.zone[(left, right)])?;
    }
    let valuation = least_valuation(&zone);
    if goal.ending != Ending::WhenTimeStops {
        return Some(valuation);
    }
    let mut waiting = Dbm::point(&valuation);
    zones.wait(&mut waiting, step)?;
    Some((0..waiting.dimension()).map(|clock| waiting[(clock, 0)].constant()).collect())
}

/// An arrival in `zone` from which waiting leads to `leaving`.
fn before_waiting(zones: ExactZones, mut zone: TimedZone, step: &SymbolicStep, leaving: &[i128]) -> Option<Valuation> {
    zones.enter(&mut zone, step)?;
    let mut earlier = Dbm::point(leaving);
    earlier.past();
    least_common_valuation(zone, &earlier)
}

/// A valuation in which a step that is entered in `zone` fires, and which its resets take to `arriving`.
fn before_resets(zones: ExactZones, mut zone: TimedZone, taken: &TakenStep, arriving: &[i128]) -> Option<Valuation> {
    let firing = taken.step.firing?;
    zones.wait(&mut zone, &taken.step)?;
    zones.fire(&mut zone, &firing)?;
    let mut earlier = Dbm::point(arriving);
    for reset in zones.space.resets(zones.space.outcomes(firing.by)[taken.outcome]) {
        earlier.free(reset.clock);
    }
    least_common_valuation(zone, &earlier)
}

fn concrete_step(zones: ExactZones, arriving: &[i128], leaving: &[i128], is_last: bool) -> ConcreteStep {
    let space = zones.space;
    let reading = |clock| (space.clock_name(clock).to_owned(), exact_text(&time(zones, arriving[clock])));
    let clocks = space.clocks().map(reading).collect();
    let waited = time(zones, leaving[zones.clk()] - arriving[zones.clk()]);
    if is_last && waited.is_zero() {
        return ConcreteStep { clocks, delay: None };
    }
    let text = exact_text(&waited);
    let rule = if waited.is_zero() { Wait::NotAtAll } else { Wait::For(text.clone()) };
    ConcreteStep { clocks, delay: Some(Delay { time: waited, text, rule }) }
}

/// A number of parts of a tick, in the model's units.
fn time(zones: ExactZones, parts: i128) -> Rational {
    zones.space.time(parts) / Rational::from(IBig::from(zones.in_parts(1)))
}

fn least_common_valuation(mut zone: TimedZone, other: &TimedZone) -> Option<Valuation> {
    let is_nonempty = zone.intersect(other).ok()?;
    is_nonempty.then(|| least_valuation(&zone))
}

/// A zone without strict bounds holds the valuation in which every clock is at its least.
fn least_valuation(zone: &TimedZone) -> Valuation {
    (0..zone.dimension()).map(|clock| -zone[(0, clock)].constant()).collect()
}
