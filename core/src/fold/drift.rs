//! Notices, while the zone graph grows, that a loop keeps returning to the same state but for one counter or one clock.
//!
//! It looks at the paths to the newest nodes. What it finds is a proposal, which need not be right.

use std::rc::Rc;

use dashu_base::Gcd;
use loopfold_model::{Network, VariableId, limits};
use rustc_hash::FxHashMap;

use super::plan::{Plan, Setback, Stretch};
use crate::dbm::ClockSet;
use crate::meter::Meter;
use crate::product::{Labelling, Quantity, StateId, StateSpace, Unlike, leading_clock};
use crate::zones::{Exploration, Extent, ZoneGraph, ZoneNodeId, explore_space};

/// The paths to so many of the newest nodes are looked at.
const PATHS: usize = 3;
/// A path is followed back for this many steps, or through this share of the graph if that is more.
const SHORTEST_PATH: usize = 512;
const SHARE_OF_NODES: usize = 64;
/// A state must come round so many times on the path.
const VISITS: usize = 3;
/// A variable with a smaller range than this is no loop's counter that is worth cutting.
const LEAST_RANGE: u64 = 32;
/// A stretch of so many periods is far.
const MANY_PERIODS: i64 = 1 << 14;
/// A counter's margin starts as so many steps.
const STEPS_IN_MARGIN: i64 = 2;
/// A clock's margin starts as so many times the largest constant in its loop.
const CONSTANTS_IN_MARGIN: i64 = 6;

/// Builds the zone graph of the model as the plan shortens it, unless a loop is seen to drift far on the way.
pub fn explore_shortened(
    network: &Rc<Network>,
    labelling: &Labelling,
    plan: &mut Plan,
    meter: &mut Meter,
) -> Result<Exploration, Setback> {
    let mut drift = Vec::new();
    let mut watcher = |graph: &ZoneGraph| {
        drift = if plan.is_open() { find_drift(graph, plan) } else { Vec::new() };
        !drift.is_empty()
    };
    let space = StateSpace::new(Rc::clone(network), labelling, plan.scale.clone(), plan.shortening())?;
    let exploration = explore_space(space, &mut watcher, meter)?;
    match exploration.extent {
        Extent::Watched => Err(Setback::Drift(drift)),
        Extent::Limited(limit) => Err(Setback::Error(limit)),
        Extent::Complete | Extent::Faulty(_) => {
            plan.nodes = exploration.graph.node_count();
            Ok(exploration)
        }
    }
}

/// Whether some loop is seen to drift so far that unrolling it would take long.
pub fn drifts_far(graph: &ZoneGraph) -> bool {
    find_drift(graph, &Plan::new()).iter().any(|it| it.high.saturating_sub(it.low) / it.period >= MANY_PERIODS)
}

/// The stretches that some loop drifts through, and that the plan does not know yet.
fn find_drift(graph: &ZoneGraph, plan: &Plan) -> Vec<Stretch> {
    let nodes = graph.node_count();
    for newest in (0..nodes).rev().take(PATHS).map(ZoneNodeId::new) {
        let ancestors = std::iter::successors(Some(newest), |&node| graph.arrival(node).link.map(|link| link.parent));
        let path = Path { graph, nodes: ancestors.take(SHORTEST_PATH.max(nodes / SHARE_OF_NODES)).collect() };
        let counters = graph.space.network.variables.indices().filter_map(|counter| path.counter_drift(counter));
        let proposals = counters.chain(path.clock_drift());
        let unknown = proposals.filter_map(|(stretch, value)| plan.unknown_part(stretch, value));
        let worthwhile: Vec<_> = unknown.filter(|stretch| stretch.is_worth_cutting(nodes)).collect();
        if !worthwhile.is_empty() {
            return worthwhile;
        }
    }
    Vec::new()
}

/// The end of a path of the zone graph.
struct Path<'a> {
    graph: &'a ZoneGraph,
    /// From the newest node back.
    nodes: Vec<ZoneNodeId>,
}

/// A stretch, with a value in it.
type Proposal = (Stretch, i64);

impl Path<'_> {
    fn space(&self) -> &StateSpace {
        &self.graph.space
    }

    fn state(&self, index: usize) -> StateId {
        self.graph.arrival(self.nodes[index]).state
    }

    fn counter_drift(&self, counter: VariableId) -> Option<Proposal> {
        let variable = &self.space().network.variables[counter];
        if variable.high.abs_diff(variable.low) < LEAST_RANGE {
            return None;
        }
        let value = |index: usize| self.space().discrete(self.state(index)).value_of(counter);

        // The path counts for as long as the counter keeps its direction.
        let mut direction = 0;
        let mut changes = 0;
        let mut length = 1;
        while length < self.nodes.len() {
            let change = value(length - 1).cmp(&value(length)) as i64;
            if change * direction < 0 {
                break;
            }
            if change != 0 {
                direction = change;
                changes += 1;
            }
            length += 1;
        }
        // Most elements of a large array hardly change, and comparing whole states for each would take long.
        if changes + 1 < VISITS {
            return None;
        }

        // The places on the path of each state but for the counter.
        let mut places: FxHashMap<Vec<i64>, Vec<usize>> = FxHashMap::default();
        for index in 0..length {
            let own = places.entry(self.space().slots_with(self.state(index), counter, 0)).or_default();
            if own.last().is_none_or(|&later| value(later) != value(index)) {
                own.push(index);
            }
        }
        let visits = places.into_values().filter(|visits| visits.len() >= VISITS).min()?;

        // The lap before the last is complete, with all its moves found.
        let lap = visits[1] + 1..=visits[2];
        let mut step = value(visits[1]).checked_sub(value(visits[2]))?;
        let far = loop {
            let last_alike = |index: usize| {
                let horizon = self.space().horizon(self.state(index), counter, step)?;
                Ok((i128::from(value(index)) + i128::from(horizon) * i128::from(step)) * i128::from(direction))
            };
            match lap.clone().map(last_alike).collect::<Result<Vec<_>, _>>() {
                Ok(values) => break (values.into_iter().min()? * i128::from(direction)) as i64,
                Err(Unlike::UntilMultiplied(factor)) => step = step.checked_mul(factor)?,
                Err(Unlike::Always) => return None,
            }
        };
        let near = value(*visits.last()?);
        let period = step.checked_abs()?;
        let margin = period.checked_mul(STEPS_IN_MARGIN)?;
        far.checked_sub(near)?;
        let stretch =
            Stretch { quantity: Quantity::Counter(counter), low: near.min(far), high: near.max(far), period, margin };
        Some((stretch, value(0).clamp(stretch.low, stretch.high)))
    }

    /// The stretches of the clocks that run on through a loop of discrete states.
    fn clock_drift(&self) -> Vec<Proposal> {
        let space = self.space();
        let mut places: FxHashMap<StateId, Vec<usize>> = FxHashMap::default();
        let mut resets = ClockSet::EMPTY;
        let mut constraints = Vec::new();
        let mut has_come_round = false;
        for index in 0..self.nodes.len() {
            let visits = places.entry(self.state(index)).or_default();
            visits.push(index);
            has_come_round = visits.len() >= VISITS;
            let Some(link) = self.graph.arrival(self.nodes[index]).link.filter(|_| !has_come_round) else { break };
            resets |= ClockSet::written_by(space.resets(space.outcomes(link.by)[link.outcome as usize]));
            constraints.extend(space.piece(link.piece).iter().chain(space.invariant(space.source(link.by))));
        }
        let in_lap = constraints.into_iter().map(leading_clock).filter(|&(clock, _)| resets.contains(clock));
        let constants: Vec<_> = in_lap.map(|(_, constant)| constant).filter(|&constant| constant > 0).collect();
        let Some(largest) = constants.iter().max().filter(|_| has_come_round) else { return Vec::new() };
        let period = constants.iter().fold(*largest as u64, |common, &constant| common.gcd(constant as u64)) as i64;
        let margin = largest * CONSTANTS_IN_MARGIN;
        let running = space.clocks().filter(|&clock| !resets.contains(clock));
        running.filter_map(|clock| self.stretch_ahead(clock, period, margin)).collect()
    }

    /// The stretch between two of a clock's constants that the newest zone reaches into.
    fn stretch_ahead(&self, clock: usize, period: i64, margin: i64) -> Option<Proposal> {
        let space = self.space();
        let latest = self.graph.zone(self.nodes[0])[clock * space.dimension()];
        let value = space.shortening.restored(Quantity::Clock(clock), latest.is_finite().then(|| latest.constant())?);
        let mut low = space.largest_reset(clock);
        // A constant that is not known yet is further on, or the clock would have been forgotten.
        let mut high = limits::BOUND;
        for constant in space.constants_of(clock).map(|it| space.shortening.restored(Quantity::Clock(clock), it)) {
            if constant < value { low = low.max(constant) } else { high = high.min(constant) }
        }
        (low < value).then_some((Stretch { quantity: Quantity::Clock(clock), low, high, period, margin }, value))
    }
}
