//! How soon a run can have crossed a folded loop, and how late it can still be under way. Neither needs its layers.

use index_vec::{IndexVec, index_vec};

use super::timed::{HalfTicks, timed_arcs};
use crate::graph::{Components, Position, distances};
use crate::mdp::{Layers, LoopId, Loops, Mdp, NodeId};

/// A time before which no run has crossed all layers of a loop.
pub fn soonest_crossing(mdp: &Mdp, layers: &Layers) -> HalfTicks {
    let position = |node| layers.members.binary_search(&node).ok().map(Position::new);
    let arcs = |own: Position| timed_arcs(mdp, layers.members[own.index()]);
    let starts = layers.boundary.iter().filter_map(|boundary| position(boundary.counterpart));
    let within = |own| arcs(own).filter_map(|(target, delay)| Some((position(target)?, delay)));
    let arrivals = distances(layers.members.len(), starts, within);
    let crossings = arrivals.iter_enumerated().filter_map(|(own, &arrival)| {
        let onward = arcs(own).filter(|&(target, _)| layers.counterpart(target).is_some());
        Some(arrival? + onward.map(|(_, delay)| delay).min()?)
    });
    // The first layer may be entered in its middle, so it does not count.
    crossings.min().map_or(HalfTicks::MAX, |quickest| quickest.saturating_mul(HalfTicks::from(layers.count - 1)))
}

/// A time by which every run has come to a settled node, unless the process has a cycle.
pub fn latest_ending(mdp: &Mdp, loops: &Loops) -> Option<HalfTicks> {
    let components = mdp.components(|_| true);
    let loops_back = |node| timed_arcs(mdp, node).any(|(target, _)| target == node);
    if components.len() < mdp.node_count() || mdp.nodes().any(loops_back) {
        return None;
    }
    // For each loop, the most time that its layers beyond the first can add. Inner loops come first.
    let mut added: IndexVec<LoopId, HalfTicks> = IndexVec::new();
    for folded in &loops.all {
        let own = longest_path(mdp, &components, |node| folded.layers.contains(node));
        let layer = folded.inner.iter().fold(own, |sum, &inner| sum.saturating_add(added[inner]));
        added.push(layer.saturating_mul(HalfTicks::from(folded.layers.count - 1)));
    }
    let outermost = loops.all.indices().filter(|&id| loops.all[id].parent.is_none());
    Some(outermost.fold(longest_path(mdp, &components, |_| true), |sum, id| sum.saturating_add(added[id])))
}

/// The most time that a run can spend in some nodes in a row, in a process without cycles.
fn longest_path(mdp: &Mdp, order: &Components<NodeId>, is_among: impl Fn(NodeId) -> bool) -> HalfTicks {
    let mut longest: IndexVec<NodeId, HalfTicks> = index_vec![0; mdp.node_count()];
    for &node in order.items().iter().filter(|&&node| is_among(node)) {
        longest[node] = timed_arcs(mdp, node).map(|(target, delay)| delay + longest[target]).max().unwrap_or(0);
    }
    longest.into_iter().max().unwrap_or(0)
}
