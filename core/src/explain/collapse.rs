//! What the six steps made of a cycle, as the stepper shows it: with names, and with places in the drawing.
//!
//! Nothing is computed here. The steps are in `accelerate/steps/`.

use std::collections::BTreeSet;

use index_vec::IndexVec;
use loopfold_model::outline::BranchRef;

use super::recorder::{Recorder, TraceNodeId};
use crate::accelerate::{Acceleration, Chain, ChainNodeId, Cycle, Delta, FormulaLap, Laps, describe_cycle};
use crate::report::CycleKind;
use crate::trace::{Collapse, Exit, Lap, Number, Reweighted, Term};
use crate::zones::TimedZone;

/// Makes the [`Collapse`] of one cycle, all of whose members have been walked.
pub struct CollapseBuilder<'a> {
    /// The cycle.
    pub cycle: &'a Cycle<'a>,
    /// How its laps behave.
    pub laps: &'a Laps,
    /// The results of the six steps.
    pub acceleration: &'a Acceleration,
    /// The trace so far.
    pub recorder: &'a Recorder<'a>,
    /// The node of the trace that each node of the chain is, once it has been discovered.
    pub in_trace: &'a IndexVec<ChainNodeId, Option<TraceNodeId>>,
}

impl CollapseBuilder<'_> {
    /// `inner` are the collapses directly inside this one, and `entry_zone` is where its first lap starts.
    pub fn build(&self, inner: Vec<usize>, entry_zone: &TimedZone, delta: &Delta) -> Option<Collapse> {
        let Acceleration { formula, iterations, total, zone, .. } = self.acceleration;
        let laps = self.laps;
        let is_inside = |node| self.cycle.contains(node);
        let inside = branches_among(self.cycle.chain, self.recorder, self.cycle.members, is_inside)?;
        Some(Collapse {
            cycle: describe_cycle(self.cycle.chain, laps, *iterations),
            step: self.recorder.trace.steps.len(),
            nodes: shown_nodes(self.cycle.chain, &laps.repeating, self.in_trace)?,
            branches: inside.of_outline,
            process_branches: inside.of_processes,
            inner,
            transient: formula.transient.iter().map(|lap| self.lap(lap)).collect(),
            laps: formula.laps.iter().map(|lap| self.lap(lap)).collect(),
            length: laps.length,
            entered: (&laps.entered).into(),
            sigma: (&laps.sigma).into(),
            sigma_factors: self.sigma_factors(),
            lead_in: (&formula.lead_in).into(),
            reached: (&formula.reached).into(),
            period_time: (&formula.period_time).into(),
            escape: (&formula.escape).into(),
            delta: delta.float,
            sum_to_n: total.sum_to_n,
            limit: (&total.limit).into(),
            zones: zone.as_ref().map(|after_n_laps| (entry_zone.into(), after_n_laps.into())),
            weights: self.weights()?,
            exits: self.exits()?,
            bound: None,
        })
    }

    fn name(&self, node: ChainNodeId) -> String {
        term_name(self.cycle.chain, node)
    }

    /// The branch of the drawing that a node's arc with this number takes.
    fn branch(&self, node: ChainNodeId, arc: usize) -> Option<BranchRef> {
        Some(self.recorder.numbering.branch(self.cycle.chain.step(node).firing?.by, arc))
    }

    fn sigma_factors(&self) -> Vec<Number> {
        let Laps { kind, repeating, length, .. } = self.laps;
        if *kind == CycleKind::Nested {
            return Vec::new();
        }
        let onward = |index: usize| {
            let next = repeating[(index + 1) % repeating.len()];
            (&self.cycle.chain.probability_of(repeating[index], |target| target == next)).into()
        };
        (0..*length).map(onward).collect()
    }

    fn lap(&self, lap: &FormulaLap) -> Lap {
        let mut terms = Vec::new();
        for term in &lap.terms {
            terms.push(Term { name: self.name(term.node), weight: (&term.weight).into(), delay: (&term.delay).into() });
        }
        Lap { terms, delay: (&lap.delay).into() }
    }

    /// Several laps take the same branch of the drawing, and it is shown for the first.
    fn weights(&self) -> Option<Vec<Reweighted>> {
        let mut seen = BTreeSet::new();
        let mut weights = Vec::new();
        for weight in self.acceleration.weights.iter().filter(|it| self.cycle.chain.summary(it.source).is_none()) {
            let branch = self.branch(weight.source, weight.arc)?;
            if seen.insert(branch) {
                weights.push(Reweighted {
                    branch,
                    source: self.name(weight.source),
                    target: self.name(weight.target),
                    before: (&weight.before).into(),
                    after: (&weight.after).into(),
                });
            }
        }
        Some(weights)
    }

    /// The exits, in the order that the trace discovered them.
    fn exits(&self) -> Option<Vec<Exit>> {
        let mut exits = Vec::new();
        for restart in &self.acceleration.restarts {
            let node = self.in_trace[restart.node]?;
            exits.push(Exit {
                node: node.index(),
                name: self.recorder.node(node).name.clone(),
                share: (&restart.share).into(),
                mass: (&restart.probability).into(),
            });
        }
        exits.sort_by_key(|exit| exit.node);
        Some(exits)
    }
}

/// What a node is called in a formula.
pub fn term_name(chain: &Chain, node: ChainNodeId) -> String {
    let name = chain.location_name(node);
    if chain.summary(node).is_some() { format!("later laps of {name}") } else { name }
}

/// The nodes of the trace for some nodes of the chain. A summary has none of its own.
pub fn shown_nodes(
    chain: &Chain,
    nodes: &[ChainNodeId],
    in_trace: &IndexVec<ChainNodeId, Option<TraceNodeId>>,
) -> Option<Vec<usize>> {
    nodes.iter().filter(|&&node| chain.summary(node).is_none()).map(|&node| in_trace[node].map(usize::from)).collect()
}

/// Some branches, each once, in the numbers of both drawings.
pub struct DrawnBranches {
    /// Those of the outline that the trace points into.
    pub of_outline: Vec<BranchRef>,
    /// Those of the network's automata.
    pub of_processes: Vec<BranchRef>,
}

/// The branches that lead from some nodes to those that are inside.
pub fn branches_among(
    chain: &Chain,
    recorder: &Recorder,
    sources: &[ChainNodeId],
    is_inside: impl Fn(ChainNodeId) -> bool,
) -> Option<DrawnBranches> {
    let mut of_outline = BTreeSet::new();
    let mut of_processes = BTreeSet::new();
    for &node in sources.iter().filter(|&&node| chain.summary(node).is_none()) {
        for (number, arc) in chain.arcs(node).iter().enumerate() {
            if is_inside(arc.target) {
                let by = chain.step(node).firing?.by;
                of_outline.insert(recorder.numbering.branch(by, number));
                of_processes.extend(recorder.sites.branches(by, number));
            }
        }
    }
    Some(DrawnBranches { of_outline: Vec::from_iter(of_outline), of_processes: Vec::from_iter(of_processes) })
}
