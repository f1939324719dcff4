//! The lengths of shortest paths, by Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::{Idx, IndexVec, index_vec};

/// For each of the first `count` nodes, the length of a shortest path to it from any of the `starts`, if there is one.
/// `arcs` gives a node's successors, each with a length that is not negative.
pub fn distances<N: Idx, A: Iterator<Item = (N, i128)>>(
    count: usize,
    starts: impl Iterator<Item = N>,
    arcs: impl Fn(N) -> A,
) -> IndexVec<N, Option<i128>> {
    let mut distances = index_vec![None; count];
    let mut waiting: BinaryHeap<_> = starts.map(|start| Reverse((0, start))).collect();
    while let Some(Reverse((distance, node))) = waiting.pop() {
        if distances[node].is_some() {
            continue;
        }
        distances[node] = Some(distance);
        let onward = arcs(node).filter(|&(target, _)| distances[target].is_none());
        waiting.extend(onward.map(|(target, length)| Reverse((distance + length, target))));
    }
    distances
}
