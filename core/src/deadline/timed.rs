//! A decision process as a deadline sees it: with the earliest time at which a run can be in each node.
//!
//! Times in a node are counted from that earliest one, as Johnson's algorithm reweights a graph. An arc then takes its
//! **reduced delay**, which is how much later than the earliest it brings a run to its target. That is never negative, and
//! round a cycle it adds up to the true time. A long wait that all runs share comes to 0, and so costs nothing.

use index_vec::{IndexVec, index_vec};
use loopfold_model::Objective;

use crate::graph::{Components, distances};
use crate::mdp::{ChoiceId, Fate, Mdp, NodeId, Payoff};
use crate::number::{Amount, Scalar};

/// A time, in halves of a tick. An odd number stands for a moment just after or just before a whole tick.
pub type HalfTicks = i128;

/// One tick.
pub const TICK: HalfTicks = 2;

/// The floats have so many bits. Only sums and products of probabilities are rounded, so few of them are lost.
pub const PRECISION: usize = 126;

/// A process without folded loops, whose payoff is a probability.
pub struct TimedProcess<'a> {
    /// The process. A run can be made to end from each of its nodes.
    pub mdp: &'a Mdp,
    /// Whether the probability is maximised or minimised.
    pub objective: Objective,
    /// The latest deadline for which it is the true process.
    pub horizon: HalfTicks,
    /// Its strongly connected components, successors first.
    components: Components<NodeId>,
    /// The earliest time at which a run is in each node. It is `None` for a node that only settled nodes lead to.
    earliest: IndexVec<NodeId, Option<HalfTicks>>,
    /// The goals that a run can come to, each with the earliest deadline that is met there.
    goals: Vec<(NodeId, HalfTicks)>,
}

impl<'a> TimedProcess<'a> {
    /// Finds the earliest times. `lag` is -1, 0 or 1 for a goal that is entered just before a whole tick, at one, or after.
    pub fn new(mdp: &'a Mdp, objective: Objective, horizon: HalfTicks, lag: impl Fn(NodeId) -> HalfTicks) -> Self {
        let earliest = distances(mdp.node_count(), [NodeId::INITIAL].into_iter(), |node| timed_arcs(mdp, node));
        let goals = mdp.nodes().filter(|&node| mdp.fate(node) == Fate::Reached);
        let goals = goals.filter_map(|goal| Some((goal, earliest[goal]? + lag(goal)))).collect();
        Self { mdp, objective, horizon, components: mdp.components(|_| true), earliest, goals }
    }

    /// The nodes that a run can come to.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.mdp.nodes().filter(|&node| self.earliest[node].is_some())
    }

    /// The goals, sorted, each with the earliest deadline that is met there.
    pub fn goals(&self) -> &[(NodeId, HalfTicks)] {
        &self.goals
    }

    /// The earliest deadline that a run meets in the last of the goals.
    pub fn last_goal(&self) -> HalfTicks {
        self.goals.iter().map(|&(_, time)| time).max().unwrap_or(0)
    }

    /// The earliest time at which a run is in a node that it can come to.
    pub fn earliest(&self, node: NodeId) -> HalfTicks {
        self.earliest[node].expect("a run comes to the node")
    }

    /// The reduced delay of an arc.
    pub fn reduced(&self, source: NodeId, choice: ChoiceId, target: NodeId) -> HalfTicks {
        self.earliest(source) + TICK * HalfTicks::from(self.mdp.delay(choice)) - self.earliest(target)
    }

    /// The open nodes and the goals that a node leads to, each with its reduced delay.
    pub fn reduced_arcs(&self, node: NodeId) -> impl Iterator<Item = (NodeId, HalfTicks)> {
        let arcs = self.earliest[node].into_iter().flat_map(move |earliest| {
            timed_arcs(self.mdp, node).map(move |(target, delay)| (target, earliest + delay - self.earliest(target)))
        });
        arcs.filter(|&(target, _)| self.mdp.fate(target) != Fate::Missed)
    }

    /// The longest of all reduced delays.
    pub fn longest_reduced(&self) -> HalfTicks {
        self.nodes().flat_map(|node| self.reduced_arcs(node)).map(|(_, delay)| delay).max().unwrap_or(0)
    }

    /// For each node, how much later than the earliest a run can be there. After a cycle that takes time, it is any amount.
    pub fn slack(&self) -> IndexVec<NodeId, HalfTicks> {
        let mut slack = index_vec![0; self.mdp.node_count()];
        let component_of = self.components.membership();
        for id in self.components.indices().rev() {
            let members = &self.components[id];
            let arcs = || members.iter().flat_map(|&node| self.reduced_arcs(node));
            let takes_time = arcs().any(|(target, delay)| component_of[target] == id && delay > 0);
            let own =
                if takes_time { HalfTicks::MAX } else { members.iter().fold(0, |most, &node| slack[node].max(most)) };
            members.iter().for_each(|&node| slack[node] = own);
            for (target, delay) in arcs() {
                slack[target] = own.saturating_add(delay).max(slack[target]);
            }
        }
        slack
    }

    /// The fate whose probability is asked for.
    pub fn wanted(&self) -> Fate {
        if let Payoff::Probability { wanted, .. } = self.mdp.payoff { wanted } else { Fate::Reached }
    }

    /// What a run with this fate counts for: 1 if it is the wanted one, and else 0.
    pub fn worth(&self, fate: Fate) -> Amount {
        if fate == self.wanted() { Amount::ONE } else { Amount::ZERO }
    }
}

/// The targets of all of a node's arcs, each with the delay of its choice.
pub fn timed_arcs(mdp: &Mdp, node: NodeId) -> impl Iterator<Item = (NodeId, HalfTicks)> {
    mdp.choices(node).flat_map(move |choice| {
        mdp.targets(choice).map(move |target| (target, TICK * HalfTicks::from(mdp.delay(choice))))
    })
}
