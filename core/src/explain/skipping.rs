//! What the walk must remember in order to skip the laps of a bounded loop, and the zone in which it comes out.
//!
//! Each node of a trace has the exact zone of one path to it. After a fold, that path is the first period's, repeated.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::recorder::{Recorder, TraceNodeId};
use crate::accelerate::{Chain, ChainNodeId, Fold, FoldSum};
use crate::dbm::{Bound, Dbm};
use crate::product::{Quantity, offset_of};
use crate::zones::{RoutePart, TakenStep, TimedZone};

/// The state of the folds during a walk.
pub struct Skipping<'a> {
    chain: &'a Chain,
    /// For each fold, the number of its summaries that the walk has not come to.
    summaries_left: Vec<usize>,
    /// An arc of the trace into each summary.
    closing_arcs: FxHashMap<ChainNodeId, usize>,
    /// What each arc of the trace does, where that is known. It is kept only if the chain has folds.
    routes: FxHashMap<usize, Vec<RoutePart>>,
}

impl<'a> Skipping<'a> {
    /// The state before the walk.
    pub fn new(chain: &'a Chain) -> Self {
        let summaries_left = chain.bounded.folds.iter().map(|fold| fold.summaries.len()).collect();
        Self { chain, summaries_left, closing_arcs: FxHashMap::default(), routes: FxHashMap::default() }
    }

    /// Notes the step that an arc of the trace takes.
    pub fn note_arc(&mut self, arc: usize, taken: TakenStep) {
        if !self.summaries_left.is_empty() {
            self.routes.insert(arc, vec![RoutePart::Step(taken)]);
        }
    }

    /// Notes that an arc of the trace leads into a summary.
    pub fn note_closing(&mut self, summary: ChainNodeId, arc: usize) {
        self.closing_arcs.entry(summary).or_insert(arc);
    }

    /// Counts one summary of the fold with this number as reached, and says whether it was the last.
    pub fn is_last_summary(&mut self, fold: usize) -> bool {
        self.summaries_left[fold] -= 1;
        self.summaries_left[fold] == 0
    }

    /// An arc of the trace that leads into the fold.
    pub fn closing_arc(&self, fold: &Fold) -> Option<usize> {
        fold.summaries.iter().filter_map(|summary| self.closing_arcs.get(summary)).copied().max()
    }

    /// The zone in which a node after the fold is entered, by the next arc of the trace.
    pub fn zone_after(
        &mut self,
        fold: &Fold,
        target: ChainNodeId,
        recorder: &Recorder,
        in_trace: &IndexVec<ChainNodeId, Option<TraceNodeId>>,
    ) -> Option<TimedZone> {
        let is_end_of_series = matches!(&fold.sum, FoldSum::Series(series) if series.resume == target);
        let repeated =
            is_end_of_series.then(|| self.repeated_zone(fold, recorder, in_trace[fold.members[0]]?)).flatten();
        let can_go_on = |zone: &TimedZone| {
            let step = self.chain.step(target);
            step.firing.is_none() || recorder.zones.successor(&mut zone.clone(), &step, 0).is_some()
        };
        match repeated.filter(|(zone, _)| can_go_on(zone)) {
            Some((zone, route)) => {
                self.routes.insert(recorder.next_arc(), route);
                Some(zone)
            }
            None => self.zone_of_corner_point(target, recorder),
        }
    }

    /// The zone after all periods, with the route there from the source of the fold's closing arc.
    fn repeated_zone(
        &self,
        fold: &Fold,
        recorder: &Recorder,
        head: TraceNodeId,
    ) -> Option<(TimedZone, Vec<RoutePart>)> {
        let trace = &recorder.trace;
        let closing_arc = self.closing_arc(fold)?;
        let mut arcs = vec![closing_arc];
        while let Some(source) = arcs.last().map(|&arc| trace.arcs[arc].source).filter(|&source| source != head) {
            arcs.push(trace.nodes[source].parent?);
        }
        let routes: Vec<_> = arcs.iter().rev().map(|arc| self.routes.get(arc)).collect::<Option<_>>()?;
        let mut period: Vec<_> = routes.into_iter().flatten().cloned().collect();

        // A moment that is fixed by the drifting clock is another in each period.
        let quantity = self.chain.bounded.loops[fold.of_loop].quantity;
        for part in &mut period {
            let RoutePart::Step(taken) = part else { continue };
            let threshold = taken.step.firing?.tight.and_then(|tight| tight.threshold());
            if threshold.is_some_and(|(clock, _)| Quantity::Clock(clock) == quantity) {
                *taken = taken.at_any_moment();
            }
        }
        let mut route = self.routes.get(&closing_arc)?.clone();
        route.push(RoutePart::Repeat(period, fold.periods - 1));
        let mut zone = recorder.entered(TraceNodeId::new(trace.arcs[closing_arc].source)).clone();
        recorder.zones.follow(&mut zone, &route)?;
        Some((zone, route))
    }

    /// Where no one path is repeated, the zone holds what the scheduler's corner point says and leaves the rest open.
    fn zone_of_corner_point(&self, node: ChainNodeId, recorder: &Recorder) -> Option<TimedZone> {
        let zones = recorder.zones;
        let point = self.chain.corner_point(node);
        let mut zone = Dbm::everything(zones.clk() + 1);
        for clock in zones.space.clocks() {
            let Some(corner) = point.running_value(clock) else { continue };
            let corner = i128::from(corner + offset_of(&self.chain.offsets(node), Quantity::Clock(clock)));
            let side = point.value(clock).side();
            zones.tighten(&mut zone, clock, 0, Bound::new(corner + i128::from(side.is_gt()), side.is_ne()))?;
            zones.tighten(&mut zone, 0, clock, Bound::new(i128::from(side.is_lt()) - corner, side.is_ne()))?;
            // No clock has run for longer than the whole run.
            zones.tighten(&mut zone, clock, zones.clk(), Bound::weak(zones.space.largest_reset(clock).into()))?;
        }
        for (diagonal, holds) in point.diagonals() {
            zones.constrain(&mut zone, &[if holds { diagonal } else { diagonal.negated() }])?;
        }
        Some(zone)
    }
}
