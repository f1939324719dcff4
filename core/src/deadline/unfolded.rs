//! A process whose own loops are folded, as far as a deadline can tell.
//!
//! Before a run can have come to the end of a bounded loop, it makes no difference that there is one. So each folded loop
//! is first **closed**: its layer leads back to itself. That is the true process up to a horizon. Only where a later
//! deadline matters are the layers counted, with a node for each.

use std::collections::hash_map::Entry;

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Objective};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::crossing::soonest_crossing;
use super::timed::{HalfTicks, TICK, TimedProcess};
use crate::mdp::{Arc, Fate, LoopId, Loops, Mdp, NodeId, Payoff, Termination, fates, solve};
use crate::meter::Meter;
use crate::number::Amount;
use crate::progress::Phase;

/// No deadline is followed past this, so that the layers before it can be counted in 64 bits.
pub const FARTHEST: HalfTicks = 1 << 62;

/// What a node takes in the lists of the unfolded process, beside its arcs.
const BYTES_PER_NODE: usize = 160;

/// A process with its deadlines.
pub struct Deadlines<'a> {
    /// The process. Its payoff is a probability, and only the goals themselves have the fate of being reached.
    pub mdp: &'a Mdp,
    /// Its folded loops.
    pub loops: &'a Loops,
    /// Whether the probability is maximised or minimised.
    pub objective: Objective,
    /// For a goal, -1, 0 or 1 as it is entered just before a whole tick, at one, or just after one.
    pub lag: &'a dyn Fn(NodeId) -> HalfTicks,
}

/// A node of the unfolded process: an original one, with its layer in each counted loop around it.
type Place = (NodeId, SmallVec<[(LoopId, u64); 1]>);

impl Deadlines<'_> {
    /// The probability without any deadline, which those with one tend to.
    pub(super) fn without_deadline(&self, meter: &mut Meter) -> Fallible<Amount> {
        Ok(solve(self.mdp, Termination::new(self.mdp, self.objective), self.loops, &[], meter)?.value)
    }

    /// Hands `read` processes with ever later horizons, until it has an answer. With each it gets the number of layers
    /// that the next would have to count, unless there is no next. Returns `None` if the last gives no answer either.
    pub(super) fn unfolding<T>(
        &self,
        meter: &mut Meter,
        mut read: impl FnMut(&TimedProcess, Option<u64>, &mut Meter) -> Fallible<Option<T>>,
    ) -> Fallible<Option<T>> {
        if self.loops.is_empty() {
            return read(&TimedProcess::new(self.mdp, self.objective, FARTHEST, self.lag), None, meter);
        }
        // A goal may be entered just before a whole tick.
        let horizon = |id: LoopId| (soonest_crossing(self.mdp, &self.loops.all[id].layers) - TICK).min(FARTHEST);
        let mut by_horizon: Vec<_> = self.loops.all.indices().map(|id| (horizon(id), id)).collect();
        by_horizon.sort_unstable();
        // A loop that can be crossed in no time is counted from the start.
        for counted in by_horizon.partition_point(|&(horizon, _)| horizon < 0)..=by_horizon.len() {
            let ids: Vec<_> = by_horizon[..counted].iter().map(|&(_, id)| id).collect();
            let (mdp, places) = self.unfold(&ids, meter)?;
            let next = by_horizon.get(counted);
            let horizon = next.map_or(FARTHEST, |&(horizon, _)| horizon);
            let process = TimedProcess::new(&mdp, self.objective, horizon, |goal| (self.lag)(places[goal].0));
            if let Some(answer) = read(&process, next.map(|&(_, id)| self.loops.all[id].layers.count), meter)? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// The process in which these loops have all their layers, and the others are closed.
    fn unfold(&self, counted: &[LoopId], meter: &mut Meter) -> Fallible<(Mdp, IndexVec<NodeId, Place>)> {
        for &id in counted {
            let count = self.loops.all[id].layers.count;
            if count > meter.max_states() as u64 {
                let message = format!(
                    "a bounded loop may or may not have ended by that time, and counting its laps takes more than {} states, \
                     which is the limit",
                    meter.max_states()
                );
                let help = "lower the loop's bound, or ask about a time before it can end";
                return Err(Diagnostic::new(Code::Limit, message).with_help(help).into());
            }
        }
        let mut mdp = Mdp::new(self.mdp.probabilities().clone());
        let mut places: IndexVec<NodeId, Place> = [(NodeId::INITIAL, SmallVec::new())].into_iter().collect();
        let mut numbers = FxHashMap::from_iter([(places[NodeId::INITIAL].clone(), NodeId::INITIAL)]);
        while let Some(place) = places.get(NodeId::new(mdp.node_count())).cloned() {
            for choice in self.mdp.choices(place.0) {
                mdp.add_choice(self.mdp.arcs(choice).iter().map(|&Arc { target, probability }| {
                    let target = match numbers.entry(self.successor(&place, target, counted)) {
                        Entry::Occupied(known) => *known.get(),
                        Entry::Vacant(new) => {
                            let number = places.push(new.key().clone());
                            *new.insert(number)
                        }
                    };
                    Arc { target, probability }
                }));
            }
            let delays = self.mdp.choices(place.0).map(|choice| self.mdp.delay(choice));
            mdp.add_node(self.mdp.fate(place.0) == Fate::Reached, delays);
            meter.check(Phase::Solving, places.len(), places.len() * BYTES_PER_NODE + mdp.arc_bytes())?;
        }
        // A closed loop may have lost its only way to a goal, so the fates are settled afresh.
        if let Payoff::Probability { wanted, .. } = self.mdp.payoff {
            mdp.payoff = Payoff::Probability { fates: fates(&mdp, None), wanted };
        }
        Ok((mdp, places))
    }

    /// Where an arc to `target` leads from a place.
    fn successor(&self, (source, layers): &Place, mut target: NodeId, counted: &[LoopId]) -> Place {
        let mut next = layers.clone();
        for id in self.loops.around(*source) {
            let own = &self.loops.all[id].layers;
            let Some(counterpart) = own.counterpart(target) else { continue };
            let layer = layers.iter().find(|&&(known, _)| known == id).map_or(0, |&(_, layer)| layer) + 1;
            next.retain(|&mut (known, _)| known != id);
            if !counted.contains(&id) {
                target = counterpart;
            } else if layer < own.count {
                target = counterpart;
                next.push((id, layer));
            }
        }
        next.retain(|&mut (id, _)| self.loops.all[id].layers.contains(target));
        next.sort_unstable();
        (target, next)
    }
}
