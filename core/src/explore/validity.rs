//! The check that time never stops: from every reachable valuation, some run ends or lets a step of time pass.
//!
//! If that holds everywhere, trying again and again gives a scheduler that ends or lets time diverge with probability
//! one. Whole discrete states are cleared first, which settles most models. The rest is a backward search on zones.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::fault::{Fault, Trouble};
use super::meter::Meter;
use super::space::{MoveId, Outcome, StateId};
use super::zone_graph::ZoneGraph;
use crate::Phase;
use crate::graph::{Lists, components};
use crate::zone::{Bound, Checked, Dbm};
use loopfold_model::diagnostic::Fallible;

pub fn find_timelock(
    graph: &ZoneGraph,
    predecessors: &Lists<(MoveId, Outcome)>,
    meter: &mut Meter,
) -> Fallible<Option<Fault>> {
    let space = &graph.space;
    let mut check = Check {
        graph,
        predecessors,
        is_clear: vec![false; space.state_count()],
        leads_on: vec![false; space.move_count()],
    };
    check.clear_whole_states(meter)?;
    let doubtful: Vec<_> = graph.reached().filter(|state| !check.is_clear[state.index()]).collect();
    for &state in &doubtful {
        let ways_out = check.ways_out(state, |_| true)?;
        if let Some(node) = check.uncovered_node(state, &ways_out)? {
            return Ok(Some(Fault::At { node, trouble: Trouble::Deadlock { safe: ways_out } }));
        }
    }
    check.find_trap(&doubtful, meter)
}

struct Check<'a> {
    graph: &'a ZoneGraph,
    predecessors: &'a Lists<(MoveId, Outcome)>,
    /// By state: whether all of its reachable valuations are known to be safe.
    is_clear: Vec<bool>,
    /// By move: whether one of its outcomes is clear.
    leads_on: Vec<bool>,
}

impl Check<'_> {
    fn clear_whole_states(&mut self, meter: &mut Meter) -> Checked<()> {
        let (graph, space) = (self.graph, &self.graph.space);
        let is_safe =
            |state| space.state(state).is_final || (space.is_unbounded(state) && !graph.is_entered_outside(state));
        let mut cleared: Vec<_> = graph.reached().filter(|&state| is_safe(state)).collect();
        cleared.iter().for_each(|state| self.is_clear[state.index()] = true);
        while let Some(target) = cleared.pop() {
            meter.tick(Phase::Zones, graph.nodes.len());
            for &(id, _) in &self.predecessors[target.index()] {
                let source = space.the_move(id).source;
                if std::mem::replace(&mut self.leads_on[id.index()], true) || self.is_clear[source.index()] {
                    continue;
                }
                let ways_out = self.ways_out(source, |id| self.leads_on[id.index()])?;
                if self.uncovered_node(source, &ways_out)?.is_none() {
                    self.is_clear[source.index()] = true;
                    cleared.push(source);
                }
            }
        }
        Ok(())
    }

    /// The valuations that can wait for ever, or come to fire one of the `chosen` moves.
    fn ways_out(&self, state: StateId, chosen: impl Fn(MoveId) -> bool) -> Checked<Vec<Dbm>> {
        let space = &self.graph.space;
        let (everything, mut ways) = (Dbm::everything(space.dimension()), Vec::new());
        if space.is_unbounded(state) {
            ways.extend(self.waiting_for(state, everything.clone())?);
        }
        for id in self.graph.live_moves(state).filter(|&id| chosen(id)) {
            self.firing_into(id, &everything, &mut ways)?;
        }
        Ok(ways)
    }

    /// Adds the valuations that can come to fire the move within `goal`.
    fn firing_into(&self, id: MoveId, goal: &Dbm, ways: &mut Vec<Dbm>) -> Checked<()> {
        let space = &self.graph.space;
        let state = space.the_move(id).source;
        for &piece in space.guard(id) {
            let mut firing = goal.clone();
            if firing.constrain(space.piece(piece))? {
                if space.state(state).is_urgent || self.graph.is_entered_outside(state) {
                    ways.push(firing.clone());
                }
                ways.extend(self.waiting_for(state, firing)?);
            }
        }
        Ok(())
    }

    /// The valuations that can wait until they are in `goal`.
    fn waiting_for(&self, state: StateId, mut goal: Dbm) -> Checked<Option<Dbm>> {
        let invariant = self.graph.space.invariant(state);
        if self.graph.space.state(state).is_urgent || !goal.constrain(invariant)? {
            return Ok(None);
        }
        goal.past();
        Ok(goal.constrain(invariant)?.then_some(goal))
    }

    /// The state's oldest node that has a valuation outside `safe`.
    fn uncovered_node(&self, state: StateId, safe: &[Dbm]) -> Checked<Option<u32>> {
        if safe.iter().any(|zone| zone.includes(self.graph.hull(state))) {
            return Ok(None);
        }
        let mut zone = Dbm::everything(self.graph.space.dimension());
        let mut nodes: Vec<_> = self.graph.nodes_of(state).collect();
        nodes.sort_unstable();
        for node in nodes {
            zone.load(self.graph.zone(node));
            if zone.uncovered(safe)?.is_some() {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// Searches backward with one more clock, which must come to 1.
    fn find_trap(&mut self, doubtful: &[StateId], meter: &mut Meter) -> Fallible<Option<Fault>> {
        let (graph, space) = (self.graph, &self.graph.space);
        let stopwatch = space.dimension();
        let everything = Dbm::everything(stopwatch + 1);
        let mut after_one_step = everything.clone();
        after_one_step.tighten(0, stopwatch, Bound::weak(-1))?;
        let (mut queue, mut ways) = (VecDeque::new(), Vec::new());
        for &state in doubtful {
            ways.extend(self.waiting_for(state, after_one_step.clone())?);
            for id in graph.live_moves(state).filter(|id| self.leads_on[id.index()]) {
                self.firing_into(id, &everything, &mut ways)?;
            }
            queue.extend(ways.drain(..).map(|way| (state, way)));
        }
        let mut safe: FxHashMap<StateId, Vec<Dbm>> = FxHashMap::default();
        let (mut kept, mut hull) = (0, Dbm::everything(stopwatch));
        while let Some((state, mut zone)) = queue.pop_front() {
            let known = safe.entry(state).or_default();
            hull.load(graph.hull(state));
            if self.is_clear[state.index()]
                || known.iter().rev().any(|other| zone.is_within(other.cells()))
                || !hull.with_free_clock().intersect(&zone)?
            {
                continue;
            }
            known.retain(|other| !zone.includes(other.cells()));
            known.push(zone.clone());
            kept += 1;
            meter.check(Phase::Zones, kept, (kept + queue.len()) * size_of_val(zone.cells()))?;
            // Clearing a state early is only a shortcut, so it is tried less often as its union grows.
            if known.len().is_power_of_two() && self.uncovered_node(state, &from_the_start(known)?)?.is_none() {
                self.is_clear[state.index()] = true;
                zone = everything.clone();
            }
            for &(id, outcome) in &self.predecessors[state.index()] {
                let (source, mut goal) = (space.the_move(id).source, zone.clone());
                if !self.is_clear[source.index()] && goal.undo(space.resets(outcome))? {
                    self.firing_into(id, &goal, &mut ways)?;
                    for way in ways.drain(..) {
                        if self.is_clear[state.index()] {
                            queue.push_front((source, way))
                        } else {
                            queue.push_back((source, way))
                        }
                    }
                }
            }
        }
        let mut trapped = Vec::new();
        for &state in doubtful.iter().filter(|state| !self.is_clear[state.index()]) {
            let safe = from_the_start(safe.get(&state).map_or(&[], Vec::as_slice))?;
            trapped.extend(self.uncovered_node(state, &safe)?.map(|node| (state, node, safe)));
        }
        Ok(self.deepest_trap(trapped))
    }

    /// Of the states with trapped valuations, blames those in the loop itself rather than those that lead to it.
    fn deepest_trap(&self, mut trapped: Vec<(StateId, u32, Vec<Dbm>)>) -> Option<Fault> {
        let found = components(trapped.len(), |at| {
            let outcomes = self.graph.live_moves(trapped[at].0).flat_map(|id| self.graph.space.outcomes(id));
            outcomes.filter_map(|outcome| trapped.binary_search_by_key(&outcome.target, |trap| trap.0).ok())
        });
        let mut members = found.iter().next()?.to_vec();
        members.sort_unstable();
        let states = members.iter().map(|&at| trapped[at as usize].0).collect();
        let (_, node, safe) = trapped.swap_remove(members[0] as usize);
        Some(Fault::At { node, trouble: Trouble::Trap { safe, states } })
    }
}

/// The valuations that the zones hold while their last clock, the stopwatch, is at 0.
fn from_the_start(zones: &[Dbm]) -> Checked<Vec<Dbm>> {
    let mut projected = Vec::new();
    for mut zone in zones.iter().cloned() {
        let clocks: Vec<_> = (0..zone.dimension() - 1).collect();
        if zone.fix(clocks.len(), 0)? {
            projected.push(zone.project(&clocks));
        }
    }
    Ok(projected)
}
