//! Strongly connected components.
//!
//! The algorithm is Tarjan's (*Depth-first search and linear graph algorithms*, 1972). It keeps its own stack, since a
//! path of a million nodes would overflow the program's.

use index_vec::{Idx, IndexVec, define_index_type, index_vec};

use super::lists::Lists;

define_index_type! {
    /// A strongly connected component.
    pub struct ComponentId = u32;
}

define_index_type! {
    /// A node of a small graph that is cut out of a larger one, by its position in the list of the nodes that were kept.
    pub struct Position = u32;
}

/// The nodes of each component.
pub type Components<N> = Lists<ComponentId, N>;

impl<N: Idx> Components<N> {
    /// The component of each node, where the components hold all nodes of their graph.
    pub fn membership(&self) -> IndexVec<N, ComponentId> {
        let mut membership = index_vec![ComponentId::new(0); self.items().len()];
        for component in self.indices() {
            for &node in &self[component] {
                membership[node] = component;
            }
        }
        membership
    }
}

/// The low-link of a node that the search has not come to.
const UNSEEN: u32 = 0;
/// The low-link of a node whose component is complete. It is the largest, so that it never lowers another.
const DONE: u32 = u32::MAX;

/// A node on the current path of the search.
struct Frame<N> {
    node: N,
    /// Its number in the order of discovery, from 1.
    number: u32,
    /// How many nodes were waiting for a component when it was discovered.
    waiting_before: u32,
    /// How many successors of the nodes before it on the path had not been looked at.
    unseen_before: u32,
}

/// The components of the first `count` nodes, each after all that it can reach.
///
/// Within a component, nodes are in the order that the search left them, so mostly successors first.
pub fn components<N: Idx, S: Iterator<Item = N>>(count: usize, successors: impl Fn(N) -> S) -> Components<N> {
    let mut low_links: IndexVec<N, u32> = index_vec![UNSEEN; count];
    let mut discovered = 0;
    let mut path: Vec<Frame<N>> = Vec::new();
    // The successors of the path's nodes that have not been looked at, with the next one last.
    let mut unseen = Vec::new();
    // The nodes that the search has left, and whose component is not complete yet.
    let mut waiting = Vec::new();
    let mut found = Components::default();
    for root in (0..count).map(N::from_usize) {
        let mut to_enter = Some(root).filter(|&root| low_links[root] == UNSEEN);
        loop {
            if let Some(node) = to_enter.take() {
                discovered += 1;
                low_links[node] = discovered;
                let unseen_before = unseen.len();
                unseen.extend(successors(node));
                unseen[unseen_before..].reverse();
                path.push(Frame {
                    node,
                    number: discovered,
                    waiting_before: waiting.len() as u32,
                    unseen_before: unseen_before as u32,
                });
            }
            let Some(frame) = path.last() else { break };
            let node = frame.node;
            let next_successor = if unseen.len() > frame.unseen_before as usize { unseen.pop() } else { None };
            match next_successor {
                Some(successor) if low_links[successor] == UNSEEN => to_enter = Some(successor),
                Some(successor) => low_links[node] = low_links[node].min(low_links[successor]),
                None => {
                    waiting.push(node);
                    let is_root_of_component = low_links[node] == frame.number;
                    if is_root_of_component {
                        for &member in &waiting[frame.waiting_before as usize..] {
                            low_links[member] = DONE;
                        }
                        found.push(waiting.drain(frame.waiting_before as usize..));
                    }
                    path.pop();
                    if let Some(parent) = path.last() {
                        low_links[parent.node] = low_links[parent.node].min(low_links[node]);
                    }
                }
            }
        }
    }
    debug_assert_eq!(found.items().len(), count, "every node is in exactly one component");
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_what_they_reach() {
        let arcs: [&[usize]; 6] = [&[1], &[2, 3], &[1], &[4], &[3, 5], &[]];
        let found = components(6, |node: Position| arcs[node.index()].iter().copied().map(Position::new));
        assert_eq!(found.iter().collect::<Vec<_>>(), [&[5][..], &[4, 3], &[2, 1], &[0]]);
    }

    #[test]
    fn a_long_cycle_needs_no_stack() {
        let found = components(200_000, |node: Position| std::iter::once((node + 1) % 200_000));
        assert_eq!(found.len(), 1);
        assert_eq!(found.items().len(), 200_000);
    }
}
