//! The optimal scheduler on the true model, in which every layer of a folded loop is there.
//!
//! The decision process holds one layer of each such loop. So a run of the true model is in a **place**: a node, with the
//! number of the layer that it stands for. Places are made as they are asked for, since there may be 10¹² of them.

use index_vec::IndexVec;

use crate::delays::{CornerMdp, CornerPoint};
use crate::fold::Folding;
use crate::mdp::{ChoiceId, LayerPolicy, LoopId, LoopPolicy, NodeId, Policy, Segment};
use crate::product::{EdgeListId, Quantity, StateId, StateSpace, leading_clock, offset_of, with_lead};
use crate::zones::SymbolicStep;

/// A node of the true decision process.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// The node that stands for it.
    pub node: NodeId,
    /// The folded loops in which it is past the first layer, sorted, each with the number of its layer.
    ///
    /// A run that leaves a loop keeps that number for as long as it keeps the quantity's value.
    layers: Vec<(LoopId, u64)>,
}

impl Place {
    /// Where every run starts.
    pub const INITIAL: Self = Self::of(NodeId::INITIAL);

    /// The place that is the node itself.
    pub const fn of(node: NodeId) -> Self {
        Self { node, layers: Vec::new() }
    }

    /// The number of its layer in a folded loop, from 0.
    pub fn layer(&self, id: LoopId) -> u64 {
        self.layers.iter().find(|(own, _)| *own == id).map_or(0, |&(_, layer)| layer)
    }

    /// Another node in the same layers.
    pub fn with_node(&self, node: NodeId) -> Self {
        Self { node, layers: self.layers.clone() }
    }

    /// The same node in another layer of one loop.
    pub fn in_layer(mut self, id: LoopId, layer: u64) -> Self {
        self.layers.retain(|(own, _)| *own != id);
        if layer > 0 {
            self.layers.push((id, layer));
            self.layers.sort_unstable();
        }
        self
    }
}

/// A solved decision process. Its constants are the true ones.
pub struct Scheduler {
    /// The process.
    pub process: CornerMdp,
    /// Its folded loops.
    pub folding: Folding,
    /// The choice in each node outside those.
    pub policy: Policy,
    /// The choices in each loop that is in no other.
    pub loop_policies: IndexVec<LoopId, LoopPolicy>,
    /// Whether the process is known to have no cycle.
    pub is_acyclic: bool,
}

/// What the scheduler does.
impl Scheduler {
    /// Its choice in a place. A final one has none.
    pub fn choice(&self, place: &Place) -> Option<ChoiceId> {
        let Some(id) = self.folding.loops.around(place.node).next() else { return self.policy[place.node] };
        let index = self.folding.loops.all[id].own_nodes.binary_search(&place.node).ok()?;
        Some(self.layer_policy(place, id).choices[index])
    }

    /// The edges that fire by that choice.
    pub fn edges(&self, place: &Place) -> Option<EdgeListId> {
        Some(self.space().edge_list(self.process.choice(self.choice(place)?).by))
    }

    /// What it does in all layers of a loop that the place is in.
    pub fn loop_policy(&self, place: &Place, id: LoopId) -> &LoopPolicy {
        let loops = &self.folding.loops.all;
        let Some(parent) = loops[id].parent else { return &self.loop_policies[id] };
        &self.layer_policy(place, parent).inner[loops[parent].inner.partition_point(|&other| other < id)]
    }

    /// The layers of such a loop around the place's own, in which it repeats itself.
    pub fn segment(&self, place: &Place, id: LoopId) -> &Segment {
        let segments = self.loop_policy(place, id);
        &segments[segments.partition_point(|segment| segment.end() <= place.layer(id))]
    }

    fn layer_policy(&self, place: &Place, id: LoopId) -> &LayerPolicy {
        let segment = self.segment(place, id);
        &segment.period[segment.position(place.layer(id))]
    }

    /// Where an arc to `target` leads from a place.
    pub fn successor(&self, place: &Place, target: NodeId) -> Place {
        self.successor_within(place, self.folding.loops.around(place.node).next(), target)
    }

    /// The same for a shortcut that has left every loop inside `innermost`.
    pub fn successor_within(&self, place: &Place, innermost: Option<LoopId>, target: NodeId) -> Place {
        let loops = &self.folding.loops.all;
        let mut next = place.with_node(target);
        for id in std::iter::successors(innermost, |&id| loops[id].parent) {
            let layer = place.layer(id) + 1;
            if let Some(counterpart) = loops[id].layers.counterpart(target).filter(|_| layer < loops[id].layers.count) {
                next = Place { node: counterpart, ..next }.in_layer(id, layer);
            }
        }
        next.layers.retain(|&(id, _)| {
            let passage = &self.folding.passages[id];
            self.stored_level(next.node, passage.cut.quantity)
                .is_some_and(|level| passage.first_layer().contains(&level))
        });
        next
    }
}

/// What a place means in the model.
impl Scheduler {
    /// The discrete states and their moves.
    pub fn space(&self) -> &StateSpace {
        self.process.space()
    }

    /// The discrete state, but for the offsets.
    pub fn state(&self, place: &Place) -> StateId {
        self.process.state(place.node)
    }

    /// The clock values on arrival, but for the offsets.
    pub fn corner_point(&self, place: &Place) -> CornerPoint<'_> {
        self.process.corner_point(place.node)
    }

    /// By how much its quantities are further on than its node's.
    pub fn offsets(&self, place: &Place) -> Vec<(Quantity, i64)> {
        let offset = |&(id, layer): &(LoopId, u64)| {
            let passage = &self.folding.passages[id];
            (passage.cut.quantity, passage.step * layer as i64)
        };
        place.layers.iter().map(offset).collect()
    }

    /// A quantity's value in a node. A clock has none where it is inactive or above its maximal constant.
    pub fn stored_level(&self, node: NodeId, quantity: Quantity) -> Option<i64> {
        match quantity {
            Quantity::Counter(counter) => Some(self.space().discrete(self.process.state(node)).value_of(counter)),
            Quantity::Clock(clock) => self.process.corner_point(node).running_value(clock),
        }
    }

    /// Its true value in a place.
    pub fn level(&self, place: &Place, quantity: Quantity) -> Option<i64> {
        Some(self.stored_level(place.node, quantity)? + offset_of(&self.offsets(place), quantity))
    }

    /// The stay in a place, which ends with this choice if there is one.
    pub fn step(&self, place: &Place, choice: Option<ChoiceId>) -> SymbolicStep {
        let mut step = self.process.step(place.node, choice);
        if let Some(tight) = step.firing.as_mut().and_then(|firing| firing.tight.as_mut())
            && !place.layers.is_empty()
        {
            let (clock, value) = leading_clock(*tight);
            *tight = with_lead(*tight, value + offset_of(&self.offsets(place), Quantity::Clock(clock)));
        }
        step
    }
}
