//! Carries a fact about a clock backward along a graph, for as long as the clock is not reset.
//!
//! What a clock may be compared with later matters now, unless the clock is reset in between. Both the static bounds and
//! the activity of clocks are this one data-flow analysis, on different graphs.

use index_vec::{Idx, IndexVec};

use crate::dbm::{ClockSet, INACTIVE};
use crate::graph::Lists;

/// An arc of the graph.
pub struct ResettingArc<N> {
    /// The node that it leaves.
    pub source: N,
    /// The node that it enters.
    pub target: N,
    /// The clocks that it resets.
    pub resets: ClockSet,
}

/// A graph, kept as each node's predecessors with the clocks that are reset on the way from them.
pub struct BackwardGraph<N>(Lists<N, (N, ClockSet)>);

impl<N: Idx> BackwardGraph<N> {
    /// The graph with this many nodes and these arcs.
    pub fn new(nodes: usize, arcs: impl IntoIterator<Item = ResettingArc<N>>) -> Self {
        Self(Lists::grouped(nodes, arcs.into_iter().map(|arc| (arc.target, (arc.source, arc.resets)))))
    }

    /// Raises each node's constant to the largest that it can reach without resetting `clock`.
    pub fn propagate(&self, clock: usize, constants: &mut IndexVec<N, i64>) {
        let keeping =
            |node: N| self.0[node].iter().filter(|(_, resets)| !resets.contains(clock)).map(|&(source, _)| source);
        propagate(constants, keeping);
    }
}

/// Raises each node's constant to the largest that it can reach. `predecessors` has the arcs that keep the clock.
pub fn propagate<N: Idx, P: Iterator<Item = N>>(constants: &mut IndexVec<N, i64>, predecessors: impl Fn(N) -> P) {
    // The largest constants spread first, so that each node is raised at most once.
    let mut stack: Vec<_> = constants.indices().filter(|&node| constants[node] != INACTIVE).collect();
    stack.sort_unstable_by_key(|&node| constants[node]);
    while let Some(node) = stack.pop() {
        for predecessor in predecessors(node) {
            if constants[predecessor] < constants[node] {
                constants[predecessor] = constants[node];
                stack.push(predecessor);
            }
        }
    }
}
