//! Whether some maximal path keeps a claim true throughout. That decides `E[] p`, and `A<> p` and `p --> q` by negation.
//!
//! A path is maximal if it has moves without end, even in no time; or waits for ever; or comes to where no move is possible
//! any more. The search is depth first, as in UPPAAL (Behrmann, Larsen and Rasmussen, *Beyond Liveness*, 2005). A zone that
//! includes one on the stack closes a cycle, and one that is included in a finished one has no such path.

use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use super::claim::{Claim, valuations_that_can_act};
use super::reachable::{Found, all_reachable};
use super::stays::{Stay, Stays};
use crate::dbm::Dbm;
use crate::meter::Meter;
use crate::product::StateId;
use crate::progress::Phase;
use crate::zones::{Continuation, Exploration, ZoneNodeId, waiting_into};

/// A maximal path.
pub struct MaximalPath {
    /// The node of the zone graph in which its first stay begins, unless that is at the start of a run.
    pub start: Option<ZoneNodeId>,
    /// Its stays. The last one of a cycle is the first one of that cycle again.
    pub stays: Vec<Stay>,
    /// How it goes on.
    pub continuation: Continuation,
}

/// A maximal path from the start on which the claim is always true, and the number of zones that were built.
pub fn maximal_path(
    exploration: &Exploration,
    claim: Claim,
    meter: &mut Meter,
) -> Fallible<(Option<MaximalPath>, usize)> {
    let mut search = Search::new(exploration, claim);
    let initial = search.stays.initial()?;
    Ok((search.run(initial, meter)?, search.count))
}

/// The same from any reachable valuation in which `premise` is true, or from any at all.
pub fn maximal_path_after(
    exploration: &Exploration,
    premise: Option<Claim>,
    claim: Claim,
    meter: &mut Meter,
) -> Fallible<(Option<MaximalPath>, usize)> {
    let graph = &exploration.graph;
    let mut search = Search::new(exploration, claim);
    for found in all_reachable(graph, premise.unwrap_or(claim)) {
        let Found { node, parts } = found?;
        let step = graph.step_in(node);
        for part in parts {
            let initial = search.stays.wait(step.state, step.outside, &part)?;
            if let Some(path) = search.run(initial, meter)? {
                return Ok((Some(MaximalPath { start: Some(node), ..path }), search.count));
            }
        }
    }
    Ok((None, search.count))
}

struct Search<'a> {
    exploration: &'a Exploration,
    claim: Claim<'a>,
    stays: Stays<'a>,
    /// The path so far.
    stack: Vec<Stay>,
    /// Where each state is on it.
    depths: FxHashMap<StateId, Vec<usize>>,
    /// The zones from which no maximal path keeps the claim true.
    finished: FxHashMap<StateId, Vec<Dbm>>,
    count: usize,
}

impl<'a> Search<'a> {
    fn new(exploration: &'a Exploration, claim: Claim<'a>) -> Self {
        let stays = Stays::new(exploration, Some(claim), None);
        Self {
            exploration,
            claim,
            stays,
            stack: Vec::new(),
            depths: FxHashMap::default(),
            finished: FxHashMap::default(),
            count: 0,
        }
    }

    fn run(&mut self, initial: Vec<Stay>, meter: &mut Meter) -> Fallible<Option<MaximalPath>> {
        // For the start and for each stay on the stack, the successors that have not been tried.
        let mut untried: Vec<Vec<Stay>> = Vec::new();
        let mut successors = initial;
        loop {
            // All successors are looked at before any is followed, which keeps the path short.
            successors.retain(|stay| !self.is_finished(stay));
            for stay in &successors {
                if let Some(continuation) = self.continuation(stay)? {
                    let stays = std::mem::take(&mut self.stack).into_iter().chain([stay.clone()]).collect();
                    return Ok(Some(MaximalPath { start: None, stays, continuation }));
                }
            }
            successors.reverse();
            untried.push(successors);
            let Some(stay) = self.next_to_follow(&mut untried) else { return Ok(None) };
            self.count += 1;
            meter.check(Phase::Zones, self.count, self.count * size_of_val(stay.zone.cells()))?;
            successors = self.stays.after_moves(&stay)?;
            self.depths.entry(stay.state).or_default().push(self.stack.len());
            self.stack.push(stay);
        }
    }

    /// The next untried stay. Those on the stack that have no successor left are finished on the way.
    fn next_to_follow(&mut self, untried: &mut Vec<Vec<Stay>>) -> Option<Stay> {
        loop {
            while let Some(stay) = untried.last_mut()?.pop() {
                if !self.is_finished(&stay) {
                    return Some(stay);
                }
            }
            untried.pop();
            let Stay { state, zone, .. } = self.stack.pop()?;
            self.depths.entry(state).or_default().pop();
            let finished = self.finished.entry(state).or_default();
            finished.retain(|other| !zone.includes(other.cells()));
            finished.push(zone);
        }
    }

    fn is_finished(&self, stay: &Stay) -> bool {
        self.finished.get(&stay.state).is_some_and(|zones| zones.iter().any(|zone| stay.zone.is_within(zone.cells())))
    }

    /// How the path goes on, if it is maximal with this stay as its last.
    fn continuation(&self, stay: &Stay) -> Fallible<Option<Continuation>> {
        let graph = &self.exploration.graph;
        if graph.space.state(stay.state).is_final {
            return Ok(Some(Continuation::Stops(vec![stay.zone.clone()])));
        } else if stay.can_wait_forever {
            return Ok(Some(Continuation::WaitsForever(stay.zone.clone())));
        }

        // A deadlock ends the path, if the claim stays true for whatever time can still pass.
        let mut going_on = valuations_that_can_act(graph, stay.state)?;
        if stay.zone.uncovered(&going_on)?.is_some() {
            let refuted = Claim { truth: !self.claim.truth, ..self.claim };
            for part in refuted.parts(graph, stay.state, &Dbm::everything(graph.space.dimension()))? {
                going_on.extend(waiting_into(graph, stay.state, part)?);
            }
            let stopped = stay.zone.clone().without(&going_on)?;
            if !stopped.is_empty() {
                return Ok(Some(Continuation::Stops(stopped)));
            }
        }

        let mut depths = self.depths.get(&stay.state).into_iter().flatten().rev();
        let repeated = depths.find(|&&depth| stay.zone.includes(self.stack[depth].zone.cells()));
        Ok(repeated.map(|&depth| Continuation::RepeatsFrom(depth)))
    }
}
