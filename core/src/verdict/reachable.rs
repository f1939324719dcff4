//! Whether some reachable valuation bears out a claim. That decides `E<> p`, and `A[] p` by its negation.

use loopfold_model::diagnostic::Fallible;

use super::claim::Claim;
use crate::dbm::Dbm;
use crate::zones::{ZoneGraph, ZoneNodeId};

/// Some valuations of a node.
pub struct Found {
    /// The node.
    pub node: ZoneNodeId,
    /// Zones within its own.
    pub parts: Vec<Dbm>,
}

/// The first node in which the claim can be true. The search was breadth first, so it has a short run.
pub fn find_reachable(graph: &ZoneGraph, claim: Claim) -> Fallible<Option<Found>> {
    all_reachable(graph, claim).next().transpose()
}

/// Each node in which the claim can be true, of those that the graph so far can tell it for.
pub(super) fn all_reachable(graph: &ZoneGraph, claim: Claim) -> impl Iterator<Item = Fallible<Found>> {
    // A deadlock shows only once a node's moves have been tried.
    let is_complete = graph.expanded == graph.node_count();
    let is_known = move |&node: &ZoneNodeId| {
        claim.predicate.in_deadlock.is_none() || is_complete || (node < graph.expanded && !graph.is_covered(node))
    };
    let mut zone = Dbm::everything(graph.space.dimension());
    (0..graph.node_count()).map(ZoneNodeId::new).filter(is_known).filter_map(move |node| {
        zone.load(graph.zone(node));
        let parts = claim.parts(graph, graph.arrival(node).state, &zone);
        parts.map(|parts| (!parts.is_empty()).then_some(Found { node, parts })).transpose()
    })
}
