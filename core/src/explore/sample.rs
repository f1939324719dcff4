//! Picks one run with plain clock values out of a path of zones.

use dashu_int::{IBig, UBig};

use super::itinerary::{Delay, Stop};
use super::timeline::{Leg, TimedZone, Timeline};
use crate::trace::Wait;
use crate::zone::Dbm;
use loopfold_model::value::{Rational, exact_text};

/// The end of a run, in its last leg.
pub struct Goal {
    /// The valuations to end in, over the model's clocks and `CLK`.
    pub zone: TimedZone,
    /// Whether the run ends on arrival, before the invariant is looked at.
    pub is_on_arrival: bool,
    /// Whether it then waits as long as the invariant allows.
    pub waits_out: bool,
}

/// The zones in which the legs from `first` on are entered.
pub fn arrivals(timeline: Timeline, legs: &[(Leg, usize)], first: usize) -> Option<Vec<TimedZone>> {
    let (mut zone, mut kept) = (timeline.start(), Vec::new());
    for (at, (leg, outcome)) in legs.iter().enumerate() {
        if at >= first {
            kept.push(zone.clone());
        }
        if at + 1 < legs.len() {
            timeline.pass(&mut zone, leg, *outcome)?;
        }
    }
    Some(kept)
}

/// The stops from leg `first` on, and the clocks at the very end. The coarsest grid that has a run gives the numbers.
pub fn sample(
    timeline: Timeline,
    legs: &[(Leg, usize)],
    first: usize,
    goal: &Goal,
) -> Option<(Vec<Stop>, Vec<Rational>)> {
    let mut grids = [1, 2].into_iter().chain((1..=9).map(|places| 10i128.pow(places)));
    grids.find_map(|grid| sample_on(Timeline { grid: Some(grid), ..timeline }, legs, first, goal))
}

fn sample_on(
    timeline: Timeline,
    legs: &[(Leg, usize)],
    first: usize,
    goal: &Goal,
) -> Option<(Vec<Stop>, Vec<Rational>)> {
    let (space, elapsed) = (timeline.space, timeline.elapsed());
    let time = |parts: i128| space.time(IBig::from(parts)) / Rational::from(UBig::from(timeline.parts(1) as u128));
    let mut entered = arrivals(timeline, legs, first)?;
    let end = last_point(timeline, entered.last()?.clone(), &legs.last()?.0, goal)?;
    let (mut leaving, mut stops) = (end.clone(), Vec::new());
    for at in (first..legs.len()).rev() {
        let (leg, mut arrival) = (&legs[at].0, leaving.clone());
        let mut zone = entered.pop()?;
        let is_last = at + 1 == legs.len();
        if timeline.lets_time_pass(leg) && !(is_last && goal.is_on_arrival) {
            let mut before = Dbm::point(&leaving);
            before.past();
            timeline.enter(&mut zone, leg)?;
            arrival = earliest_common(zone, &before)?;
        }
        let waited = time(leaving[elapsed] - arrival[elapsed]);
        let rule = if waited.is_zero() { Wait::NotAtAll } else { Wait::For(exact_text(&waited)) };
        let delay = (!is_last || !waited.is_zero()).then(|| Delay { text: exact_text(&waited), time: waited, rule });
        let clocks = (1..elapsed).map(|clock| (space.clock_name(clock).to_owned(), exact_text(&time(arrival[clock]))));
        stops.push(Stop { clocks: clocks.collect(), delay });
        if let Some(zone) = entered.last() {
            leaving = firing_point(timeline, zone.clone(), &legs[at - 1], &arrival)?;
        }
    }
    stops.reverse();
    Some((stops, end[..elapsed].iter().map(|&parts| time(parts)).collect()))
}

fn last_point(timeline: Timeline, mut zone: TimedZone, leg: &Leg, goal: &Goal) -> Option<Vec<i128>> {
    if !goal.is_on_arrival {
        timeline.wait(&mut zone, leg)?;
    }
    for (left, right) in goal.zone.minimal_entries().ok()? {
        timeline.tighten(&mut zone, left, right, goal.zone[(left, right)])?;
    }
    let point = earliest(&zone);
    if !goal.waits_out {
        return Some(point);
    }
    let mut ray = Dbm::point(&point);
    timeline.wait(&mut ray, leg)?;
    Some((0..ray.dimension()).map(|clock| ray[(clock, 0)].constant()).collect())
}

/// A valuation in which the leg's branch fires and comes to `arrival`.
fn firing_point(timeline: Timeline, mut zone: TimedZone, step: &(Leg, usize), arrival: &[i128]) -> Option<Vec<i128>> {
    let (leg, exit) = (&step.0, step.0.exit?);
    timeline.wait(&mut zone, leg)?;
    timeline.fire(&mut zone, &exit)?;
    let mut before = Dbm::point(arrival);
    let resets = timeline.space.resets(timeline.space.outcomes(exit.by)[step.1]);
    resets.iter().for_each(|reset| before.free(reset.clock.into()));
    earliest_common(zone, &before)
}

fn earliest_common(mut zone: TimedZone, other: &TimedZone) -> Option<Vec<i128>> {
    zone.intersect(other).ok()?.then(|| earliest(&zone))
}

/// A zone without strict bounds holds the valuation in which every clock is at its least.
fn earliest(zone: &TimedZone) -> Vec<i128> {
    (0..zone.dimension()).map(|clock| -zone[(0, clock)].constant()).collect()
}
