//! The values of the nodes, each kept only for as long as a node that is not solved yet leads to it.
//!
//! A value takes 64 bytes, or thousands if it is a long fraction. In a long row of laps only a few are needed at a time.

use std::ops::{Index, IndexMut};

use index_vec::{IndexVec, define_index_type, index_vec};

use super::process::{Mdp, NodeId};
use crate::graph::Maybe;
use crate::number::{Amount, Scalar};

static ZERO: Amount = Amount::ZERO;

define_index_type! {
    /// Room for one value.
    struct Slot = u32;
}

/// A value for each node. Until it is set, it is what a run earns by ending there.
pub struct Values {
    slots: IndexVec<NodeId, Maybe<Slot>>,
    amounts: IndexVec<Slot, Amount>,
    free: Vec<Slot>,
    /// For each node, the arcs into it from nodes that are not solved yet.
    uses_left: IndexVec<NodeId, u32>,
}

impl Values {
    /// Values for the nodes of a process. That of the initial node is kept to the end.
    pub fn new(mdp: &Mdp) -> Self {
        let mut uses_left = index_vec![0; mdp.node_count()];
        uses_left[NodeId::INITIAL] = 1;
        mdp.all_choices().flat_map(|(_, choice)| mdp.targets(choice)).for_each(|target| uses_left[target] += 1);
        let slots = index_vec![Maybe::NONE; mdp.node_count()];
        let mut values = Self { slots, amounts: IndexVec::new(), free: Vec::new(), uses_left };
        for node in mdp.nodes().filter(|&node| mdp.pays(node)) {
            values[node] = Amount::ONE;
        }
        values
    }

    /// Keeps this node's value to the end too.
    pub fn keep(&mut self, node: NodeId) {
        self.uses_left[node] += 1;
    }

    /// Notes that a node is solved for good, and drops the values that only it still needed.
    pub fn finish(&mut self, mdp: &Mdp, node: NodeId) {
        for target in mdp.choices(node).flat_map(|choice| mdp.targets(choice)) {
            self.uses_left[target] -= 1;
            if self.uses_left[target] == 0 {
                self.free.extend(std::mem::take(&mut self.slots[target]).get());
            }
        }
    }
}

impl Index<NodeId> for Values {
    type Output = Amount;

    fn index(&self, node: NodeId) -> &Amount {
        self.slots[node].get().map_or(&ZERO, |slot| &self.amounts[slot])
    }
}

impl IndexMut<NodeId> for Values {
    fn index_mut(&mut self, node: NodeId) -> &mut Amount {
        let slot = self.slots[node].get().unwrap_or_else(|| {
            let slot = self.free.pop().unwrap_or_else(|| self.amounts.push(Amount::ZERO));
            self.amounts[slot] = Amount::ZERO;
            slot
        });
        self.slots[node] = Some(slot).into();
        &mut self.amounts[slot]
    }
}
