//! The Markov chain that a policy leaves of the decision process.
//!
//! Each node has one delay and one move, so this is the kind of automaton that the paper analyses. It keeps only the
//! nodes that the policy reaches, and from each of them a run ends with probability one.

use index_vec::{IndexVec, define_index_type, index_vec};

use crate::delays::{CornerMdp, CornerPoint};
use crate::graph::{Components, Lists, Position, components};
use crate::mdp::{Arc, ChoiceId, NodeId, Policy};
use crate::number::{Amount, ProbabilityId, Scalar};
use crate::product::{Outcome, StateId, StateSpace};
use crate::zones::SymbolicStep;

define_index_type! {
    /// A node of the chain. Nodes are numbered breadth first, so a cycle's least node is where a run first meets it.
    pub struct ChainNodeId = u32;
}

impl ChainNodeId {
    /// Where every run starts.
    pub const INITIAL: Self = Self::from_raw_unchecked(0);
}

/// What a node of the chain is in the decision process.
#[derive(Clone, Copy)]
pub struct Origin {
    /// The same node there.
    pub node: NodeId,
    /// The policy's choice in it. A final node has none.
    pub choice: Option<ChoiceId>,
}

/// A Markov chain whose nodes take time.
pub struct Chain {
    /// The decision process that it is a part of.
    pub process: CornerMdp,
    origins: IndexVec<ChainNodeId, Origin>,
    arcs: Lists<ChainNodeId, Arc<ChainNodeId>>,
    predecessors: Lists<ChainNodeId, ChainNodeId>,
}

impl Chain {
    /// Follows the policy from the initial node.
    pub fn new(process: CornerMdp, policy: &Policy) -> Self {
        let mdp = &process.mdp;
        let origin_of = |node: NodeId| Origin { node, choice: policy[node] };
        let mut origins = index_vec![origin_of(NodeId::INITIAL)];
        let mut arcs: Lists<ChainNodeId, _> = Lists::default();
        let mut in_chain: IndexVec<NodeId, _> = index_vec![None; mdp.node_count()];
        in_chain[NodeId::INITIAL] = Some(ChainNodeId::INITIAL);
        let mut own_arcs = Vec::new();
        while arcs.len() < origins.len() {
            let Origin { node, choice } = origins[ChainNodeId::new(arcs.len())];
            debug_assert_eq!(choice.is_none(), mdp.is_final(node), "the policy goes on until the run ends");
            for arc in choice.map_or(&[][..], |choice| mdp.arcs(choice)) {
                let target = *in_chain[arc.target].get_or_insert_with(|| origins.push(origin_of(arc.target)));
                own_arcs.push(Arc { target, probability: arc.probability });
            }
            arcs.push(own_arcs.drain(..));
        }
        let reversed = arcs.indices().flat_map(|source| arcs[source].iter().map(move |arc| (arc.target, source)));
        let predecessors = Lists::grouped(arcs.len(), reversed);
        Self { process, origins, arcs, predecessors }
    }
}

/// The chain as a graph.
impl Chain {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.origins.len()
    }

    /// Every node.
    pub fn nodes(&self) -> impl Iterator<Item = ChainNodeId> + use<> {
        self.arcs.indices()
    }

    /// The source of each arc into the node.
    pub fn predecessors(&self, node: ChainNodeId) -> &[ChainNodeId] {
        &self.predecessors[node]
    }

    /// One arc for each outcome of the node's move, in their order.
    pub fn arcs(&self, node: ChainNodeId) -> &[Arc<ChainNodeId>] {
        &self.arcs[node]
    }

    /// The values of the arcs' probabilities.
    pub fn probabilities(&self) -> &IndexVec<ProbabilityId, Amount> {
        self.process.mdp.probabilities()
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
    /// The discrete states and their moves.
    pub fn space(&self) -> &StateSpace {
        self.process.space()
    }

    /// What the node is in the decision process.
    pub fn origin(&self, node: ChainNodeId) -> Origin {
        self.origins[node]
    }

    /// The clock values on arrival in the node.
    pub fn corner_point(&self, node: ChainNodeId) -> CornerPoint<'_> {
        self.process.corner_point(self.origins[node].node)
    }

    /// The node's discrete state.
    pub fn state(&self, node: ChainNodeId) -> StateId {
        self.corner_point(node).state()
    }

    /// The stay in the node, as a step of a path.
    pub fn step(&self, node: ChainNodeId) -> SymbolicStep {
        let Origin { node, choice } = self.origins[node];
        self.process.step(node, choice)
    }

    /// The outcomes of the node's move.
    pub fn outcomes(&self, node: ChainNodeId) -> &[Outcome] {
        self.origins[node].choice.map_or(&[], |choice| self.space().outcomes(self.process.choice(choice).by))
    }

    /// The time spent in the node, in ticks.
    pub fn ticks(&self, node: ChainNodeId) -> i64 {
        self.origins[node].choice.map_or(0, |choice| self.process.mdp.delay(choice))
    }

    /// The time spent in the node, in the model's units. This is the paper's `T^max`.
    pub fn delay(&self, node: ChainNodeId) -> Amount {
        self.space().time(self.ticks(node)).into()
    }
}
