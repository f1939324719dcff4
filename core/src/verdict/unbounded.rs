//! Whether a clock can be larger than any bound while a claim is true. No maximal constant is high enough to show that.
//!
//! One more clock, the **timer**, may be set back whenever it has run for some fixed time, which is a **beat**. The clock has
//! no bound just if some cycle of zones has a beat and no reset of the clock, and leads to the claim without such a reset.
//! This is Tripakis, Yovine and Bouajjani's way of making cycles take time (*Checking Timed Büchi Automata Emptiness
//! Efficiently*, 2005).

use index_vec::{IndexVec, define_index_type, index_vec};
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use super::claim::Claim;
use super::stays::{Stay, Stays};
use crate::dbm::{Bound, ClockSet};
use crate::graph::{Lists, components};
use crate::meter::Meter;
use crate::product::StateId;
use crate::progress::Phase;
use crate::zones::Exploration;

define_index_type! {
    /// A stay, of those that have been found.
    struct StayId = u32;
}

/// The stays, each once.
#[derive(Default)]
struct Numbered {
    stays: IndexVec<StayId, Stay>,
    numbers: FxHashMap<(StateId, Vec<Bound>), StayId>,
}

impl Numbered {
    fn number(&mut self, stay: Stay) -> StayId {
        *self.numbers.entry((stay.state, stay.zone.cells().to_vec())).or_insert_with(|| self.stays.push(stay))
    }
}

/// Whether the clock with this index in a DBM has no bound where the claim is true. A beat takes `beat` ticks; any length
/// gives the same answer, and one near the model's constants gives it soonest.
pub fn is_unbounded(
    exploration: &Exploration,
    claim: Claim,
    clock: usize,
    beat: i64,
    meter: &mut Meter,
) -> Fallible<bool> {
    let space = &exploration.graph.space;
    let timer = space.dimension();
    let mut maker = Stays::new(exploration, None, Some(beat));
    let mut found = Numbered::default();
    for stay in maker.initial()? {
        found.number(stay);
    }

    // The arcs that do not reset the clock, each with whether it is a beat.
    let mut arcs: Lists<StayId, (StayId, bool)> = Lists::default();
    while let Some(stay) = found.stays.get(StayId::new(arcs.len())).cloned() {
        let mut own = Vec::new();
        for next in maker.after_moves(&stay)? {
            let resets = next.entered_by.map_or(&[][..], |(firing, it)| space.resets(space.outcomes(firing.by)[it]));
            let target = found.number(next);
            if !ClockSet::written_by(resets).contains(clock) {
                own.push((target, false));
            }
        }
        let mut after_beat = stay.zone.clone();
        if after_beat.tighten(0, timer, Bound::weak(-beat))? {
            after_beat.set(timer, 0)?;
            own.extend(
                maker.wait(stay.state, stay.outside, &after_beat)?.into_iter().map(|it| (found.number(it), true)),
            );
        }
        arcs.push(own);
        meter.check(Phase::Zones, found.stays.len(), 2 * found.stays.len() * size_of_val(stay.zone.cells()))?;
    }

    let component_of = components(arcs.len(), |id| arcs[id].iter().map(|&(target, _)| target)).membership();
    let beats_on_a_cycle =
        |&id: &StayId| arcs[id].iter().any(|&(target, is_beat)| is_beat && component_of[target] == component_of[id]);
    let mut waiting: Vec<_> = arcs.indices().filter(beats_on_a_cycle).collect();
    let mut is_seen = index_vec![false; arcs.len()];
    let model_clocks = Vec::from_iter(0..timer);
    while let Some(id) = waiting.pop() {
        if std::mem::replace(&mut is_seen[id], true) {
            continue;
        }
        let Stay { state, zone, .. } = &found.stays[id];
        if !claim.parts(&exploration.graph, *state, &zone.project(&model_clocks))?.is_empty() {
            return Ok(true);
        }
        waiting.extend(arcs[id].iter().map(|&(target, _)| target));
    }
    Ok(false)
}
