//! The nodes that a pass through the chain has left behind. It is the counterpart of the paper's list PASSED.
//!
//! A pass takes the components in the order that a run meets them. So a run moves from a node only to later ones, unless it
//! goes around a cycle.

use index_vec::{IndexVec, index_vec};

use super::chain::Chain;
use super::nodes::ChainNodeId;
use crate::number::Amount;

/// When each node was passed, and with what probability.
pub struct Passed {
    ranks: IndexVec<ChainNodeId, Option<usize>>,
    probabilities: IndexVec<ChainNodeId, Option<Amount>>,
    next_rank: usize,
}

impl Passed {
    /// Starts a pass, with no node behind it.
    pub fn new(chain: &Chain) -> Self {
        let count = chain.node_count();
        Self { ranks: index_vec![None; count], probabilities: index_vec![None; count], next_rank: 0 }
    }

    /// Notes a node that is reached with this probability.
    pub fn add_node(&mut self, node: ChainNodeId, probability: Amount) {
        self.ranks[node] = Some(self.next_rank);
        self.probabilities[node] = Some(probability);
        self.next_rank += 1;
    }

    /// Notes that these nodes form a cycle, and so count as one from now on.
    pub fn add_cycle(&mut self, members: &[ChainNodeId]) {
        for &node in members {
            self.ranks[node] = Some(self.next_rank);
            self.probabilities[node] = None;
        }
        self.next_rank += 1;
    }

    /// The node's place in the order of the pass, if it has been passed. The members of a cycle share one.
    pub fn rank(&self, node: ChainNodeId) -> Option<usize> {
        self.ranks[node]
    }

    /// The probability of reaching the node, if it has been passed and is in no cycle so far.
    pub fn probability(&self, node: ChainNodeId) -> Option<&Amount> {
        self.probabilities[node].as_ref()
    }

    /// Whether both nodes have been passed, and an arc between them does not lead back to an earlier one.
    pub fn is_forward(&self, source: ChainNodeId, target: ChainNodeId) -> bool {
        self.rank(source).is_some() && self.rank(source) <= self.rank(target)
    }
}
