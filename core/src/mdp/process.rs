//! The decision process, as plain lists.
//!
//! In each node the scheduler picks a choice. The choice's delay passes, and chance picks one of its arcs. The
//! probabilities of a choice's arcs sum to one, and every node can be reached from the initial one.

use index_vec::{IndexVec, define_index_type};

use super::payoff::{Fate, Payoff};
use crate::graph::{Components, Lists, components};
use crate::number::{Amount, ProbabilityId, Scalar};

define_index_type! {
    /// A node of the decision process.
    pub struct NodeId = u32;
}

define_index_type! {
    /// A choice. Choices are numbered across all nodes, and those of one node are consecutive.
    pub struct ChoiceId = u32;
}

impl NodeId {
    /// Where every run starts.
    pub const INITIAL: Self = Self::from_raw_unchecked(0);
}

/// The fate of each node.
pub type Fates = IndexVec<NodeId, Fate>;

/// A memoryless, deterministic scheduler: the choice to take in each node that has one to take.
pub type Policy = IndexVec<NodeId, Option<ChoiceId>>;

/// A set of choices.
pub type ChoiceSet = IndexVec<ChoiceId, bool>;

/// For each node, the choices that may lead to it, each after its own node.
pub type Predecessors = Lists<NodeId, (NodeId, ChoiceId)>;

/// One way for a choice to turn out.
#[derive(Clone, Copy)]
pub struct Arc<N = NodeId> {
    /// Where it leads.
    pub target: N,
    /// How likely it is.
    pub probability: ProbabilityId,
}

/// A Markov decision process whose choices take time.
pub struct Mdp {
    /// What a run earns. One process may be solved for one payoff after another.
    pub payoff: Payoff<NodeId, ChoiceId>,
    probabilities: IndexVec<ProbabilityId, Amount>,
    arcs: Lists<ChoiceId, Arc>,
    /// The delay of each of a node's choices. The position of a delay among all of them is the number of its choice.
    delays: Lists<NodeId, i64>,
    is_final: IndexVec<NodeId, bool>,
}

impl Mdp {
    /// A process without nodes, whose arcs will have these probabilities.
    pub fn new(probabilities: IndexVec<ProbabilityId, Amount>) -> Self {
        Self {
            payoff: Payoff::Time,
            probabilities,
            arcs: Lists::default(),
            delays: Lists::default(),
            is_final: IndexVec::new(),
        }
    }

    /// Adds a choice of the node that will be added next.
    pub fn add_choice(&mut self, arcs: impl Iterator<Item = Arc>) {
        let choice = self.arcs.push(arcs);
        debug_assert!(
            self.branches(choice).fold(Amount::ZERO, |sum, (_, probability)| sum.plus(probability)) == Amount::ONE,
            "the arcs of a choice are a probability distribution"
        );
    }

    /// Adds a node, with the delays of the choices that were added since the last node.
    pub fn add_node(&mut self, is_final: bool, delays: impl Iterator<Item = i64>) {
        let node = self.delays.push(delays);
        self.is_final.push(is_final);
        debug_assert_eq!(self.delays.items().len(), self.arcs.len(), "every choice has a delay");
        debug_assert!(self.delays[node].iter().all(|&delay| delay >= 0), "time does not run backward");
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.is_final.len()
    }

    /// The number of choices, in all nodes together.
    pub fn choice_count(&self) -> usize {
        self.arcs.len()
    }

    /// The memory that the arcs take.
    pub fn arc_bytes(&self) -> usize {
        size_of_val(self.arcs.items())
    }

    /// Every node.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.delays.indices()
    }

    /// Whether a run ends in the node. Such a node has no choices.
    pub fn is_final(&self, node: NodeId) -> bool {
        self.is_final[node] || self.fate(node) != Fate::Open
    }

    /// The fate of a node, if the payoff is a probability. Otherwise it is open.
    pub fn fate(&self, node: NodeId) -> Fate {
        if let Payoff::Probability { fates, .. } = &self.payoff { fates[node] } else { Fate::Open }
    }

    /// Whether a run earns 1 by ending in the node.
    pub fn pays(&self, node: NodeId) -> bool {
        matches!(&self.payoff, Payoff::Probability { fates, wanted } if fates[node] == *wanted)
    }

    /// What the choice earns.
    pub fn reward(&self, choice: ChoiceId) -> Amount {
        match &self.payoff {
            Payoff::Time => self.delay(choice).into(),
            Payoff::Rewards { rate, of_choices } => {
                rate.times(&self.delay(choice).into()).plus(of_choices[choice].as_deref().unwrap_or(&Amount::ZERO))
            }
            Payoff::Probability { .. } => Amount::ZERO,
        }
    }

    /// Whether that is more than 0.
    pub fn earns(&self, choice: ChoiceId) -> bool {
        if let Payoff::Time = self.payoff { self.delay(choice) > 0 } else { !self.reward(choice).is_zero() }
    }

    /// The node's choices.
    pub fn choices(&self, node: NodeId) -> impl ExactSizeIterator<Item = ChoiceId> + use<> {
        let choices = if self.fate(node) == Fate::Open { self.delays.range(node) } else { 0..0 };
        choices.map(ChoiceId::new)
    }

    /// Every choice, after its node.
    pub fn all_choices(&self) -> impl Iterator<Item = (NodeId, ChoiceId)> {
        self.nodes().flat_map(|node| self.choices(node).map(move |choice| (node, choice)))
    }

    /// The time that the choice takes.
    pub fn delay(&self, choice: ChoiceId) -> i64 {
        self.delays.items()[choice.index()]
    }

    /// The ways that the choice can turn out. Two of them may have the same target.
    pub fn arcs(&self, choice: ChoiceId) -> &[Arc] {
        &self.arcs[choice]
    }

    /// The numbers of the choice's arcs among all arcs.
    pub fn arc_numbers(&self, choice: ChoiceId) -> std::ops::Range<usize> {
        self.arcs.range(choice)
    }

    /// The number of arcs, in all choices together.
    pub fn arc_count(&self) -> usize {
        self.arcs.items().len()
    }

    /// The targets of the choice's arcs.
    pub fn targets(&self, choice: ChoiceId) -> impl Iterator<Item = NodeId> {
        self.arcs[choice].iter().map(|arc| arc.target)
    }

    /// The targets of all the node's choices that are allowed.
    pub fn successors(&self, node: NodeId, allowed: &ChoiceSet) -> impl Iterator<Item = NodeId> {
        self.choices(node).filter(|&choice| allowed[choice]).flat_map(|choice| self.targets(choice))
    }

    /// The targets of the choice's arcs, with their probabilities.
    pub fn branches(&self, choice: ChoiceId) -> impl Iterator<Item = (NodeId, &Amount)> {
        self.arcs[choice].iter().map(|arc| (arc.target, &self.probabilities[arc.probability]))
    }

    /// The values of the arcs' probabilities.
    pub fn probabilities(&self) -> &IndexVec<ProbabilityId, Amount> {
        &self.probabilities
    }

    /// The strongly connected components over the choices that are kept, successors first.
    pub fn components(&self, is_kept: impl Fn(ChoiceId) -> bool) -> Components<NodeId> {
        components(self.node_count(), |node| {
            self.choices(node).filter(|&choice| is_kept(choice)).flat_map(|choice| self.targets(choice))
        })
    }

    /// The predecessors of every node, over the choices that are kept.
    pub fn predecessors(&self, is_kept: impl Fn(ChoiceId) -> bool) -> Predecessors {
        let kept = || self.all_choices().filter(|&(_, choice)| is_kept(choice));
        let arcs =
            || kept().flat_map(|(node, choice)| self.targets(choice).map(move |target| (target, (node, choice))));
        Lists::grouped_twice(self.node_count(), arcs)
    }

    /// Drops from `kept` the choices that may lead to a node that is to be avoided. A node that is left without a
    /// choice is then avoided too, so this computes the attractor of `avoided`.
    pub fn drop_choices_into(&self, mut avoided: Vec<NodeId>, predecessors: &Predecessors, kept: &mut ChoiceSet) {
        let count_kept = |node| self.choices(node).filter(|&choice| kept[choice]).count();
        let mut choices_left: IndexVec<NodeId, usize> = self.nodes().map(count_kept).collect();
        while let Some(node) = avoided.pop() {
            for &(source, choice) in &predecessors[node] {
                if !kept[choice] {
                    continue;
                }
                kept[choice] = false;
                choices_left[source] -= 1;
                if choices_left[source] == 0 {
                    avoided.push(source);
                }
            }
        }
    }
}
