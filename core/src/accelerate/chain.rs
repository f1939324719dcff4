//! The Markov chain that a scheduler leaves of the decision process.
//!
//! Each node has one delay and one move, so this is the kind of automaton that the paper analyses. It keeps only the
//! nodes that the scheduler reaches, and from each of them a run ends with probability one. Where laps of a
//! [bounded](super::bounded) loop are alike, a summary node stands for all but the first.

use std::cell::OnceCell;

use index_vec::{IndexVec, index_vec};

use super::nodes::{Bounded, ChainNodeId, Summary};
use super::scheduler::{Place, Scheduler};
use crate::delays::{CornerMdp, CornerPoint};
use crate::graph::{Components, Lists, Maybe, Position, components, sorted_distinct};
use crate::mdp::{Arc, ChoiceId, NodeId};
use crate::number::{Amount, ProbabilityId, Scalar};
use crate::product::{EdgeListId, Outcome, Quantity, StateId, StateSpace};
use crate::zones::SymbolicStep;

/// What the nodes of a chain are in the decision process.
enum Origins {
    /// Nodes, whose arcs have the process's own probabilities.
    Nodes(IndexVec<ChainNodeId, NodeId>),
    /// Places, with the probabilities of their arcs.
    Places(IndexVec<ChainNodeId, Place>, IndexVec<ProbabilityId, Amount>),
}

/// A Markov chain whose nodes take time.
pub struct Chain {
    /// The scheduler that leaves it.
    pub scheduler: Scheduler,
    /// Its bounded loops.
    pub bounded: Bounded,
    origins: Origins,
    arcs: Lists<ChainNodeId, Arc<ChainNodeId>>,
    /// They are found when they are first asked for, which they are only in a chain with a cycle.
    predecessors: OnceCell<Lists<ChainNodeId, ChainNodeId>>,
}

impl Chain {
    /// Follows the scheduler from the initial node, in a process with no folded loop.
    pub(super) fn unfolded(scheduler: Scheduler) -> Self {
        let mdp = &scheduler.process.mdp;
        let mut nodes = index_vec![NodeId::INITIAL];
        let mut arcs: Lists<ChainNodeId, _> = Lists::default();
        let mut in_chain: IndexVec<NodeId, _> = index_vec![Maybe::NONE; mdp.node_count()];
        in_chain[NodeId::INITIAL] = Some(ChainNodeId::INITIAL).into();
        while let Some(&node) = nodes.get(ChainNodeId::new(arcs.len())) {
            let choice = scheduler.policy[node];
            debug_assert_eq!(choice.is_none(), mdp.is_final(node), "the policy goes on until the run ends");
            arcs.push(choice.map_or(&[][..], |choice| mdp.arcs(choice)).iter().map(|arc| {
                let target = in_chain[arc.target].get().unwrap_or_else(|| nodes.push(arc.target));
                in_chain[arc.target] = Some(target).into();
                Arc { target, probability: arc.probability }
            }));
        }
        Self {
            scheduler,
            bounded: Bounded::default(),
            origins: Origins::Nodes(nodes),
            arcs,
            predecessors: OnceCell::new(),
        }
    }

    /// The chain with these places and arcs.
    pub(super) fn folded(
        scheduler: Scheduler,
        places: IndexVec<ChainNodeId, Place>,
        arcs: Lists<ChainNodeId, Arc<ChainNodeId>>,
        probabilities: IndexVec<ProbabilityId, Amount>,
        bounded: Bounded,
    ) -> Self {
        Self {
            scheduler,
            bounded,
            origins: Origins::Places(places, probabilities),
            arcs,
            predecessors: OnceCell::new(),
        }
    }
}

/// The chain as a graph.
impl Chain {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.arcs.len()
    }

    /// Every node.
    pub fn nodes(&self) -> impl Iterator<Item = ChainNodeId> + use<> {
        self.arcs.indices()
    }

    /// The source of each arc into the node.
    pub fn predecessors(&self, node: ChainNodeId) -> &[ChainNodeId] {
        let reversed = || self.nodes().flat_map(|source| self.arcs(source).iter().map(move |arc| (arc.target, source)));
        &self.predecessors.get_or_init(|| Lists::grouped(self.node_count(), reversed()))[node]
    }

    /// One arc for each outcome of the node's move, in their order. A summary has one for each way out.
    pub fn arcs(&self, node: ChainNodeId) -> &[Arc<ChainNodeId>] {
        &self.arcs[node]
    }

    /// The values of the arcs' probabilities.
    fn probabilities(&self) -> &IndexVec<ProbabilityId, Amount> {
        match &self.origins {
            Origins::Nodes(_) => self.process().mdp.probabilities(),
            Origins::Places(_, probabilities) => probabilities,
        }
    }

    /// The targets of the node's arcs, with their probabilities.
    pub fn branches(&self, node: ChainNodeId) -> impl Iterator<Item = (ChainNodeId, &Amount)> {
        self.arcs(node).iter().map(|arc| (arc.target, &self.probabilities()[arc.probability]))
    }

    /// The probability of going from the node to one of the chosen nodes in one step.
    pub fn probability_of(&self, node: ChainNodeId, is_chosen: impl Fn(ChainNodeId) -> bool) -> Amount {
        let chosen = self.branches(node).filter(|&(target, _)| is_chosen(target));
        chosen.fold(Amount::ZERO, |sum, (_, probability)| sum.plus(probability))
    }

    /// The number of the first of the node's arcs that leads to `next`.
    pub fn arc_to(&self, node: ChainNodeId, next: ChainNodeId) -> Option<usize> {
        self.arcs(node).iter().position(|arc| arc.target == next)
    }

    /// The strongly connected components among some sorted nodes, in the order that a run meets them. Each is sorted.
    pub fn components(&self, among: &[ChainNodeId]) -> Components<ChainNodeId> {
        let is_whole_chain = among.len() == self.node_count();
        let position_of = |node: ChainNodeId| {
            let index = if is_whole_chain { Some(node.index()) } else { among.binary_search(&node).ok() };
            index.map(Position::new)
        };
        // The search finishes first with what it enters first. So it takes the last arc first, and its order is reversed.
        let found = components(among.len(), |position: Position| {
            self.arcs(among[position.index()]).iter().rev().filter_map(|arc| position_of(arc.target))
        });
        let mut ordered = Components::default();
        let mut members = Vec::new();
        for component in found.iter().rev() {
            members.extend(component.iter().map(|position| among[position.index()]));
            members.sort_unstable();
            ordered.push(members.drain(..));
        }
        ordered
    }

    /// Whether a run can return to a component's nodes.
    pub fn is_cyclic(&self, component: &[ChainNodeId]) -> bool {
        component.len() > 1 || self.arc_to(component[0], component[0]).is_some()
    }
}

/// What the nodes mean in the model.
impl Chain {
    /// The decision process that it is a part of.
    pub fn process(&self) -> &CornerMdp {
        &self.scheduler.process
    }

    /// The discrete states and their moves.
    pub fn space(&self) -> &StateSpace {
        self.scheduler.space()
    }

    /// What the node is in the true decision process. For a summary, it is the first place that it stands for.
    pub fn place(&self, node: ChainNodeId) -> Place {
        match &self.origins {
            Origins::Nodes(nodes) => Place::of(nodes[node]),
            Origins::Places(places, _) => places[node].clone(),
        }
    }

    /// What the node stands for, if it is a summary.
    pub fn summary(&self, node: ChainNodeId) -> Option<&Summary> {
        self.bounded.summaries.get(&node)
    }

    /// The nodes of the process that a run can return to, sorted.
    pub fn nodes_on_cycles(&self) -> Vec<NodeId> {
        let components = self.components(&Vec::from_iter(self.nodes()));
        let members = components.iter().filter(|members| self.is_cyclic(members)).flatten();
        sorted_distinct(members.map(|&node| self.place(node).node))
    }

    /// The scheduler's choice in the node. A final node has none.
    pub fn choice(&self, node: ChainNodeId) -> Option<ChoiceId> {
        self.scheduler.choice(&self.place(node))
    }

    /// The clock values on arrival in the node, but for its offsets.
    pub fn corner_point(&self, node: ChainNodeId) -> CornerPoint<'_> {
        self.scheduler.corner_point(&self.place(node))
    }

    /// The node's discrete state, but for its offsets.
    pub fn state(&self, node: ChainNodeId) -> StateId {
        self.corner_point(node).state()
    }

    /// By how much the node's quantities are further on than its state and its corner point say.
    pub fn offsets(&self, node: ChainNodeId) -> Vec<(Quantity, i64)> {
        self.scheduler.offsets(&self.place(node))
    }

    /// The node's locations, and the true values of its variables.
    pub fn name(&self, node: ChainNodeId) -> String {
        self.space().shifted_name(self.state(node), &self.offsets(node))
    }

    /// What the node is called in the drawing: its location if the user drew that, else its whole name.
    pub fn location_name(&self, node: ChainNodeId) -> String {
        self.name_in_loop(node, &[])
    }

    /// The same without the counters that drift, so that it is the node's name in every lap.
    pub fn name_in_loop(&self, node: ChainNodeId, drifting: &[Quantity]) -> String {
        self.space().name_in_loop(self.state(node), &self.offsets(node), drifting)
    }

    /// The edges that fire in the node. A final node has none.
    pub fn edges(&self, node: ChainNodeId) -> Option<EdgeListId> {
        self.scheduler.edges(&self.place(node))
    }

    /// The stay in the node, as a step of a path.
    pub fn step(&self, node: ChainNodeId) -> SymbolicStep {
        self.scheduler.step(&self.place(node), self.choice(node))
    }

    /// The outcomes of the node's move.
    pub fn outcomes(&self, node: ChainNodeId) -> &[Outcome] {
        self.choice(node).map_or(&[], |choice| self.space().outcomes(self.process().choice(choice).by))
    }

    /// The time spent in a node that is no summary, in ticks.
    pub fn ticks(&self, node: ChainNodeId) -> i64 {
        self.choice(node).map_or(0, |choice| self.process().mdp.delay(choice))
    }

    /// The time spent in the node, in the model's units. This is the paper's `T^max`.
    pub fn delay(&self, node: ChainNodeId) -> Amount {
        self.summary(node).map_or_else(|| self.space().time(self.ticks(node)).into(), |summary| summary.time.clone())
    }
}
