//! The most laps that a run can make, which is a longest path.
//!
//! Through the periods of a folded loop it is a power of a matrix, in which sums are maxima and products are sums.

use std::collections::BTreeMap;

use index_vec::{Idx, IndexVec};

use crate::graph::components;

/// The most laps on the way to each of some nodes.
pub type Longest<N> = BTreeMap<N, u128>;

/// The most laps to each node, given those with which runs start in them. Laps around a cycle do not count, since a
/// cycle does not bring the bound any nearer.
pub fn longest_paths<N: Idx>(arcs: &IndexVec<N, Vec<(N, u128)>>, mut laps: Longest<N>) -> Longest<N> {
    let found = components(arcs.len(), |node: N| arcs[node].iter().map(|&(target, _)| target));
    let component_of = found.membership();
    for members in found.iter().rev() {
        let Some(most) = members.iter().filter_map(|node| laps.get(node)).copied().max() else { continue };
        for &node in members {
            laps.insert(node, most);
            for &(target, more) in arcs[node].iter().filter(|(target, _)| component_of[*target] != component_of[node]) {
                raise(&mut laps, target, most.saturating_add(more));
            }
        }
    }
    laps
}

/// The most laps after so many periods, where `period` has those of one period from each node.
pub fn after_periods<N: Idx>(mut laps: Longest<N>, period: &BTreeMap<N, Longest<N>>, mut times: u64) -> Longest<N> {
    let mut power = period.clone();
    while times > 0 {
        if times % 2 == 1 {
            laps = then(&laps, &power);
        }
        times /= 2;
        power = power.iter().map(|(&node, row)| (node, then(row, &power))).collect();
    }
    laps
}

fn then<N: Idx>(first: &Longest<N>, next: &BTreeMap<N, Longest<N>>) -> Longest<N> {
    let mut joined = Longest::new();
    for (middle, &laps) in first {
        for (&target, &more) in next.get(middle).into_iter().flatten() {
            raise(&mut joined, target, laps.saturating_add(more));
        }
    }
    joined
}

fn raise<N: Idx>(all: &mut Longest<N>, node: N, laps: u128) {
    let known = all.entry(node).or_default();
    *known = laps.max(*known);
}
