//! The cycles that the report lists: the locations, the kind, σ and n of each.
//!
//! n depends on the probability of entering a cycle. So that probability is carried through the chain's components, in
//! the order that a run meets them.

use index_vec::{IndexVec, index_vec};
use loopfold_model::diagnostic::Fallible;

use super::chain::{Chain, ChainNodeId};
use super::cycle::{ByMember, Cycle, cycle_budget};
use super::delta::Delta;
use super::laps::Laps;
use super::passed::Passed;
use super::steps::iterations;
use crate::meter::Meter;
use crate::number::{Amount, Scalar};
use crate::progress::Phase;
use crate::report;

/// Every cyclic component of the chain, in the order that a run meets them.
pub fn list_cycles(chain: &Chain, delta: &Delta, meter: &mut Meter) -> Fallible<Vec<report::Cycle>> {
    let components = chain.components(&Vec::from_iter(chain.nodes()));
    let cycle_count = components.iter().filter(|members| chain.is_cyclic(members)).count();
    let mut cycles = Vec::new();
    let budget = &mut cycle_budget();
    let mut arriving: IndexVec<ChainNodeId, _> = index_vec![Amount::ZERO; chain.node_count()];
    arriving[ChainNodeId::INITIAL] = Amount::ONE;
    let mut passed = Passed::new(chain);
    for members in components.iter() {
        if cycles.len() == cycle_count {
            break;
        }
        meter.advance(Phase::Solving, chain.process.mdp.node_count());
        let mut take = |node: ChainNodeId| std::mem::replace(&mut arriving[node], Amount::ZERO);
        if !chain.is_cyclic(members) {
            let node = members[0];
            let probability = take(node);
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
        cycles.push(describe_cycle(chain, &laps, iterations(&laps.entered, &laps.sigma, delta)));
        // What leaves the last cycle is not needed, and can take long to compute.
        if cycles.len() < cycle_count {
            for (target, probability) in cycle.outflow(&cycle.visits(entering, budget)) {
                arriving[target].add(&probability, budget);
            }
        }
    }
    Ok(cycles)
}

/// A cycle as the report lists it. `iterations` is its n.
pub fn describe_cycle(chain: &Chain, laps: &Laps, iterations: Option<u64>) -> report::Cycle {
    let one_lap = &laps.repeating[..laps.length];
    report::Cycle {
        locations: chain.space().location_names(one_lap.iter().map(|&node| chain.state(node))),
        kind: laps.kind,
        period: laps.times_repeat_after,
        probability: laps.sigma.to_f64(),
        iterations,
    }
}
