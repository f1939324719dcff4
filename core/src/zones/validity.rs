//! The check that time never stops: from every reachable valuation, some run ends or lets a tick pass.
//!
//! A valuation with such a run is called **safe**. If all are safe, then trying again and again is a scheduler that ends
//! or lets time diverge with probability one, so the question has a meaning. Otherwise the model has a timelock.
//!
//! Whole discrete states are shown to be safe first, which settles most models. The rest is a backward search on zones
//! with one more clock, as in the check for non-Zenoness of Henzinger, Nicollin, Sifakis and Yovine, *Symbolic Model
//! Checking for Real-Time Systems* (1994).

use std::collections::VecDeque;

use index_vec::{IndexVec, index_vec};
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use super::backward::{add_firing_into, waiting_into};
use super::fault::{Fault, NodeFault};
use super::stuck::StuckZones;
use super::zone_graph::{Predecessors, ZoneGraph, ZoneNodeId};
use crate::dbm::{Bound, Checked, Dbm};
use crate::graph::{Position, components};
use crate::meter::Meter;
use crate::product::{MoveId, StateId};
use crate::progress::Phase;

/// A timelock of the complete zone graph, if it has one.
pub fn find_timelock(graph: &ZoneGraph, predecessors: &Predecessors, meter: &mut Meter) -> Fallible<Option<Fault>> {
    let mut check = Check::new(graph, predecessors);
    let doubtful = check.mark_safe_states(meter)?;
    if let Some(deadlock) = check.find_deadlock(&doubtful)? {
        return Ok(Some(deadlock));
    }
    let safe_zones = check.safe_zones(&doubtful, meter)?;
    Ok(check.find_zeno_loop(&doubtful, &safe_zones)?)
}

/// All valuations that are not safe.
pub fn find_stuck_zones(graph: &ZoneGraph, predecessors: &Predecessors, meter: &mut Meter) -> Fallible<StuckZones> {
    let mut check = Check::new(graph, predecessors);
    let doubtful = check.mark_safe_states(meter)?;
    let safe_zones = check.safe_zones(&doubtful, meter)?;
    let mut stuck = StuckZones::default();
    for Unsafe { state, safe, .. } in check.unsafe_among(&doubtful, &safe_zones)? {
        stuck.add(state, &safe, &graph.zones_of(state))?;
    }
    Ok(stuck)
}

/// Whether all valuations of some states are safe, by runs that take only the outcomes in `predecessors`.
pub fn are_safe(
    graph: &ZoneGraph,
    predecessors: &Predecessors,
    states: &[StateId],
    meter: &mut Meter,
) -> Fallible<bool> {
    let mut check = Check::new(graph, predecessors);
    let doubtful = check.mark_safe_states(meter)?;
    let safe_zones = check.safe_zones(&doubtful, meter)?;
    Ok(check.unsafe_among(states, &safe_zones)?.is_empty())
}

/// The valuations of a state that can wait for ever, or come to fire one of the moves.
pub fn valuations_that_go_on(
    graph: &ZoneGraph,
    state: StateId,
    moves: impl Iterator<Item = MoveId>,
) -> Checked<Vec<Dbm>> {
    let everything = Dbm::everything(graph.space.dimension());
    let mut zones = Vec::new();
    if graph.space.is_unbounded(state) {
        zones.extend(waiting_into(graph, state, everything.clone())?);
    }
    for id in moves {
        add_firing_into(graph, id, &everything, &mut zones)?;
    }
    Ok(zones)
}

struct Check<'a> {
    graph: &'a ZoneGraph,
    predecessors: &'a Predecessors,
    /// Whether all of a state's reachable valuations are known to be safe.
    is_safe: IndexVec<StateId, bool>,
    /// Whether one of a move's outcomes is such a state.
    leads_to_safety: IndexVec<MoveId, bool>,
}

/// For some states, zones of safe valuations. They have one more clock than the model, the **timer**.
type SafeZones = FxHashMap<StateId, Vec<Dbm>>;

/// A state with valuations that are not safe.
struct Unsafe {
    state: StateId,
    /// A node that has one of them.
    node: ZoneNodeId,
    /// The state's safe valuations.
    safe: Vec<Dbm>,
}

impl<'a> Check<'a> {
    fn new(graph: &'a ZoneGraph, predecessors: &'a Predecessors) -> Self {
        let is_safe = index_vec![false; graph.space.state_count()];
        Self { graph, predecessors, is_safe, leads_to_safety: index_vec![false; graph.space.move_count()] }
    }

    /// Marks the states where a run ends or can wait for ever, and then those that can always get to a marked one.
    /// Returns the others, which are doubtful.
    fn mark_safe_states(&mut self, meter: &mut Meter) -> Checked<Vec<StateId>> {
        let graph = self.graph;
        let space = &graph.space;
        let mut newly_safe = Vec::new();
        for state in graph.reached() {
            if space.state(state).is_final || (space.is_unbounded(state) && !graph.is_entered_outside(state)) {
                self.is_safe[state] = true;
                newly_safe.push(state);
            }
        }
        while let Some(target) = newly_safe.pop() {
            meter.advance(Phase::Zones, graph.node_count());
            for &(id, _) in &self.predecessors[target] {
                let source = space.source(id);
                let was_known = std::mem::replace(&mut self.leads_to_safety[id], true);
                if was_known || self.is_safe[source] {
                    continue;
                }
                // A move that no clock constrains can be taken at once.
                let is_unguarded = space.guard(id).iter().any(|&piece| space.piece(piece).is_empty());
                let moves = graph.live_moves(source).filter(|&id| self.leads_to_safety[id]);
                if is_unguarded || self.uncovered_node(source, &valuations_that_go_on(graph, source, moves)?)?.is_none()
                {
                    self.is_safe[source] = true;
                    newly_safe.push(source);
                }
            }
        }
        Ok(graph.reached().filter(|&state| !self.is_safe[state]).collect())
    }

    /// Looks for a valuation that can neither wait for ever nor fire any move.
    fn find_deadlock(&self, doubtful: &[StateId]) -> Checked<Option<Fault>> {
        for &state in doubtful {
            let safe = valuations_that_go_on(self.graph, state, self.graph.live_moves(state))?;
            if let Some(node) = self.uncovered_node(state, &safe)? {
                return Ok(Some(Fault::AtNode(node, NodeFault::Deadlock { safe })));
            }
        }
        Ok(None)
    }

    /// The state's oldest node that has a valuation outside all of the `zones`.
    fn uncovered_node(&self, state: StateId, zones: &[Dbm]) -> Checked<Option<ZoneNodeId>> {
        if zones.iter().any(|zone| zone.includes(self.graph.hull(state))) {
            return Ok(None);
        }
        let mut nodes: Vec<_> = self.graph.nodes_of(state).collect();
        nodes.sort_unstable();
        let mut zone = Dbm::everything(self.graph.space.dimension());
        for node in nodes {
            zone.load(self.graph.zone(node));
            if zone.uncovered(zones)?.is_some() {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// The backward search: the valuations of the doubtful states that can reach a safe state, or bring the timer to 1.
    fn safe_zones(&mut self, doubtful: &[StateId], meter: &mut Meter) -> Fallible<SafeZones> {
        let everything = Dbm::everything(self.graph.space.dimension() + 1);
        let mut waiting = self.goals(doubtful)?;
        let mut passed = SafeZones::default();
        let mut count = 0;
        while let Some((state, zone)) = waiting.pop_front() {
            let known = passed.entry(state).or_default();
            let is_known = known.iter().rev().any(|other| zone.is_within(other.cells()));
            if self.is_safe[state] || is_known || !self.may_be_reached(state, &zone)? {
                continue;
            }
            known.retain(|other| !zone.includes(other.cells()));
            known.push(zone.clone());
            count += 1;
            meter.check(Phase::Zones, count, (count + waiting.len()) * size_of_val(zone.cells()))?;

            // Marking a whole state early is only a shortcut, so it is tried less often as its zones grow in number.
            if known.len().is_power_of_two() && self.uncovered_node(state, &with_timer_at_zero(known)?)?.is_none() {
                self.is_safe[state] = true;
                // Its predecessors go first, since their zones are likely to include those that are waiting.
                for predecessor in self.predecessor_zones(state, &everything)? {
                    waiting.push_front(predecessor);
                }
            } else {
                waiting.extend(self.predecessor_zones(state, &zone)?);
            }
        }
        Ok(passed)
    }

    /// The zones that the backward search starts from.
    fn goals(&self, doubtful: &[StateId]) -> Checked<VecDeque<(StateId, Dbm)>> {
        let timer = self.graph.space.dimension();
        let everything = Dbm::everything(timer + 1);
        let mut after_one_tick = everything.clone();
        after_one_tick.tighten(0, timer, Bound::weak(-1))?;
        let mut goals = VecDeque::new();
        for &state in doubtful {
            let mut zones = Vec::from_iter(waiting_into(self.graph, state, after_one_tick.clone())?);
            for id in self.graph.live_moves(state).filter(|&id| self.leads_to_safety[id]) {
                add_firing_into(self.graph, id, &everything, &mut zones)?;
            }
            goals.extend(zones.into_iter().map(|zone| (state, zone)));
        }
        Ok(goals)
    }

    /// Whether a zone with the timer meets the hull of the state's reachable valuations.
    fn may_be_reached(&self, state: StateId, zone: &Dbm) -> Checked<bool> {
        let mut hull = Dbm::everything(self.graph.space.dimension());
        hull.load(self.graph.hull(state));
        hull.with_free_clock().intersect(zone)
    }

    /// The valuations of doubtful states from which one move can lead into this zone of the state.
    fn predecessor_zones(&self, state: StateId, zone: &Dbm) -> Checked<Vec<(StateId, Dbm)>> {
        let space = &self.graph.space;
        let mut predecessors = Vec::new();
        let mut zones = Vec::new();
        for &(id, resets) in &self.predecessors[state] {
            let source = space.source(id);
            let mut goal = zone.clone();
            if !self.is_safe[source] && goal.undo(space.reset_list(resets))? {
                add_firing_into(self.graph, id, &goal, &mut zones)?;
                predecessors.extend(zones.drain(..).map(|zone| (source, zone)));
            }
        }
        Ok(predecessors)
    }

    /// The states that have a valuation which the backward search has not come to.
    fn unsafe_among(&self, states: &[StateId], safe_zones: &SafeZones) -> Checked<IndexVec<Position, Unsafe>> {
        let mut found = IndexVec::new();
        for &state in states.iter().filter(|&&state| !self.is_safe[state]) {
            let safe = with_timer_at_zero(safe_zones.get(&state).map_or(&[], Vec::as_slice))?;
            if let Some(node) = self.uncovered_node(state, &safe)? {
                found.push(Unsafe { state, node, safe });
            }
        }
        Ok(found)
    }

    /// Looks for such a valuation. Its runs all go on for ever in no time.
    fn find_zeno_loop(&self, doubtful: &[StateId], safe_zones: &SafeZones) -> Checked<Option<Fault>> {
        let mut found = self.unsafe_among(doubtful, safe_zones)?;

        // The error should blame the loop itself, not the states that lead to it. So it takes a bottom component.
        let components = components(found.len(), |position: Position| {
            let outcomes = self.graph.live_moves(found[position].state).flat_map(|id| self.graph.space.outcomes(id));
            outcomes.filter_map(|outcome| found.binary_search_by_key(&outcome.target, |other| other.state).ok())
        });
        let Some(bottom) = components.iter().next() else { return Ok(None) };
        let mut members = bottom.to_vec();
        members.sort_unstable();
        let states = members.iter().map(|&member| found[member].state).collect();
        let Unsafe { node, safe, .. } = found.swap_remove(members[0]);
        Ok(Some(Fault::AtNode(node, NodeFault::Zeno { safe, states })))
    }
}

/// The valuations of the model's clocks that the zones hold while the timer, their last clock, is at 0.
fn with_timer_at_zero(zones: &[Dbm]) -> Checked<Vec<Dbm>> {
    let mut projected = Vec::new();
    for mut zone in zones.iter().cloned() {
        let timer = zone.dimension() - 1;
        if zone.fix(timer, 0)? {
            projected.push(zone.project(&Vec::from_iter(0..timer)));
        }
    }
    Ok(projected)
}
