//! Carrying facts about a clock backward along a graph, until the clock is reset.

use crate::graph::Lists;

/// A clock's bit in a set of clocks, from its index in a DBM.
pub fn clock_bit(clock: usize) -> u64 {
    1 << (clock - 1)
}

/// For each node, its predecessors with the clocks that are reset on the way.
pub struct Flow(Lists<(u32, u64)>);

impl Flow {
    /// An arc is a source, a target and the clocks that it resets.
    pub fn new(nodes: usize, arcs: impl IntoIterator<Item = (usize, usize, u64)>) -> Self {
        Self(Lists::grouped(nodes, arcs.into_iter().map(|(source, target, resets)| (target, (source as u32, resets)))))
    }

    /// Raises each node's level to the highest that it reaches without resetting `clock`. Negative levels are none.
    pub fn spread(&self, clock: usize, levels: &mut [i64]) {
        // Highest first, so that each node is raised once.
        let mut sources: Vec<_> = (0..levels.len()).filter(|&node| levels[node] >= 0).collect();
        sources.sort_by_key(|&node| levels[node]);
        while let Some(node) = sources.pop() {
            for &(predecessor, resets) in &self.0[node] {
                let predecessor = predecessor as usize;
                if resets & clock_bit(clock) == 0 && levels[predecessor] < levels[node] {
                    levels[predecessor] = levels[node];
                    sources.push(predecessor);
                }
            }
        }
    }
}
