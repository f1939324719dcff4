//! A far deadline as a bounded loop.
//!
//! Put the time that has passed into the node, and cut it into **layers** as long as the longest delay. An arc then stays
//! in its layer or leads to the next one. Until the deadline is near, every layer is the same by construction, so nothing
//! needs proving. One layer is built with the few that follow the last, and the solver sums them as it sums any folded loop.

use std::collections::hash_map::Entry;

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use super::timed::{HalfTicks, TICK, TimedProcess};
use crate::graph::{distances, sorted_distinct};
use crate::mdp::{Arc, Boundary, Fate, Layers, Loops, Mdp, NodeId, Payoff, Termination, solve};
use crate::meter::Meter;
use crate::number::Amount;

/// A layered process with at most so many nodes is solved faster than its step functions are followed.
pub const FEW_NODES: usize = 512;

/// A node of the layered process. A time in it is counted from the earliest at which a run is in the original node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// An open node, with its time within a layer.
    InLayer(NodeId, HalfTicks),
    /// An open node, with its time since the end of the last layer.
    Afterwards(NodeId, HalfTicks),
    /// The run is in time, or will never be.
    Settled(Fate),
}

/// What the layered processes for all deadlines have in common.
pub struct Layering<'a> {
    process: &'a TimedProcess<'a>,
    /// The time that one layer takes.
    length: HalfTicks,
    /// For each node, the earliest deadline that a run can meet by way of it.
    soonest: IndexVec<NodeId, Option<HalfTicks>>,
    /// The most nodes that a layered process may have.
    pub most_nodes: usize,
}

/// The probability for one deadline.
pub struct Summed {
    /// The probability.
    pub value: Amount,
    /// The nodes that were built for it.
    pub nodes: usize,
}

impl<'a> Layering<'a> {
    /// Chooses the layers of a process.
    pub fn new(process: &'a TimedProcess) -> Self {
        let mdp = process.mdp;
        let predecessors = mdp.predecessors(|_| true);
        let backward = |node: NodeId| {
            predecessors[node].iter().map(|&(source, choice)| (source, TICK * HalfTicks::from(mdp.delay(choice))))
        };
        let mut soonest = distances(mdp.node_count(), process.goals().iter().map(|&(goal, _)| goal), backward);
        for node in process.nodes() {
            // A goal may be entered just before a whole tick.
            soonest[node] = soonest[node].map(|to_goal| process.earliest(node) + to_goal - 1);
        }
        Self { process, length: process.longest_reduced().max(1), soonest, most_nodes: FEW_NODES }
    }

    /// The number of layers from which every goal is reached in time.
    pub fn layer_count(&self, deadline: HalfTicks) -> HalfTicks {
        let goals = self.process.goals().iter().map(|&(_, time)| time).filter(|&time| time <= deadline + 2);
        goals.max().map_or(0, |last| (deadline - last) / self.length - 1).max(0)
    }

    /// The probability for a deadline, unless that takes too many nodes.
    pub fn probability_by(&self, deadline: HalfTicks, meter: &mut Meter) -> Fallible<Option<Summed>> {
        let count = Some(self.layer_count(deadline)).filter(|&count| count > 1).unwrap_or(0);
        let mut builder = Builder {
            layering: self,
            deadline,
            end_of_layers: count * self.length,
            keys: IndexVec::new(),
            numbers: FxHashMap::default(),
            boundary: Vec::new(),
        };
        let Some(mdp) = builder.build() else { return Ok(None) };
        let termination = Termination::new(&mdp, self.process.objective);
        let is_in_layer = |&node: &NodeId| matches!(builder.keys[node], Key::InLayer(..));
        let members = mdp.nodes().filter(is_in_layer).collect();
        let layers = Layers { members, boundary: sorted_distinct(builder.boundary), count: count as u64 };
        let all_layers = if layers.boundary.is_empty() { Vec::new() } else { vec![layers] };
        let loops = Loops::new(&mdp, &termination.almost_sure.safe_choices, all_layers);
        let value = solve(&mdp, termination, &loops, &[], meter)?.value;
        Ok(Some(Summed { value, nodes: mdp.node_count() }))
    }
}

/// The layered process for one deadline, while it is built.
struct Builder<'a> {
    layering: &'a Layering<'a>,
    deadline: HalfTicks,
    /// The time that all layers take together.
    end_of_layers: HalfTicks,
    keys: IndexVec<NodeId, Key>,
    numbers: FxHashMap<Key, NodeId>,
    boundary: Vec<Boundary>,
}

impl Builder<'_> {
    fn build(&mut self) -> Option<Mdp> {
        let process = self.layering.process;
        let mut mdp = Mdp::new(process.mdp.probabilities().clone());
        self.arrive(NodeId::INITIAL, 0, self.end_of_layers > 0);
        while let Some(&key) = self.keys.get(NodeId::new(mdp.node_count())) {
            let (Key::InLayer(node, time) | Key::Afterwards(node, time)) = key else {
                mdp.add_node(true, [].into_iter());
                continue;
            };
            for choice in process.mdp.choices(node) {
                mdp.add_choice(process.mdp.arcs(choice).iter().map(|&Arc { target, probability }| {
                    let later = time + process.reduced(node, choice, target);
                    Arc { target: self.arrive(target, later, matches!(key, Key::InLayer(..))), probability }
                }));
            }
            mdp.add_node(false, process.mdp.choices(node).map(|_| 0));
            if self.keys.len() > self.layering.most_nodes {
                return None;
            }
        }
        let fates = self.keys.iter().map(|&key| if let Key::Settled(fate) = key { fate } else { Fate::Open }).collect();
        mdp.payoff = Payoff::Probability { fates, wanted: process.wanted() };
        Some(mdp)
    }

    /// The node in which a run is that comes to an original one at this time, from a layer or from after the last.
    fn arrive(&mut self, node: NodeId, time: HalfTicks, is_from_layer: bool) -> NodeId {
        let Layering { process, length, soonest, .. } = self.layering;
        let is_late =
            |earliest: HalfTicks| earliest + if is_from_layer { 0 } else { self.end_of_layers + time } > self.deadline;
        if let Ok(index) = process.goals().binary_search_by_key(&node, |&(goal, _)| goal) {
            let fate = if is_late(process.goals()[index].1) { Fate::Missed } else { Fate::Reached };
            return self.number(Key::Settled(fate));
        }
        if soonest[node].is_none_or(is_late) {
            return self.number(Key::Settled(Fate::Missed));
        }
        if !is_from_layer {
            return self.number(Key::Afterwards(node, time));
        }
        if time < *length {
            return self.number(Key::InLayer(node, time));
        }
        let after = self.number(Key::Afterwards(node, time - length));
        let counterpart = self.number(Key::InLayer(node, time - length));
        self.boundary.push(Boundary { after, counterpart });
        after
    }

    fn number(&mut self, key: Key) -> NodeId {
        match self.numbers.entry(key) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => *new.insert(self.keys.push(key)),
        }
    }
}
