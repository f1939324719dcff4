//! The transient of a simple cycle: the nodes before it in which a run is in the automaton's loop already.
//!
//! A loop's first laps may start from values of clocks or variables that never come back, so their nodes are no members
//! of the chain's cycle. They are found by going backward from the members, for as long as the branches are those of a lap.
//! Runs may enter with different values, so there can be several such paths, and they can merge.
//!
//! A node counts only if a run that leaves the loop there never comes to the cycle. Then each run enters at most once, and
//! the probability I of entering is simply all that reaches the cycle plus all that leaves on the way.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::chain::Chain;
use super::nodes::ChainNodeId;
use super::passed::Passed;
use crate::number::{Amount, Scalar};
use crate::product::{BranchListId, EdgeListId};

/// How one node leads to the next, in terms of the automaton alone: without the values of clocks and variables.
#[derive(PartialEq)]
pub struct BranchTaken {
    edges: Option<EdgeListId>,
    branch: Option<BranchListId>,
    probability: Amount,
}

impl BranchTaken {
    /// The branch from `node` to `next`.
    pub fn new(chain: &Chain, node: ChainNodeId, next: ChainNodeId) -> Self {
        Self {
            edges: chain.edges(node),
            branch: chain.arc_to(node, next).map(|arc| chain.outcomes(node)[arc].branches),
            probability: chain.probability_of(node, |target| target == next),
        }
    }
}

/// A node of the transient.
pub struct TransientNode {
    /// The node.
    pub node: ChainNodeId,
    /// The probability of reaching it.
    pub probability: Amount,
    /// Its successor within the loop, which is in the transient too or is a member.
    pub next: ChainNodeId,
    /// The number of arcs from it to the cycle's first member, for a run that stays in the loop.
    pub distance: usize,
}

impl TransientNode {
    /// What the node adds to the expected time.
    pub fn expected_time(&self, chain: &Chain) -> Amount {
        self.probability.times(&chain.delay(self.node))
    }
}

/// The nodes of the transient, each after its successor.
///
/// `members` are in the cycle's order, and `lap` has the branches of one lap from the first of them.
pub fn find_transient(
    chain: &Chain,
    members: &[ChainNodeId],
    lap: &[BranchTaken],
    passed: &Passed,
) -> Vec<TransientNode> {
    let candidates = follow_laps_backward(chain, members, lap, passed);
    let Some(least_rank) = candidates.iter().filter_map(|candidate| passed.rank(candidate.node)).min() else {
        return Vec::new();
    };
    let leading_to_cycle = ancestors(chain, members, least_rank, passed);

    let mut in_loop: FxHashSet<_> = members.iter().copied().collect();
    let mut transient = Vec::new();
    for candidate in candidates {
        let TransientNode { node, next, .. } = candidate;
        let is_other_way_in =
            |target| target != next && passed.is_forward(node, target) && leading_to_cycle.contains(&target);
        if in_loop.contains(&next) && !chain.arcs(node).iter().any(|arc| is_other_way_in(arc.target)) {
            in_loop.insert(node);
            transient.push(candidate);
        }
    }
    transient
}

/// The longest path of the transient that enters the cycle at its first member, from its start.
pub fn longest_path(transient: &[TransientNode], first_member: ChainNodeId) -> Vec<ChainNodeId> {
    let mut leading_there = FxHashSet::from_iter([first_member]);
    let mut start: Option<&TransientNode> = None;
    for own in transient {
        if leading_there.contains(&own.next) {
            leading_there.insert(own.node);
            if start.is_none_or(|start| own.distance > start.distance) {
                start = Some(own);
            }
        }
    }

    // Each node is listed after its successor, so going backward through the list meets the path's nodes in their order.
    let mut path = Vec::new();
    let mut wanted = start.map(|start| start.node);
    for own in transient.iter().rev() {
        if wanted == Some(own.node) {
            path.push(own.node);
            wanted = Some(own.next);
        }
    }
    path
}

/// The nodes outside all cycles from which the branches of successive laps lead to a member, each after its successor.
fn follow_laps_backward(
    chain: &Chain,
    members: &[ChainNodeId],
    lap: &[BranchTaken],
    passed: &Passed,
) -> Vec<TransientNode> {
    let distances = (0..members.len()).map(|position| (members.len() - position) % members.len());
    let mut waiting: VecDeque<_> = members.iter().copied().zip(distances).collect();
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    while let Some((next, distance_of_next)) = waiting.pop_front() {
        let expected = &lap[lap.len() - 1 - distance_of_next % lap.len()];
        for &node in chain.predecessors(next) {
            let Some(probability) = passed.probability(node).filter(|_| chain.summary(node).is_none()) else {
                continue;
            };
            if passed.is_forward(node, next) && BranchTaken::new(chain, node, next) == *expected && seen.insert(node) {
                let distance = distance_of_next + 1;
                found.push(TransientNode { node, probability: probability.clone(), next, distance });
                waiting.push_back((node, distance));
            }
        }
    }
    found
}

/// The members, and the nodes from `least_rank` on that lead to them.
///
/// Earlier nodes cannot follow a node of the transient. Leaving them out keeps a long row of cycles from costing its square.
fn ancestors(chain: &Chain, members: &[ChainNodeId], least_rank: usize, passed: &Passed) -> FxHashSet<ChainNodeId> {
    let mut found: FxHashSet<_> = members.iter().copied().collect();
    let mut waiting = members.to_vec();
    while let Some(next) = waiting.pop() {
        for &node in chain.predecessors(next) {
            if passed.rank(node) >= Some(least_rank) && passed.is_forward(node, next) && found.insert(node) {
                waiting.push(node);
            }
        }
    }
    found
}
