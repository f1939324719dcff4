//! Folded loops: parts of a decision process that stand for many copies of themselves in a row.
//!
//! One copy is a **layer**. In the process, the arcs that leave the layer for the next one lead straight to the nodes
//! after the last. Each of those nodes has a counterpart in the layer, which is where such an arc really leads as long as
//! layers are left. A layer may hold other folded loops.

use std::rc::Rc;

use index_vec::{IndexVec, define_index_type};
use rustc_hash::FxHashMap;

use super::process::{ChoiceId, ChoiceSet, Mdp, NodeId};
use crate::graph::{Components, Position, components, sorted_distinct};

define_index_type! {
    /// A folded loop. Inner loops have lower numbers than those around them.
    pub struct LoopId = u32;
}

/// A node after a loop's last layer, and its counterpart in the layer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Boundary {
    /// The node that the last layer leads to.
    pub after: NodeId,
    /// The node that the other layers lead to instead, in the layer that follows them.
    pub counterpart: NodeId,
}

/// What says that a part of a process is repeated.
pub struct Layers {
    /// The nodes of one layer, sorted, with those of the loops inside it.
    pub members: Vec<NodeId>,
    /// Where it leads on, sorted.
    pub boundary: Vec<Boundary>,
    /// The number of layers.
    pub count: u64,
}

impl Layers {
    /// Whether the node is in the layer.
    pub fn contains(&self, node: NodeId) -> bool {
        self.members.binary_search(&node).is_ok()
    }

    /// The counterpart of a node, if that node is on the boundary.
    pub fn counterpart(&self, after: NodeId) -> Option<NodeId> {
        let index = self.boundary.binary_search_by_key(&after, |boundary| boundary.after).ok()?;
        Some(self.boundary[index].counterpart)
    }
}

/// A folded loop, with what solving it needs to know.
pub struct FoldedLoop {
    /// Its layer, and how often that is repeated.
    pub layers: Layers,
    /// The loop whose layer holds it directly.
    pub parent: Option<LoopId>,
    /// The loops directly inside its layer.
    pub inner: Vec<LoopId>,
    /// The members that are in none of those and have a choice, sorted. A run may also end as it steps into a layer.
    pub own_nodes: Vec<NodeId>,
    /// The members at which a run can come into the first layer.
    pub entries: Vec<NodeId>,
    /// The nodes outside that every layer can leave for.
    pub exits: Vec<NodeId>,
    /// The strongly connected components of the layer, successors first. An inner loop's first member stands for it.
    pub order: Components<NodeId>,
    /// Whether a scheduler has anything to choose in the layer.
    pub has_choice: bool,
}

/// What a scheduler does in one layer.
#[derive(PartialEq)]
pub struct LayerPolicy {
    /// The choice in each of the loop's own nodes.
    pub choices: Vec<ChoiceId>,
    /// What it does in each of the inner loops.
    pub inner: Vec<LoopPolicy>,
}

/// Consecutive layers in which a scheduler repeats itself.
#[derive(PartialEq)]
pub struct Segment {
    /// The number of the first of them, from 0.
    pub first: u64,
    /// What it does in each of a few layers, in the order of a run.
    pub period: Vec<Rc<LayerPolicy>>,
    /// How often it does that.
    pub times: u64,
}

impl Segment {
    /// The number of the layer after it.
    pub fn end(&self) -> u64 {
        self.first + self.times * self.period.len() as u64
    }

    /// Where one of its layers is within the period.
    pub fn position(&self, layer: u64) -> usize {
        ((layer - self.first) % self.period.len() as u64) as usize
    }
}

/// What a scheduler does in all layers of a loop, in the order of a run.
pub type LoopPolicy = Rc<[Segment]>;

/// The folded loops of a process.
#[derive(Default)]
pub struct Loops {
    /// Each loop.
    pub all: IndexVec<LoopId, FoldedLoop>,
    /// The innermost loop of each node that is in one.
    innermost: FxHashMap<NodeId, LoopId>,
}

impl Loops {
    /// Arranges loops of which any two are disjoint or one inside the other. The smaller ones come first.
    pub fn new(mdp: &Mdp, allowed: &ChoiceSet, all_layers: Vec<Layers>) -> Self {
        debug_assert!(all_layers.is_sorted_by_key(|layers| layers.members.len()));
        let mut loops = Self::default();
        for layers in all_layers {
            loops.add(mdp, allowed, layers);
        }
        loops.find_entries(mdp, allowed);
        loops
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// The loops that hold the node, from the innermost.
    pub fn around(&self, node: NodeId) -> impl Iterator<Item = LoopId> {
        std::iter::successors(self.innermost.get(&node).copied(), |&id| self.all[id].parent)
    }

    /// The loop that holds the node and lies directly within `parent`, which is `None` for the whole process.
    pub fn child_with(&self, node: NodeId, parent: Option<LoopId>) -> Option<LoopId> {
        self.around(node).find(|&id| self.all[id].parent == parent)
    }

    /// The strongly connected components of the whole process, in which a loop's first member stands for it.
    pub fn outermost_order(&self, mdp: &Mdp, allowed: &ChoiceSet) -> Components<NodeId> {
        self.order(mdp, allowed, mdp.nodes(), None)
    }

    fn add(&mut self, mdp: &Mdp, allowed: &ChoiceSet, layers: Layers) {
        let id = self.all.next_idx();
        let inner = sorted_distinct(layers.members.iter().filter_map(|&node| self.around(node).last()));
        let mut own_nodes: Vec<_> =
            layers.members.iter().copied().filter(|node| !self.innermost.contains_key(node)).collect();

        let targets = layers.members.iter().flat_map(|&node| mdp.successors(node, allowed));
        let exits = sorted_distinct(targets.filter(|&to| !layers.contains(to) && layers.counterpart(to).is_none()));

        // The inner loops have no parent yet, so they are the outermost ones among the members.
        let order = self.order(mdp, allowed, layers.members.iter().copied(), None);
        let has_choice = layers.members.iter().any(|&node| mdp.choices(node).filter(|&it| allowed[it]).count() > 1);
        self.innermost.extend(own_nodes.iter().map(|&node| (node, id)));
        own_nodes.retain(|&node| !mdp.is_final(node));
        for &child in &inner {
            self.all[child].parent = Some(id);
        }
        let entries = Vec::new();
        self.all.push(FoldedLoop { layers, parent: None, inner, own_nodes, entries, exits, order, has_choice });
    }

    /// A loop is entered by an arc from outside, at the start of a run, or as the next layer of a loop around it begins.
    fn find_entries(&mut self, mdp: &Mdp, allowed: &ChoiceSet) {
        let mut entries: Vec<_> = self.around(NodeId::INITIAL).map(|id| (id, NodeId::INITIAL)).collect();
        for source in mdp.nodes() {
            for target in mdp.successors(source, allowed) {
                let entered = self.around(target).take_while(|&id| !self.all[id].layers.contains(source));
                entries.extend(entered.map(|id| (id, target)));
            }
        }
        for (outer, folded) in self.all.iter_enumerated() {
            for &Boundary { counterpart, .. } in &folded.layers.boundary {
                entries.extend(self.around(counterpart).take_while(|&id| id != outer).map(|id| (id, counterpart)));
            }
        }
        entries.retain(|&(_, node)| !mdp.is_final(node));
        for (id, node) in sorted_distinct(entries) {
            self.all[id].entries.push(node);
        }
    }

    /// The components among some sorted nodes, in which each loop directly within `parent` counts as its first member.
    fn order(
        &self,
        mdp: &Mdp,
        allowed: &ChoiceSet,
        nodes: impl Iterator<Item = NodeId>,
        parent: Option<LoopId>,
    ) -> Components<NodeId> {
        let standing_for = |node| self.child_with(node, parent).map_or(node, |id| self.all[id].layers.members[0]);
        let vertices: IndexVec<Position, NodeId> = nodes.filter(|&node| standing_for(node) == node).collect();
        let found = components(vertices.len(), |position: Position| {
            let vertex = &vertices[position];
            let folded = self.child_with(*vertex, parent).map(|id| &self.all[id].layers.members[..]);
            let targets =
                folded.unwrap_or(std::slice::from_ref(vertex)).iter().flat_map(|&it| mdp.successors(it, allowed));
            targets.filter_map(|target| vertices.binary_search(&standing_for(target)).ok())
        });
        found.map(|&position| vertices[position])
    }
}
