//! The naive run, kept compactly so that any page of it can be shown at once.
//!
//! A run may have a million states, and a zone for each would not fit. So few zones are kept, and the others are
//! replayed from their nearest ancestor that has one.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::automata::Sites;
use super::numbering::Numbering;
use super::recorder::activity_flags;
use crate::accelerate::{Delta, Place, Scheduler};
use crate::baseline::{Parent, unroll};
use crate::meter::Meter;
use crate::trace::{Fate, NaivePage, NaiveStep};
use crate::zones::{ExactZones, SymbolicStep, TimedZone};

/// A zone is kept at every so many levels of the tree of paths.
const LEVELS_BETWEEN_ZONES: usize = 64;

/// Zones on arrival, by the number of their step.
type Zones = FxHashMap<usize, TimedZone>;

/// Every step of one naive run.
pub struct NaiveRecord {
    delta: Delta,
    max_states: usize,
    entries: Vec<Entry>,
    zones: Zones,
}

/// What is kept of one step.
struct Entry {
    place: Place,
    parent: Option<Parent>,
    lap: u32,
    fate: Fate,
    probability: f64,
    total: f64,
}

impl Entry {
    fn step(&self, scheduler: &Scheduler) -> SymbolicStep {
        scheduler.step(&self.place, scheduler.choice(&self.place))
    }
}

impl NaiveRecord {
    /// Makes the run.
    pub fn new(scheduler: &Scheduler, delta: Delta, max_states: usize) -> Self {
        let numbering = Numbering::new(&scheduler.process.graph);
        // The locations of the current path, and how often each is on it.
        let mut path: Vec<usize> = Vec::new();
        let mut times_on_path = vec![0; numbering.location_count()];
        let mut entries = Vec::new();
        let mut zones = Zones::default();
        unroll(scheduler, &delta, max_states, &mut Meter::new(&mut (), max_states), |visit| {
            let has_room = zones.len() * size_of_val(visit.entered.cells()) < Meter::LEAST_BYTES;
            if visit.depth.is_multiple_of(LEVELS_BETWEEN_ZONES) && has_room {
                zones.insert(entries.len(), visit.entered.clone());
            }
            for location in path.drain(visit.depth..) {
                times_on_path[location] -= 1;
            }
            let location = numbering.location(scheduler.state(&visit.place)).index();
            entries.push(Entry {
                place: visit.place,
                parent: visit.parent,
                lap: times_on_path[location],
                fate: visit.fate,
                probability: visit.probability,
                total: visit.total,
            });
            path.push(location);
            times_on_path[location] += 1;
        });
        Self { delta, max_states, entries, zones }
    }

    /// Whether this is the run with these settings.
    pub fn is_for(&self, delta: &Delta, max_states: usize) -> bool {
        self.delta == *delta && self.max_states == max_states
    }

    /// Those of the steps that the run has.
    pub fn page(&self, scheduler: &Scheduler, steps: Range<usize>) -> Option<NaivePage> {
        let numbering = Numbering::new(&scheduler.process.graph);
        let sites = Sites::new(scheduler.space());
        let length = self.entries.len();
        let mut page = NaivePage { first: steps.start.min(length), length, steps: Vec::new() };
        let mut replayed = Zones::default();
        for number in page.first..steps.end.min(length) {
            let entered = self.zone(scheduler, number, &replayed)?;
            page.steps.push(self.step(scheduler, &numbering, &sites, &self.entries[number], &entered)?);
            replayed.insert(number, entered);
        }
        Some(page)
    }

    fn step(
        &self,
        scheduler: &Scheduler,
        numbering: &Numbering,
        sites: &Sites,
        entry: &Entry,
        entered: &TimedZone,
    ) -> Option<NaiveStep> {
        let space = scheduler.space();
        let zones = ExactZones::new(space);
        let step = entry.step(scheduler);
        let mut zone = entered.clone();
        zones.wait(&mut zone, &step)?;
        let waited = (&zone).into();
        let mut fired = None;
        if let Some(firing) = step.firing
            && zones.fire(&mut zone, &firing).is_some()
        {
            fired = Some((numbering.edge(firing.by).index(), (&zone).into()));
        }
        let mut parent = None;
        let mut process_locations = sites.locations(step.state);
        let mut process_branches = Vec::new();
        if let Some(Parent { number, outcome }) = entry.parent
            && let Some(firing) = self.entries[number as usize].step(scheduler).firing
        {
            parent = Some((number as usize, numbering.branch(firing.by, outcome as usize)));
            process_locations = sites.locations_after(firing.by, outcome as usize);
            process_branches = sites.branches(firing.by, outcome as usize);
        }
        let ticks = scheduler.choice(&entry.place).map_or(0, |choice| scheduler.process.mdp.delay(choice));
        Some(NaiveStep {
            parent,
            location: numbering.location(step.state).index(),
            process_locations,
            process_branches,
            name: space.shifted_name(step.state, &scheduler.offsets(&entry.place)),
            lap: entry.lap as usize,
            probability: entry.probability,
            delay: space.time(ticks).to_f64().value(),
            total: entry.total,
            fate: entry.fate,
            active: activity_flags(space, scheduler.process.activity.active_clocks(step.state)),
            entered: entered.into(),
            waited,
            fired,
        })
    }

    /// The zone in which a step is entered, replayed from its nearest ancestor whose zone is kept or has been replayed.
    fn zone(&self, scheduler: &Scheduler, step: usize, replayed: &Zones) -> Option<TimedZone> {
        let mut ancestor = step;
        let mut way_up = Vec::new();
        let mut zone = loop {
            if let Some(zone) = self.zones.get(&ancestor).or(replayed.get(&ancestor)) {
                break zone.clone();
            }
            let parent = self.entries[ancestor].parent?;
            ancestor = parent.number as usize;
            way_up.push(parent);
        };
        let zones = ExactZones::new(scheduler.space());
        for Parent { number, outcome } in way_up.into_iter().rev() {
            zones.successor(&mut zone, &self.entries[number as usize].step(scheduler), outcome as usize)?;
        }
        Some(zone)
    }
}
