//! The numbers of the folds: the finite series of each repetition, and the most laps of each loop.
//!
//! A period is left with probability 1 - σ, so L periods are expected to take T·(1 + σ + … + σᴸ⁻¹). That is the paper's
//! series, cut off at the bound: T·(1 - σᴸ) / (1 - σ), or L·T where σ = 1.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::drifting::DriftingLoop;
use super::lap::Laps;
use super::most_laps::{Longest, longest_paths};
use super::overlap::periods_between;
use super::search::{Node, NodeArc, Role};
use crate::accelerate::laps::least_period;
use crate::accelerate::nodes::{Bounded, BoundedLoop, ChainNodeId, FiniteSeries, Fold, FoldSum, Summary};
use crate::graph::{Position, sorted_distinct};
use crate::mdp::{Elimination, LoopId, NodeId, Transition};
use crate::number::{Amount, Scalar, Series};
use crate::report::CycleKind;

/// Completes the nodes that the search has built.
pub struct Sums<'s, 'a, 'm> {
    /// What the search has found of the laps.
    pub laps: &'s mut Laps<'a, 'm>,
    /// The drifting loops.
    pub loops: &'s [DriftingLoop],
    /// The nodes.
    pub nodes: &'s mut IndexVec<ChainNodeId, Node>,
    /// What has been summed so far. Until the end, a fold names its loop by the number among the drifting ones.
    pub bounded: Bounded,
}

impl Sums<'_, '_, '_> {
    /// Fills in every summary.
    pub fn complete(mut self) -> Bounded {
        let mut overlaps: FxHashMap<_, Vec<ChainNodeId>> = FxHashMap::default();
        for (id, node) in self.nodes.iter_enumerated() {
            if let Role::Overlaps { of_loop, folded, .. } = node.role {
                let segment = self.laps.scheduler.segment(&node.place, folded);
                let outer_layers = node.place.clone().in_layer(folded, 0).with_node(NodeId::INITIAL);
                overlaps.entry((of_loop, folded, segment.first, outer_layers)).or_default().push(id);
            }
        }
        for ((of_loop, folded, ..), summaries) in overlaps {
            self.add_overlap(of_loop, folded, summaries);
        }
        for node in self.nodes.indices() {
            self.fill(node);
        }
        self.list_loops();
        self.bounded
    }

    /// Makes sure that a node has its numbers. An inner loop's summary gets them before the one around it.
    fn fill(&mut self, node: ChainNodeId) {
        if matches!(self.nodes[node].role, Role::Plain) || self.bounded.summaries.contains_key(&node) {
            return;
        }
        // Until it has been summed, the chain ends here.
        self.bounded.summaries.insert(node, Summary { fold: None, earlier: node, time: Amount::ZERO });
        let arcs = std::mem::take(&mut self.nodes[node].arcs);
        if let Some(resume) = arcs.first() {
            self.add_repetition(node, resume.target);
        }
    }

    fn add_repetition(&mut self, summary: ChainNodeId, resume: ChainNodeId) -> Option<()> {
        let Role::Repeats { of_loop, head, ref repetition, .. } = self.nodes[summary].role else { return None };
        let periods = repetition.periods;
        let first_laps = repetition.laps.clone();
        let members = self.members(of_loop, &[head], &[summary]);
        let mut series = self.one_period(of_loop, &members, summary, resume)?;
        series.laps_per_period = first_laps.len();

        // The chain holds the first period, so its summary stands for one fewer.
        let budget = &mut self.laps.budget;
        let later = Series::of(&series.sigma, periods - 1, budget);
        series.all_periods = Series { sum: Amount::ONE, power: series.sigma.clone() }.then(&later, budget);
        let leaving = |(target, share): &(ChainNodeId, Amount)| NodeArc {
            target: *target,
            probability: share.times(&later.sum),
            laps: 0,
        };
        let mut arcs: Vec<_> = series.exits.iter().map(leaving).collect();
        let in_first_period = self.most_laps(of_loop, &[&members[..], &[summary]].concat(), Some(head))[&summary];
        arcs.push(NodeArc {
            target: resume,
            probability: later.power,
            laps: in_first_period * u128::from(periods - 1),
        });
        self.nodes[summary].arcs = arcs;
        self.nodes[summary].time = series.time.times(&later.sum);
        series.time = self.in_units(&series.time);

        let times: Option<Vec<_>> = first_laps.iter().map(|lap| lap.time_of_path()).collect();
        let times_repeat_after = times.map(|times| least_period(&times));
        let kind = match times_repeat_after {
            None => CycleKind::Nested,
            Some(1) => CycleKind::Constant,
            Some(_) => CycleKind::Periodic,
        };
        let level =
            |node: ChainNodeId| self.laps.scheduler.level(&self.nodes[node].place, self.loops[of_loop].quantity);
        let shift = level(summary)? - level(head)?;
        let sigma = self.laps.completion(&first_laps[0])?;
        let sum = FoldSum::Series(series.into());
        self.add_fold(
            Fold {
                of_loop,
                members,
                summaries: vec![summary],
                shift,
                periods,
                kind,
                times_repeat_after: times_repeat_after.unwrap_or(1),
                sigma,
                sum,
            },
            &[head],
        );
        Some(())
    }

    /// What one period from the first member comes to. Its time is in ticks.
    fn one_period(
        &mut self,
        of_loop: usize,
        members: &[ChainNodeId],
        next: ChainNodeId,
        resume: ChainNodeId,
    ) -> Option<FiniteSeries> {
        let positions: FxHashMap<_, _> =
            members.iter().enumerate().map(|(index, &node)| (node, Position::new(index))).collect();
        let mut transitions = Vec::new();
        let mut leaving = index_vec![Amount::ZERO; members.len()];
        let mut ways_out = Vec::new();
        for (source, &node) in leaving.indices().zip(members) {
            for arc in &self.nodes[node].arcs {
                let stays = self.laps_on(of_loop, node, arc).is_some();
                if let Some(&target) = positions.get(&arc.target).filter(|_| stays) {
                    transitions.push(Transition { source, target, probability: arc.probability.clone() });
                } else {
                    leaving[source] = leaving[source].plus(&arc.probability);
                    ways_out.push((source, arc, stays && arc.target == next));
                }
            }
        }
        let Laps { budget, meter, .. } = &mut *self.laps;
        let mut entering = index_vec![Amount::ZERO; members.len()];
        entering[0] = Amount::ONE;
        let visits = Elimination::new(leaving, transitions.into_iter(), budget, meter).ok()??.visits(entering, budget);

        let mut sigma = Amount::ZERO;
        let mut exits = BTreeMap::new();
        for (source, arc, completes) in ways_out {
            let sum = if completes { &mut sigma } else { exits.entry(arc.target).or_insert(Amount::ZERO) };
            sum.add(&visits[source].times(&arc.probability), budget);
        }
        let time = Amount::sum(
            members.iter().zip(&visits).map(|(&node, visits)| visits.times(&self.nodes[node].time)),
            budget,
        );
        let exits = exits.into_iter().collect();
        Some(FiniteSeries {
            laps_per_period: 1,
            visits: visits.raw,
            time,
            sigma,
            exits,
            all_periods: Series::EMPTY,
            resume,
        })
    }

    fn add_overlap(&mut self, of_loop: usize, folded: LoopId, summaries: Vec<ChainNodeId>) {
        let scheduler = self.laps.scheduler;
        let earlier_of = |&summary: &ChainNodeId| match self.nodes[summary].role {
            Role::Overlaps { earlier, .. } => earlier,
            _ => summary,
        };
        let earlier: Vec<_> = summaries.iter().map(earlier_of).collect();

        // All summaries get the same targets, so that a walk of the chain has passed them all before it goes on.
        let targets = sorted_distinct(summaries.iter().flat_map(|&it| &self.nodes[it].arcs).map(|arc| arc.target));
        for &summary in &summaries {
            let arcs = &mut self.nodes[summary].arcs;
            for &target in &targets {
                if !arcs.is_empty() && arcs.iter().all(|arc| arc.target != target) {
                    arcs.push(NodeArc { target, probability: Amount::ZERO, laps: 0 });
                }
            }
        }
        let place = self.nodes[summaries[0]].place.clone();
        let layers_in_period = scheduler.segment(&place, folded).period.len() as i64;
        let lap = self.laps.lap(of_loop, &self.loops[of_loop], &place);
        let fold = Fold {
            of_loop,
            members: self.members(of_loop, &earlier, &summaries),
            shift: scheduler.folding.passages[folded].step * layers_in_period,
            periods: periods_between(self.laps, &place, folded).map_or(1, |between| between + 1),
            kind: CycleKind::Nested,
            times_repeat_after: 1,
            sigma: lap.and_then(|lap| self.laps.completion(&lap)).unwrap_or(Amount::ONE),
            sum: FoldSum::Power(scheduler.folding.loops.all[folded].layers.boundary.len()),
            summaries,
        };
        self.add_fold(fold, &earlier);
    }

    fn add_fold(&mut self, fold: Fold, earlier: &[ChainNodeId]) {
        for (&node, &earlier) in fold.summaries.iter().zip(earlier) {
            let time = self.in_units(&self.nodes[node].time);
            let is_summed = !self.nodes[node].arcs.is_empty();
            self.bounded
                .summaries
                .insert(node, Summary { fold: is_summed.then_some(self.bounded.folds.len()), earlier, time });
        }
        self.bounded.folds.push(fold);
    }

    fn in_units(&self, ticks: &Amount) -> Amount {
        ticks.over(&self.laps.scheduler.space().scale.clone().into())
    }

    /// The nodes that runs from the starts pass within the loop, before they come to one of the ends.
    fn members(&mut self, of_loop: usize, starts: &[ChainNodeId], ends: &[ChainNodeId]) -> Vec<ChainNodeId> {
        let mut seen: FxHashSet<_> = ends.iter().copied().collect();
        let mut members: Vec<_> = starts.iter().copied().filter(|&start| seen.insert(start)).collect();
        let mut next = 0;
        while let Some(&node) = members.get(next) {
            if matches!(self.nodes[node].role, Role::Repeats { .. }) {
                self.fill(node);
            }
            let staying = self.nodes[node].arcs.iter().filter(|arc| self.laps_on(of_loop, node, arc).is_some());
            members.extend(staying.map(|arc| arc.target).filter(|&target| seen.insert(target)));
            next += 1;
        }
        members
    }

    /// The laps of a loop that are counted on an arc, if that stays in the loop.
    fn laps_on(&self, of_loop: usize, source: ChainNodeId, arc: &NodeArc) -> Option<u128> {
        let Node { place, role, .. } = &self.nodes[source];
        let counted = self.loops[of_loop].laps_counted(self.laps.scheduler, place, &self.nodes[arc.target].place)?;
        let is_own_summary =
            matches!(role, Role::Repeats { of_loop: own, .. } | Role::Overlaps { of_loop: own, .. } if *own == of_loop);
        Some(if is_own_summary { arc.laps } else { counted })
    }

    /// The most laps to each of some nodes, by arcs among them, for a run from `start` or else from any.
    fn most_laps(&self, of_loop: usize, nodes: &[ChainNodeId], start: Option<ChainNodeId>) -> Longest<ChainNodeId> {
        let positions: FxHashMap<_, _> =
            nodes.iter().enumerate().map(|(index, &node)| (node, Position::new(index))).collect();
        let arcs_from = |&node: &ChainNodeId| {
            let among = self.nodes[node]
                .arcs
                .iter()
                .filter_map(|arc| Some((*positions.get(&arc.target)?, self.laps_on(of_loop, node, arc)?)));
            among.collect()
        };
        let starts =
            nodes.iter().filter(|&&node| start.is_none_or(|start| start == node)).map(|node| (positions[node], 0));
        let longest = longest_paths(&nodes.iter().map(arcs_from).collect(), starts.collect());
        longest.into_iter().map(|(position, laps)| (nodes[position.index()], laps)).collect()
    }

    /// Lists the drifting loops that have a fold.
    fn list_loops(&mut self) {
        let scheduler = self.laps.scheduler;
        let mut numbers = FxHashMap::default();
        for (number, own) in self.loops.iter().enumerate() {
            let folds = self.bounded.folds.iter().enumerate().filter(|(_, fold)| fold.of_loop == number);
            let Some((longest_fold, _)) = folds.rev().max_by_key(|(_, fold)| fold.periods) else { continue };
            let is_member = |&node: &ChainNodeId| own.shape(scheduler, &self.nodes[node].place).is_some();
            let nodes: Vec<_> = self.nodes.indices().filter(is_member).collect();
            let edges = sorted_distinct(nodes.iter().filter_map(|&node| scheduler.edges(&self.nodes[node].place)));
            let laps = self.laps_of_loop(number, &nodes);
            numbers.insert(number, self.bounded.loops.len());
            self.bounded.loops.push(BoundedLoop { quantity: own.quantity, nodes, edges, laps, longest_fold });
        }
        for fold in &mut self.bounded.folds {
            fold.of_loop = numbers[&fold.of_loop];
        }
    }

    /// A last lap that is left before it is complete counts too, unless it is only the test that ends the loop.
    fn laps_of_loop(&self, of_loop: usize, nodes: &[ChainNodeId]) -> Option<u128> {
        if nodes.iter().any(|node| self.bounded.summaries.get(node).is_some_and(|summary| summary.fold.is_none())) {
            return None;
        }
        let begins_a_lap = |id: ChainNodeId| {
            let node = &self.nodes[id];
            let goes_on = !node.time.is_zero() || node.arcs.iter().any(|arc| self.laps_on(of_loop, id, arc).is_some());
            goes_on && self.loops[of_loop].is_first_head(self.laps.scheduler, &node.place)
        };
        self.most_laps(of_loop, nodes, None).into_iter().map(|(node, laps)| laps + u128::from(begins_a_lap(node))).max()
    }
}
