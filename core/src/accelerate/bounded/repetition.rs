//! How many periods from a head are like the first. This is the fixed-point test, modulo a shift.
//!
//! Laps are compared one by one. Within a folded loop they are known to repeat once a head's node has come round, so the
//! comparison goes on from the last layer in which the scheduler is still the same.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::drifting::DriftingLoop;
use super::lap::{Lap, Laps};
use crate::accelerate::scheduler::Place;

/// A period has at most so many laps.
const MOST_LAPS_IN_PERIOD: usize = 24;
/// With fewer periods than this, a summary would stand for a single one.
const FEWEST_PERIODS: u64 = 3;

/// Periods that are alike, each of which begins in one place.
pub struct Repetition {
    /// The laps of the first period.
    pub laps: Vec<Rc<Lap>>,
    /// Where the second period begins.
    pub second: Place,
    /// Where the last one leads.
    pub resume: Place,
    /// The number of periods.
    pub periods: u64,
}

impl Repetition {
    /// The number of laps in all.
    pub fn lap_count(&self) -> u128 {
        u128::from(self.periods) * self.laps.len() as u128
    }
}

/// Whether a period of so many laps could cover more than the best repetition so far. By the theorem of Fine and Wilf,
/// laps that have two periods for as long as both together have a shorter one too.
fn may_be_beaten(best: Option<&Repetition>, laps_in_period: usize) -> bool {
    best.is_none_or(|best| best.lap_count() < (laps_in_period + best.laps.len()) as u128)
}

/// Looks for a repetition from one head.
pub struct Search<'s, 'a, 'm> {
    /// Finds and compares the laps.
    pub laps: &'s mut Laps<'a, 'm>,
    /// The loop.
    pub own: &'s DriftingLoop,
    /// Its number.
    pub number: usize,
}

impl Search<'_, '_, '_> {
    /// The repetition that covers the most laps.
    pub fn longest_from(&mut self, head: &Place) -> Option<Repetition> {
        let mut first_laps = Vec::new();
        let mut second = head.clone();
        let mut best: Option<Repetition> = None;
        while first_laps.len() < MOST_LAPS_IN_PERIOD && may_be_beaten(best.as_ref(), MOST_LAPS_IN_PERIOD) {
            let Some((lap, next)) = self.single_lap(&second) else { break };
            first_laps.push(lap);
            second = next;
            // A fixed-point is the same state but for the shift. Laps that merely take the same times do not make one.
            let scheduler = self.laps.scheduler;
            if !scheduler.corner_point(head).agrees_but_for(scheduler.corner_point(&second), self.own.quantity) {
                continue;
            }
            if may_be_beaten(best.as_ref(), first_laps.len()) {
                let found = self.repetition(&first_laps, &second);
                if found.periods >= FEWEST_PERIODS
                    && best.as_ref().is_none_or(|best| found.lap_count() > best.lap_count())
                {
                    best = Some(found);
                }
            }
        }
        best
    }

    /// The lap from a head with the head that follows it, if all runs that stay in the loop come to the same one.
    fn single_lap(&mut self, head: &Place) -> Option<(Rc<Lap>, Place)> {
        let lap = self.laps.lap(self.number, self.own, head)?;
        let [next] = &lap.next[..] else { return None };
        Some((Rc::clone(&lap), next.clone()))
    }

    fn repetition(&mut self, first_laps: &[Rc<Lap>], second: &Place) -> Repetition {
        let scheduler = self.laps.scheduler;
        let mut resume = second.clone();
        let mut periods = 1;
        // For each node and each position within a segment, the layer and the count of periods when it was last a head.
        let mut seen = FxHashMap::default();
        loop {
            if let Some(id) = self.own.folded_loop(scheduler, &resume) {
                let segment = scheduler.segment(&resume, id);
                let layer = resume.layer(id);
                let key = (resume.node, segment.first, segment.position(layer));
                if let Some((earlier_layer, earlier_periods)) = seen.insert(key, (layer, periods)) {
                    let rounds = (segment.end() - 1 - layer) / (layer - earlier_layer);
                    resume = resume.in_layer(id, layer + rounds * (layer - earlier_layer));
                    periods += rounds * (periods - earlier_periods);
                    seen.clear();
                }
            }
            let Some(next) = self.period_like(first_laps, &resume) else {
                return Repetition { laps: first_laps.to_vec(), second: second.clone(), resume, periods };
            };
            resume = next;
            periods += 1;
        }
    }

    /// Where the period from a head leads, if its laps are like these.
    fn period_like(&mut self, first_laps: &[Rc<Lap>], head: &Place) -> Option<Place> {
        let mut head = head.clone();
        for first in first_laps {
            let (lap, next) = self.single_lap(&head)?;
            head = self.laps.are_alike(self.own, first, &lap).then_some(next)?;
        }
        Some(head)
    }
}
