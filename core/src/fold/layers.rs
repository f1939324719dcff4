//! From a cut whose layers repeat to the loops of the decision process that cross it.
//!
//! A loop's layer is the nodes within one period before the cut from which a run can cross it. The other nodes there
//! have the same value in every period, so they are exits like any other.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::delays::CornerMdp;
use crate::graph::{Position, components, sorted_distinct};
use crate::mdp::{Boundary, ChoiceSet, Layers, NodeId};
use crate::product::{Cut, Quantity};

/// A cut, as the runs that cross it in one direction see it.
#[derive(Clone)]
pub struct Passage {
    /// The cut.
    pub cut: Cut,
    /// What one layer adds to the quantity. It is negative for a counter that goes down.
    pub step: i64,
}

impl Passage {
    /// The true values of the quantity in the layer before the cut.
    pub fn first_layer(&self) -> Range<i64> {
        if self.step > 0 { self.cut.start - self.step..self.cut.start } else { self.cut.end..self.cut.end - self.step }
    }

    /// Those in the layer after it.
    fn layer_after(&self) -> Range<i64> {
        Self { step: -self.step, ..*self }.first_layer()
    }

    /// The number of layers, the first included.
    fn layer_count(&self) -> u64 {
        (self.cut.length() / self.step.abs()) as u64 + 1
    }

    /// The quantity's true value in a node of the shortened process, if the cut still matters there.
    fn level(&self, process: &CornerMdp, node: NodeId) -> Option<i64> {
        let quantity = self.cut.quantity;
        let point = process.corner_point(node);
        let shortening = &process.space().shortening;
        match quantity {
            Quantity::Counter(counter) => Some(process.space().discrete(point.state()).value_of(counter)),
            Quantity::Clock(clock) => {
                let max_constant = process.activity.max_constants(point.state())[clock];
                let is_running = shortening.restored(quantity, max_constant) >= self.cut.end;
                is_running.then(|| shortening.restored(quantity, point.value(clock).corner()))
            }
        }
    }

    /// Whether the node is in the layer before the cut.
    pub fn starts_in(&self, process: &CornerMdp, node: NodeId) -> bool {
        self.level(process, node).is_some_and(|level| self.first_layer().contains(&level))
    }

    /// The arcs over the cut, each with the counterpart of its target. `None` if a target has no counterpart.
    pub fn crossings(&self, process: &CornerMdp) -> Option<Vec<(NodeId, Boundary)>> {
        let mdp = &process.mdp;
        let is_after = |&node: &NodeId| self.level(process, node).is_some_and(|it| self.layer_after().contains(&it));
        let back = match self.cut.quantity {
            Quantity::Counter(_) => -self.step - self.step.signum() * self.cut.length(),
            Quantity::Clock(_) => -self.step,
        };
        let mut crossings = Vec::new();
        for source in mdp.nodes().filter(|&node| self.starts_in(process, node)) {
            for after in mdp.choices(source).flat_map(|choice| mdp.targets(choice)).filter(is_after) {
                let counterpart = process.shifted(after, self.cut.quantity, back)?;
                crossings.push((source, Boundary { after, counterpart }));
            }
        }
        Some(crossings)
    }

    /// Whether a run from these nodes can step back out of the layer, to where its value depends on the layer it left.
    fn can_step_back(&self, process: &CornerMdp, starts: &[NodeId]) -> bool {
        let layer_before = self.first_layer().start - self.step..self.first_layer().end - self.step;
        let mut seen: FxHashSet<_> = starts.iter().copied().collect();
        let mut waiting = starts.to_vec();
        while let Some(node) = waiting.pop() {
            for target in process.mdp.choices(node).flat_map(|choice| process.mdp.targets(choice)) {
                if self.level(process, target).is_some_and(|level| layer_before.contains(&level)) {
                    return true;
                }
                if self.starts_in(process, target) && seen.insert(target) {
                    waiting.push(target);
                }
            }
        }
        false
    }
}

/// A loop that crosses a cut.
pub struct CrossingLoop {
    /// The cut and the direction.
    pub passage: Passage,
    /// Its layer.
    pub layers: Layers,
}

/// The loops across all passages, over the allowed choices, with the smaller ones first.
///
/// The error is a cut whose layers cannot be summed.
pub fn crossing_loops(
    process: &CornerMdp,
    passages: &[Passage],
    allowed: &ChoiceSet,
) -> Result<Vec<CrossingLoop>, Cut> {
    let mdp = &process.mdp;
    let mut all_crossings = Vec::new();
    for passage in passages {
        let mut crossings = passage.crossings(process).ok_or(passage.cut)?;
        crossings.retain(|(source, boundary)| mdp.successors(*source, allowed).any(|target| target == boundary.after));
        all_crossings.push(crossings);
    }
    // In the true process an arc over a cut leads to its target's counterpart as well.
    let mut counterparts: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
    for (source, boundary) in all_crossings.iter().flatten() {
        counterparts.entry(*source).or_default().push(boundary.counterpart);
    }
    let successors =
        |node: NodeId| mdp.successors(node, allowed).chain(counterparts.get(&node).into_iter().flatten().copied());

    let mut loops = Vec::new();
    for (passage, crossings) in passages.iter().zip(&all_crossings) {
        let in_layer: Vec<_> = mdp.nodes().filter(|&node| passage.starts_in(process, node)).collect();
        for members in connected_members(&in_layer, crossings, &successors) {
            if passage.can_step_back(process, &members) {
                return Err(passage.cut);
            }
            let own = crossings.iter().filter(|(source, _)| members.binary_search(source).is_ok());
            let boundary = sorted_distinct(own.map(|&(_, boundary)| boundary));
            loops.push(CrossingLoop {
                passage: passage.clone(),
                layers: Layers { members, boundary, count: passage.layer_count() },
            });
        }
    }
    nest(process, loops)
}

/// The nodes of a layer that can cross the cut, with the counterparts of where they come to, in connected sets.
fn connected_members<S: Iterator<Item = NodeId>>(
    in_layer: &[NodeId],
    crossings: &[(NodeId, Boundary)],
    successors: &impl Fn(NodeId) -> S,
) -> Vec<Vec<NodeId>> {
    let mut predecessors: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
    for &node in in_layer {
        for target in successors(node) {
            predecessors.entry(target).or_default().push(node);
        }
    }
    let mut found = FxHashSet::default();
    let mut waiting: Vec<_> = crossings.iter().flat_map(|(source, boundary)| [*source, boundary.counterpart]).collect();
    while let Some(node) = waiting.pop() {
        if found.insert(node) {
            waiting.extend(predecessors.get(&node).into_iter().flatten());
        }
    }
    let members = sorted_distinct(found);
    let neighbours = |position: Position| {
        let node = members[position.index()];
        let either_way = successors(node).chain(predecessors.get(&node).into_iter().flatten().copied());
        either_way.filter_map(|other| members.binary_search(&other).ok().map(Position::new))
    };
    let connected = components(members.len(), neighbours);
    connected
        .iter()
        .map(|positions| sorted_distinct(positions.iter().map(|position| members[position.index()])))
        .collect()
}

/// Makes any two loops disjoint or one a part of the other. That fails where two quantities drift side by side.
fn nest(process: &CornerMdp, mut loops: Vec<CrossingLoop>) -> Result<Vec<CrossingLoop>, Cut> {
    while let Some((inner, outer)) = partial_overlap(process, &loops)? {
        // An inner loop may have members from which the outer cut cannot be crossed. They join the outer layer too.
        let all = loops[outer].layers.members.iter().chain(&loops[inner].layers.members);
        loops[outer].layers.members = sorted_distinct(all.copied());
    }
    // Of two loops with the same members, the inner one has its boundary in the other's layer.
    let outer_count = |own: &CrossingLoop| loops.iter().filter(|other| is_inside(process, own, other)).count();
    let keys: Vec<_> =
        loops.iter().map(|own| (own.layers.members.len(), std::cmp::Reverse(outer_count(own)))).collect();
    let mut keyed: Vec<_> = keys.into_iter().zip(loops).collect();
    keyed.sort_by_key(|(key, _)| *key);
    Ok(keyed.into_iter().map(|(_, own)| own).collect())
}

/// Two loops of which the first is inside the second's layer, but not yet among its members.
fn partial_overlap(process: &CornerMdp, loops: &[CrossingLoop]) -> Result<Option<(usize, usize)>, Cut> {
    let mut loops_of: BTreeMap<NodeId, Vec<usize>> = BTreeMap::new();
    for (number, own) in loops.iter().enumerate() {
        for &node in &own.layers.members {
            loops_of.entry(node).or_default().push(number);
        }
    }
    let pairs = loops_of.values().flat_map(|all| all.iter().flat_map(move |&a| all.iter().map(move |&b| (a, b))));
    for (first, second) in sorted_distinct(pairs.filter(|(first, second)| first < second)) {
        let (inner, outer) =
            if is_inside(process, &loops[first], &loops[second]) { (first, second) } else { (second, first) };
        if !is_inside(process, &loops[inner], &loops[outer]) {
            // The loop with fewer layers is the cheaper one to unroll.
            let shorter = if loops[first].layers.count < loops[second].layers.count { first } else { second };
            return Err(loops[shorter].passage.cut);
        }
        if !loops[inner].layers.members.iter().all(|&node| loops[outer].layers.contains(node)) {
            return Ok(Some((inner, outer)));
        }
    }
    Ok(None)
}

/// Whether all of one loop, up to its boundary, takes place within one layer of another.
fn is_inside(process: &CornerMdp, inner: &CrossingLoop, outer: &CrossingLoop) -> bool {
    let mut nodes = inner.layers.boundary.iter().map(|boundary| &boundary.after).chain(&inner.layers.members);
    nodes.all(|&node| outer.passage.starts_in(process, node))
}
