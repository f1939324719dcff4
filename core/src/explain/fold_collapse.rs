//! The collapse of a bounded loop's laps, as the stepper shows it. The sums are from `accelerate/bounded/`.

use std::collections::BTreeMap;

use index_vec::IndexVec;

use super::collapse::{branches_among, shown_nodes, term_name};
use super::comparison::shift;
use super::recorder::{Recorder, TraceNodeId};
use crate::accelerate::{Chain, ChainNodeId, Delta, Fold, FoldSum, describe_bounded_loop, locations_in_loop};
use crate::number::{Amount, Scalar};
use crate::report::CycleKind;
use crate::trace::{Bound, Collapse, Exit, Lap, Number, Sum, Term};

/// Makes the [`Collapse`] of one fold, all of whose members have been walked.
pub struct FoldCollapse<'a> {
    /// The chain.
    pub chain: &'a Chain,
    /// The fold.
    pub fold: &'a Fold,
    /// The trace so far.
    pub recorder: &'a Recorder<'a>,
    /// The node of the trace that each node of the chain is, once it has been discovered.
    pub in_trace: &'a IndexVec<ChainNodeId, Option<TraceNodeId>>,
    /// The probability that has come to the fold's summaries.
    pub returned: Amount,
    /// The expected time that it spends in them.
    pub gain: Amount,
    /// Where it comes out.
    pub leaving: BTreeMap<ChainNodeId, Amount>,
}

impl FoldCollapse<'_> {
    /// The collapse, which happens at this step.
    pub fn build(&self, step: usize, delta: &Delta) -> Option<Collapse> {
        let Self { chain, fold, .. } = *self;
        let walked: Vec<_> = fold.members.iter().copied().filter(|&node| self.in_trace[node].is_some()).collect();
        let is_inside = |node| fold.members.contains(&node) || fold.summaries.contains(&node);
        let inside = branches_among(chain, self.recorder, &walked, is_inside)?;
        let zero = Number::from(&Amount::ZERO);
        let mut collapse = Collapse {
            cycle: describe_bounded_loop(chain, fold.of_loop, &self.returned, delta),
            step,
            nodes: shown_nodes(chain, &walked, self.in_trace)?,
            branches: inside.of_outline,
            process_branches: inside.of_processes,
            inner: Vec::new(),
            transient: Vec::new(),
            laps: Vec::new(),
            length: fold.members.len(),
            entered: (&self.returned).into(),
            sigma: (&fold.sigma).into(),
            sigma_factors: Vec::new(),
            lead_in: zero.clone(),
            reached: (&self.returned).into(),
            period_time: zero.clone(),
            escape: zero,
            delta: delta.float,
            sum_to_n: self.gain.to_f64(),
            limit: (&self.gain).into(),
            zones: None,
            weights: Vec::new(),
            exits: self.leaving.iter().filter_map(|(&node, mass)| self.exit(node, &Amount::ZERO, mass)).collect(),
            bound: Some(self.bound()?),
        };
        collapse.cycle.locations = locations_in_loop(chain, fold.of_loop, fold.members.clone());
        self.add_series(&mut collapse);
        collapse.exits.sort_by_key(|exit| exit.node);
        Some(collapse)
    }

    /// A series speaks of all periods, with the one that has been walked.
    fn add_series(&self, collapse: &mut Collapse) {
        let FoldSum::Series(series) = &self.fold.sum else { return };
        let entered = self.returned.over(&series.sigma);
        let periods = entered.times(&series.all_periods.sum);
        let term = |(&node, visits): (&ChainNodeId, &Amount)| Term {
            name: self.term_name(node),
            weight: visits.into(),
            delay: (&self.chain.delay(node)).into(),
        };
        let terms = self.fold.members.iter().zip(&series.visits).map(term).collect();
        collapse.laps = vec![Lap { terms, delay: (&series.time).into() }];
        collapse.entered = (&entered).into();
        collapse.reached = (&entered).into();
        collapse.sigma = (&series.sigma).into();
        collapse.period_time = (&series.time).into();
        collapse.escape = (&series.exits.iter().fold(Amount::ZERO, |sum, (_, share)| sum.plus(share))).into();
        collapse.limit = (&periods.times(&series.time)).into();
        collapse.sum_to_n = collapse.limit.value;

        let zone_of = |node: ChainNodeId| Some(self.recorder.node(self.in_trace[node]?).entered.clone());
        // A node's zone is that of one path. Where a lap has several, it would not hold the other runs.
        if self.fold.kind != CycleKind::Nested {
            collapse.zones = zone_of(self.fold.members[0]).zip(zone_of(series.resume));
        }

        let early = series.exits.iter().filter_map(|(node, share)| self.exit(*node, share, &periods.times(share)));
        let at_bound = self.exit(series.resume, &Amount::ZERO, &entered.times(&series.all_periods.power));
        collapse.exits = early.chain(at_bound).collect();
    }

    /// A term stands for its node in every lap, so its name leaves out the counter.
    fn term_name(&self, node: ChainNodeId) -> String {
        if self.chain.summary(node).is_some() {
            return term_name(self.chain, node);
        }
        self.chain.name_in_loop(node, &[self.chain.bounded.loops[self.fold.of_loop].quantity])
    }

    fn exit(&self, node: ChainNodeId, share: &Amount, mass: &Amount) -> Option<Exit> {
        let shown = self.in_trace[node]?;
        // A run that leaves early has the counter's value of whichever lap it leaves in.
        let own = &self.chain.bounded.loops[self.fold.of_loop];
        let is_in_loop = own.nodes.binary_search(&node).is_ok();
        let name = if is_in_loop { self.chain.name(node) } else { self.chain.name_in_loop(node, &[own.quantity]) };
        Some(Exit { node: shown.index(), name, share: share.into(), mass: mass.into() })
    }

    fn bound(&self) -> Option<Bound> {
        let Self { chain, fold, .. } = *self;
        let quantity = chain.bounded.loops[fold.of_loop].quantity;
        let (first, sum) = match &fold.sum {
            FoldSum::Power(states) => (fold.summaries[0], Sum::Power { states: *states }),
            FoldSum::Series(series) => {
                let completed = (&series.all_periods.power).into();
                let sum = Sum::Series { laps_per_period: series.laps_per_period, completed };
                (fold.members[0], sum)
            }
        };
        let level = |node| chain.scheduler.level(&chain.place(node), quantity);
        let own_nodes = &chain.bounded.loops[fold.of_loop].nodes;
        let resumed =
            self.leaving.keys().filter(|node| own_nodes.binary_search(node).is_ok()).filter_map(|&node| level(node));
        let to = resumed.max_by_key(|level| level * fold.shift.signum())?;
        let space = chain.space();
        Some(Bound {
            shift: shift(space, quantity, fold.shift),
            from: space.amount_text(quantity, level(first)?),
            to: space.amount_text(quantity, to),
            periods: fold.periods,
            sum,
        })
    }
}
