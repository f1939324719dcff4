//! Shortcuts through the layers of a folded loop, under a policy that is given.

use std::rc::Rc;

use super::loops::{LayerPolicy, LoopId, Loops, Segment};
use super::process::{Mdp, NodeId};
use super::shortcut::{Shortcut, Shortcuts, followed_by, repeated, until_exit};
use super::unsolved::{Solved, Unsolved};
use crate::meter::Meter;
use crate::number::Budget;

/// What computing shortcuts needs. They end at exits, or at the boundary's nodes, which stand for the next layer's.
pub struct Through<'a, 'm> {
    /// The process.
    pub mdp: &'a Mdp,
    /// Its folded loops.
    pub loops: &'a Loops,
    /// How long the fractions may be.
    pub budget: &'a mut Budget,
    /// The limit on the work.
    pub meter: &'a mut Meter<'m>,
}

impl Through<'_, '_> {
    /// From a loop's entries through all its layers.
    pub fn whole_loop(&mut self, id: LoopId, policy: &[Segment]) -> Solved<Shortcuts<NodeId>> {
        let first = &policy[0];
        let shortcuts = self.rest_of_period(id, &self.loops.all[id].entries, &first.period)?;
        let mut shortcuts = self.periods(id, shortcuts, &first.period, first.times - 1)?;
        for segment in &policy[1..] {
            shortcuts = self.periods(id, shortcuts, &segment.period, segment.times)?;
        }
        Ok(shortcuts)
    }

    /// The shortcuts that go on from these, which end within the layer of this number, until they have left the loop.
    pub fn rest_of_loop(
        &mut self,
        id: LoopId,
        shortcuts: &Shortcuts<NodeId>,
        policy: &[Segment],
        layer: u64,
    ) -> Solved<Shortcuts<NodeId>> {
        let index = policy.partition_point(|segment| segment.end() <= layer);
        let segment = &policy[index];
        let position = segment.position(layer);
        let this_layer = self.out_of_layer(id, &segment.period[position])?;
        let mut shortcuts = followed_by(shortcuts, &this_layer, self.budget, self.meter)?;
        shortcuts = self.layer_by_layer(id, shortcuts, &segment.period[position + 1..])?;
        let periods_left = (segment.end() - layer - 1) / segment.period.len() as u64;
        shortcuts = self.periods(id, shortcuts, &segment.period, periods_left)?;
        for later in &policy[index + 1..] {
            shortcuts = self.periods(id, shortcuts, &later.period, later.times)?;
        }
        Ok(shortcuts)
    }

    /// From some nodes of a layer through that layer and the next ones, which follow these policies.
    pub fn rest_of_period(
        &mut self,
        id: LoopId,
        starts: &[NodeId],
        policies: &[Rc<LayerPolicy>],
    ) -> Solved<Shortcuts<NodeId>> {
        let first_layer = self.out_of_layer(id, &policies[0])?;
        let shortcuts = starts.iter().map(|start| (*start, first_layer[start].clone())).collect();
        self.layer_by_layer(id, shortcuts, &policies[1..])
    }

    /// The shortcuts that go on from these through so many periods.
    pub fn periods(
        &mut self,
        id: LoopId,
        shortcuts: Shortcuts<NodeId>,
        period: &[Rc<LayerPolicy>],
        times: u64,
    ) -> Solved<Shortcuts<NodeId>> {
        if times == 0 {
            return Ok(shortcuts);
        }
        let first_layer = self.next_layer(id, &period[0])?;
        let one_period = self.layer_by_layer(id, first_layer, &period[1..])?;
        Ok(repeated(shortcuts, one_period, times, self.budget, self.meter)?)
    }

    /// The shortcuts that go on from these through one more layer for each policy.
    fn layer_by_layer(
        &mut self,
        id: LoopId,
        mut shortcuts: Shortcuts<NodeId>,
        policies: &[Rc<LayerPolicy>],
    ) -> Solved<Shortcuts<NodeId>> {
        for policy in policies {
            let next = self.next_layer(id, policy)?;
            shortcuts = followed_by(&shortcuts, &next, self.budget, self.meter)?;
        }
        Ok(shortcuts)
    }

    /// From each node of the boundary through one more layer.
    fn next_layer(&mut self, id: LoopId, policy: &LayerPolicy) -> Solved<Shortcuts<NodeId>> {
        let from_members = self.out_of_layer(id, policy)?;
        let boundary = &self.loops.all[id].layers.boundary;
        Ok(boundary.iter().map(|node| (node.after, from_members[&node.counterpart].clone())).collect())
    }

    /// Out of one layer, from the loop's own nodes, its final ones and the entries of its inner loops.
    fn out_of_layer(&mut self, id: LoopId, policy: &LayerPolicy) -> Solved<Shortcuts<NodeId>> {
        let folded = &self.loops.all[id];
        let mut steps = Shortcuts::new();
        for (&node, &choice) in folded.own_nodes.iter().zip(&policy.choices) {
            steps.insert(node, Shortcut::step(self.mdp.reward(choice), self.mdp.branches(choice)));
        }
        for (&inner, inner_policy) in folded.inner.iter().zip(&policy.inner) {
            steps.extend(self.whole_loop(inner, inner_policy)?);
        }
        let mut shortcuts = until_exit(&steps, self.budget, self.meter)?.ok_or(Unsolved::Imprecise)?;
        let ends = folded.layers.members.iter().copied().filter(|&node| self.mdp.is_final(node));
        shortcuts.extend(ends.map(|node| (node, Shortcut::staying_in(node))));
        Ok(shortcuts)
    }
}
