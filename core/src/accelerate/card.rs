//! The paper's six steps for one cycle, with this model's numbers.

use std::collections::{BTreeMap, BTreeSet};

use super::circuit::Circuit;
use super::laps::Laps;
use super::{Chain, Delta};
use crate::CycleKind;
use crate::explore::timeline::TimedZone;
use crate::solve::{Amount, Budget, Scalar};
use crate::trace::{Collapse, Exit, Lap, Recorder, Reweighted, Term};
use crate::zone::Relation;
use loopfold_model::outline::BranchRef;

/// Squaring a relation costs the cube of this.
const MOST_CLOCKS_ACCELERATED: usize = 24;

pub struct Card<'a> {
    pub chain: &'a Chain,
    pub circuit: &'a Circuit<'a>,
    pub laps: &'a Laps,
    pub recorder: &'a Recorder<'a>,
    /// From the chain's nodes to the trace's.
    pub numbers: &'a [Option<usize>],
    /// The mass of each earlier node that is in no cycle.
    pub earlier: &'a [Option<Amount>],
}

impl Card<'_> {
    pub fn fill(&self, inflow: Vec<Amount>, inner: Vec<usize>, delta: &Delta, budget: &mut Budget) -> Option<Collapse> {
        let Self { chain, circuit, laps, .. } = *self;
        let head = circuit.place(laps.order[0])?;
        let from_head = circuit.visits_from(head, budget);
        let escape = Amount::ONE.over(&from_head[head]);
        let in_one_period: Vec<_> = from_head.iter().map(|visits| visits.times(&escape)).collect();
        let period_time = circuit.time(chain, &in_one_period, budget);

        let visits = circuit.visits(inflow, budget);
        let reached = visits[head].times(&escape);
        let before = |&node: &u32| Some(self.earlier[node as usize].as_ref()?.times(&chain.delay(node)));
        let limit =
            Amount::sum(laps.transient.iter().filter_map(before), budget).plus(&circuit.time(chain, &visits, budget));
        let lead_in = limit.minus(&visits[head].times(&period_time));

        let cycle = laps.cycle(chain, delta);
        let mut collapse = Collapse {
            step: self.recorder.trace.steps.len(),
            nodes: laps.order.iter().map(|&node| self.numbers[node as usize]).collect::<Option<_>>()?,
            branches: self
                .branches()
                .filter(|branch| circuit.place(branch.2).is_some())
                .map(|branch| branch.0)
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect(),
            inner,
            transient: self.ring_laps(&laps.transient, budget),
            laps: match laps.kind {
                CycleKind::Nested => vec![self.lap(&laps.order, &in_one_period, &period_time)],
                _ => self.ring_laps(&laps.order, budget),
            },
            repeat: laps.order.len() / laps.length,
            length: laps.length,
            entered: (&laps.entered).into(),
            sigma: (&laps.sigma).into(),
            lead_in: (&lead_in).into(),
            reached: (&reached).into(),
            period_time: (&period_time).into(),
            escape: (&escape).into(),
            delta: delta.float,
            sum_to_n: 0.0,
            limit: (&limit).into(),
            zones: cycle.iterations.and_then(|n| self.zones(n)).map(|(first, last)| ((&first).into(), (&last).into())),
            weights: self.weights(),
            exits: self.exits(&in_one_period, &visits, budget)?,
            cycle,
        };
        collapse.sum_to_n = sum_to_n(&collapse, laps.sigma.ln());
        Some(collapse)
    }

    /// Every branch of every member: its place in the drawing, its source, its target and its probability.
    fn branches(&self) -> impl Iterator<Item = (BranchRef, u32, u32, &Amount)> {
        self.laps.order.iter().flat_map(move |&node| {
            let exit = self.chain.leg(node).exit;
            self.chain.branches(node).enumerate().filter_map(move |(outcome, (target, probability))| {
                Some((self.recorder.numbering.branch(exit?.by, outcome), node, target, probability))
            })
        })
    }

    fn name(&self, node: u32) -> String {
        self.chain.space().location_name(self.chain.state(node))
    }

    fn lap(&self, nodes: &[u32], weights: &[Amount], delay: &Amount) -> Lap {
        let term = |(&node, weight): (&u32, &Amount)| Term {
            name: self.name(node),
            weight: weight.into(),
            delay: (&self.chain.delay(node)).into(),
        };
        Lap { terms: nodes.iter().zip(weights).map(term).collect(), delay: delay.into() }
    }

    fn ring_laps(&self, nodes: &[u32], budget: &mut Budget) -> Vec<Lap> {
        let lap = |nodes: &[u32]| {
            let mut weights = vec![Amount::ONE];
            for (at, pair) in nodes.windows(2).enumerate() {
                weights.push(weights[at].times(&self.chain.mass(pair[0], |target| target == pair[1])).kept(budget));
            }
            self.lap(nodes, &weights, &Amount::sum(nodes.iter().map(|&node| self.chain.delay(node)), budget))
        };
        nodes.chunks(self.laps.length).map(lap).collect()
    }

    /// Each node's exits share out all of its probability, and the branches that stay get none.
    fn weights(&self) -> Vec<Reweighted> {
        let (mut weights, mut seen) = (Vec::new(), BTreeSet::new());
        let mut leaving = (None, Amount::ZERO);
        for (branch, source, target, probability) in self.branches() {
            if leaving.0 != Some(source) {
                leaving = (Some(source), self.chain.mass(source, |target| self.circuit.place(target).is_none()));
            }
            if !leaving.1.is_zero() && seen.insert(branch) {
                let after =
                    if self.circuit.place(target).is_some() { Amount::ZERO } else { probability.over(&leaving.1) };
                let (source, target) = (self.name(source), self.name(target));
                weights.push(Reweighted { branch, source, target, before: probability.into(), after: (&after).into() });
            }
        }
        weights
    }

    fn exits(&self, in_one_period: &[Amount], visits: &[Amount], budget: &mut Budget) -> Option<Vec<Exit>> {
        let mut sums = BTreeMap::new();
        let flows = self.circuit.outflow(self.chain, in_one_period).zip(self.circuit.outflow(self.chain, visits));
        for ((target, share), (_, mass)) in flows {
            let sum = sums.entry(self.numbers[target as usize]?).or_insert((Amount::ZERO, Amount::ZERO));
            sum.0.add(&share, budget);
            sum.1.add(&mass, budget);
        }
        let exit = |(&node, (share, mass)): (&usize, &(Amount, Amount))| Exit {
            node,
            name: self.recorder.trace.nodes[node].name.clone(),
            share: share.into(),
            mass: mass.into(),
        };
        Some(sums.iter().map(exit).collect())
    }

    /// The zone where the cycle is entered, and the zone there after n laps.
    fn zones(&self, n: u64) -> Option<(TimedZone, TimedZone)> {
        let Laps { transient, order, length, kind, .. } = self.laps;
        let first = self.recorder.entered(self.numbers[*transient.first().unwrap_or(&order[0]) as usize]?);
        if *kind == CycleKind::Nested || first.dimension() > MOST_CLOCKS_ACCELERATED {
            return None;
        }
        let go = |zone: &mut TimedZone, nodes: &[u32], laps: u64| {
            let next = nodes.iter().skip(1).chain(&order[..1]);
            nodes.iter().zip(next).take(laps as usize * length).try_for_each(|(&node, &next)| {
                let outcome = self.chain.arcs(node).iter().position(|arc| arc.target == next)?;
                self.recorder.timeline.pass(zone, &self.chain.leg(node), outcome)
            })
        };
        let (early, repeat) = (n.min((transient.len() / length) as u64), (order.len() / length) as u64);
        let (mut zone, mut period) = (first.clone(), Relation::identity(first.dimension()));
        go(&mut zone, transient, early)?;
        go(&mut period.matrix, order, repeat)?;
        zone = period.repeat(&zone, (n - early) / repeat).ok()??;
        go(&mut zone, order, (n - early) % repeat)?;
        Some((first.clone(), zone))
    }
}

/// The series up to lap n, counted from the first lap of the transient.
fn sum_to_n(collapse: &Collapse, ln_sigma: f64) -> f64 {
    let power = |laps: f64| (ln_sigma * laps).exp();
    let series = |laps: &[Lap]| -> f64 {
        let expected = |lap: &Lap| lap.terms.iter().map(|term| term.weight.value * term.delay.value).sum::<f64>();
        laps.iter().zip(0..).map(|(lap, before)| power(before.into()) * expected(lap)).sum()
    };
    let Collapse { entered, reached, lead_in, limit, transient, .. } = collapse;
    let repeating = limit.value - lead_in.value;
    let Some(n) = collapse.cycle.iterations else {
        return lead_in.value + repeating * (1.0 - collapse.delta / entered.value);
    };
    let Some(last) = n.checked_sub(transient.len() as u64) else {
        return entered.value * series(&transient[..=n as usize]);
    };
    let partial = (last % collapse.repeat as u64) as usize;
    let whole = (last - partial as u64) as f64;
    let sum = lead_in.value - repeating * (ln_sigma * whole).exp_m1()
        + reached.value * power(whole) * series(&collapse.laps[..=partial]);
    sum.min(limit.value)
}
