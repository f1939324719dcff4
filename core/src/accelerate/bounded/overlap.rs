//! The rest of a segment of a folded loop, for laps that overlap.
//!
//! Where laps have several lengths, no one place begins a period, so there is no geometric series. The solver's own
//! layers are used instead, and their matrix is raised to a power.

use std::collections::BTreeMap;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::drifting::DriftingLoop;
use super::lap::Laps;
use super::most_laps::{Longest, after_periods, longest_paths};
use crate::accelerate::cycle::cycle_budget;
use crate::accelerate::scheduler::Place;
use crate::graph::Position;
use crate::mdp::{LoopId, NodeId, Through};
use crate::number::Amount;

/// The matrix is squared in floats of so many bits, whose sums fit into two words. 10¹⁵ layers still leave a double's worth.
const PRECISION: usize = 126;

/// What becomes of a run from one place until the last period of its segment begins.
pub struct Remainder {
    /// The expected time, in ticks.
    pub time: Amount,
    /// Where it comes out.
    pub ends: Vec<End>,
}

/// A place where a run comes out.
pub struct End {
    /// The place.
    pub place: Place,
    /// How likely that is.
    pub probability: Amount,
    /// The most laps on the way.
    pub laps: u128,
}

/// The number of whole periods between a place's own and the last of its segment, if there is any.
pub fn periods_between(laps: &Laps, place: &Place, id: LoopId) -> Option<u64> {
    let segment = laps.scheduler.segment(place, id);
    let own = (place.layer(id) - segment.first) / segment.period.len() as u64;
    segment.times.checked_sub(own + 2).filter(|&between| between > 0)
}

/// The remainder from a place that is one of a folded loop's own nodes. `None` if that is too much work.
pub fn remainder(laps: &mut Laps, own: &DriftingLoop, place: &Place, id: LoopId) -> Option<Remainder> {
    let scheduler = laps.scheduler;
    let folded = &scheduler.folding.loops.all[id];
    let segment = scheduler.segment(place, id);
    let between = periods_between(laps, place, id)?;
    let position = segment.position(place.layer(id));
    let budget = &mut cycle_budget().with_precision(PRECISION);
    let mut through = Through { budget, ..laps.through() };
    let first = through.rest_of_period(id, &[place.node], &segment.period[position..]).ok()?;
    let shortcut = through.periods(id, first, &segment.period, between).ok()?.remove(&place.node)?;

    let period_start = |node: NodeId| place.with_node(node).in_layer(id, segment.first);
    let mut one_period = BTreeMap::new();
    for boundary in &folded.layers.boundary {
        one_period.insert(boundary.counterpart, laps_in_period(laps, own, &period_start(boundary.counterpart), id)?);
    }
    let most_laps = after_periods(laps_in_period(laps, own, place, id)?, &one_period, between);

    let last_period = segment.end() - segment.period.len() as u64;
    let end = |(target, probability): (NodeId, Amount)| match folded.layers.counterpart(target) {
        Some(node) => End {
            place: period_start(node).in_layer(id, last_period),
            probability,
            laps: most_laps.get(&node).copied().unwrap_or(0),
        },
        None => End { place: scheduler.successor_within(place, folded.parent, target), probability, laps: 0 },
    };
    Some(Remainder { time: shortcut.time, ends: shortcut.arcs.into_iter().map(end).collect() })
}

/// The most laps from a place to each node in which the next period can begin.
fn laps_in_period(laps: &mut Laps, own: &DriftingLoop, start: &Place, id: LoopId) -> Option<Longest<NodeId>> {
    let scheduler = laps.scheduler;
    let segment = scheduler.segment(start, id);
    let next_period = start.layer(id) + (segment.period.len() - segment.position(start.layer(id))) as u64;
    let mut places: IndexVec<Position, Place> = IndexVec::from(vec![start.clone()]);
    let mut positions = FxHashMap::from_iter([(start.clone(), Position::new(0))]);
    let mut arcs: IndexVec<Position, _> = IndexVec::new();
    while let Some(place) = places.get(arcs.next_idx()).cloned() {
        let mut own_arcs = Vec::new();
        if place.layer(id) < next_period {
            for successor in laps.step(own, start, &place)?.1 {
                let Some(counted) = own.laps_counted(scheduler, &place, &successor) else { continue };
                own_arcs.push((*positions.entry(successor).or_insert_with_key(|it| places.push(it.clone())), counted));
            }
        }
        arcs.push(own_arcs);
    }
    let longest = longest_paths(&arcs, Longest::from([(Position::new(0), 0)]));
    let at_ends = longest.into_iter().filter(|&(position, _)| places[position].layer(id) == next_period);
    Some(at_ends.map(|(position, laps)| (places[position].node, laps)).collect())
}
