//! The cycles that the report lists: the locations, the kind, σ and n of each.
//!
//! n depends on the probability of entering a cycle. So that probability is carried through the chain's components, in
//! the order that a run meets them.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashSet;

use super::chain::Chain;
use super::cycle::{ByMember, Cycle, cycle_budget};
use super::delta::Delta;
use super::laps::Laps;
use super::nodes::ChainNodeId;
use super::passed::Passed;
use super::steps::iterations;
use crate::graph::distinct;
use crate::meter::Meter;
use crate::number::{Amount, Scalar};
use crate::product::{EdgeListId, Quantity};
use crate::progress::Phase;
use crate::report;

/// Every cyclic component of the chain and every bounded loop, in the order that a run meets them.
pub fn list_cycles(chain: &Chain, delta: &Delta, meter: &mut Meter) -> Fallible<Vec<report::Cycle>> {
    if chain.scheduler.is_acyclic && chain.bounded.loops.is_empty() {
        return Ok(Vec::new());
    }
    let components = chain.components(&Vec::from_iter(chain.nodes()));
    let mut left_to_list =
        chain.bounded.loops.len() + components.iter().filter(|members| chain.is_cyclic(members)).count();
    if left_to_list == 0 {
        return Ok(Vec::new());
    }
    let mut listing =
        Listing { chain, delta, cycles: Vec::new(), within_laps: FxHashSet::default(), bounded: FxHashSet::default() };
    let budget = &mut cycle_budget();
    let mut arriving: IndexVec<ChainNodeId, _> = index_vec![Amount::ZERO; chain.node_count()];
    arriving[ChainNodeId::INITIAL] = Amount::ONE;
    let mut passed = Passed::new(chain);
    for members in components.iter() {
        if left_to_list == 0 {
            break;
        }
        meter.advance(Phase::Solving, chain.process().mdp.node_count());
        let mut take = |node: ChainNodeId| std::mem::replace(&mut arriving[node], Amount::ZERO);
        if !chain.is_cyclic(members) {
            let node = members[0];
            let probability = take(node);
            left_to_list -= listing.add_bounded_loops(members, &probability);
            for (target, weight) in chain.branches(node) {
                arriving[target].add(&probability.times(weight), budget);
            }
            passed.add_node(node, probability);
            continue;
        }

        let entering: ByMember = members.iter().map(|&node| take(node)).collect();
        let cycle = Cycle::new(chain, members, budget, meter)?;
        passed.add_cycle(members);
        let laps = Laps::new(&cycle, &entering, &passed, budget);
        listing.add_cycle(members, &laps);
        left_to_list -= 1 + listing.add_bounded_loops(members, &laps.entered);
        // What leaves the last cycle is not needed, and can take long to compute.
        if left_to_list > 0 {
            for (target, probability) in cycle.outflow(&cycle.visits(entering, budget)) {
                arriving[target].add(&probability, budget);
            }
        }
    }
    Ok(listing.cycles)
}

/// The list so far. The chain holds several laps of a bounded loop, and what lies within those is listed only once.
struct Listing<'a> {
    chain: &'a Chain,
    delta: &'a Delta,
    cycles: Vec<report::Cycle>,
    /// The edges of the cycles that have been listed and lie within a bounded loop.
    within_laps: FxHashSet<BTreeSet<EdgeListId>>,
    /// The bounded loops that have been listed.
    bounded: FxHashSet<(Quantity, &'a [EdgeListId], Option<u128>)>,
}

impl Listing<'_> {
    fn add_cycle(&mut self, members: &[ChainNodeId], laps: &Laps) {
        let chain = self.chain;
        if chain.bounded.loops.iter().any(|own| members.iter().all(|node| own.nodes.binary_search(node).is_ok())) {
            let edges = members.iter().filter_map(|&node| chain.edges(node)).collect();
            if !self.within_laps.insert(edges) {
                return;
            }
        }
        self.cycles.push(describe_cycle(chain, laps, iterations(&laps.entered, &laps.sigma, self.delta)));
    }

    /// Lists the bounded loops that begin in a component, the outer ones first. Returns how many those are.
    fn add_bounded_loops(&mut self, members: &[ChainNodeId], entered: &Amount) -> usize {
        let loops = self.chain.bounded.loops.iter().enumerate();
        let mut beginning: Vec<_> = loops.filter(|(_, own)| members.binary_search(&own.nodes[0]).is_ok()).collect();
        beginning.sort_by_key(|(_, own)| Reverse(own.nodes.len()));
        for &(number, own) in &beginning {
            if self.bounded.insert((own.quantity, &own.edges, own.laps)) {
                self.cycles.push(describe_bounded_loop(self.chain, number, entered, self.delta));
            }
        }
        beginning.len()
    }
}

/// A cycle as the report lists it. `iterations` is its n.
pub fn describe_cycle(chain: &Chain, laps: &Laps, iterations: Option<u64>) -> report::Cycle {
    let one_lap = &laps.repeating[..laps.length];
    report::Cycle {
        locations: distinct(one_lap.iter().map(|&node| chain.location_name(node))),
        kind: laps.kind,
        period: laps.times_repeat_after,
        probability: laps.sigma.to_f64(),
        iterations,
        laps: None,
    }
}

/// The bounded loop with this number as the report lists it. Its kind and its σ are those of its longest fold.
pub fn describe_bounded_loop(chain: &Chain, number: usize, entered: &Amount, delta: &Delta) -> report::Cycle {
    let own = &chain.bounded.loops[number];
    let fold = &chain.bounded.folds[own.longest_fold];
    let folded = chain.bounded.folds.iter().filter(|fold| fold.of_loop == number).flat_map(|fold| &fold.members);

    // The bound may come before the probability has fallen to Δ.
    let last_lap = own.laps.and_then(|laps| u64::try_from(laps.saturating_sub(1)).ok());
    let until_delta = if Amount::ONE.exceeds(&fold.sigma) { iterations(entered, &fold.sigma, delta) } else { None };
    report::Cycle {
        locations: locations_in_loop(chain, number, folded.copied().collect()),
        kind: fold.kind,
        period: fold.times_repeat_after,
        probability: fold.sigma.to_f64(),
        iterations: until_delta.into_iter().chain(last_lap).min(),
        laps: own.laps.map(|laps| laps.to_string()),
    }
}

/// What these nodes of the bounded loop with this number are called in every lap, in the order that a run meets them.
pub fn locations_in_loop(chain: &Chain, number: usize, mut nodes: Vec<ChainNodeId>) -> Vec<String> {
    nodes.sort_unstable();
    let drifting = [chain.bounded.loops[number].quantity];
    distinct(nodes.iter().map(|&node| chain.name_in_loop(node, &drifting)))
}
