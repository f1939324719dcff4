//! Whether the expected time is finite. That depends on the graph alone, and not on its probabilities.

use loopfold_model::Objective;

use super::almost_sure::{AlmostSure, almost_sure_states, every_state};
use super::end_components::EndComponents;
use super::lasso::Lasso;
use super::payoff::Payoff;
use super::process::{ChoiceId, Mdp, NodeId};
use crate::graph::Components;

/// What the graph of a process says of its runs.
pub struct Termination {
    /// Whether the time is maximised or minimised.
    pub objective: Objective,
    /// The strongly connected components, successors first.
    pub components: Components<NodeId>,
    /// The sets of nodes that a scheduler can stay in for ever. For the minimum, only those in which nothing is earned.
    pub end_components: EndComponents,
    /// Where a run can be made to end with probability one.
    pub almost_sure: AlmostSure,
    /// Whether no run can return to a node.
    pub is_acyclic: bool,
}

impl Termination {
    /// Searches the graph.
    pub fn new(mdp: &Mdp, objective: Objective) -> Self {
        let components = mdp.components(|_| true);
        let loops_back = |(node, choice)| mdp.targets(choice).any(|target| target == node);
        let is_acyclic = components.len() == mdp.node_count() && !mdp.all_choices().any(loops_back);
        let can_always_go_on = || mdp.nodes().all(|node| mdp.is_final(node) || mdp.choices(node).len() > 0);
        let almost_sure = if is_acyclic && can_always_go_on() {
            every_state(mdp)
        } else {
            almost_sure_states(mdp, |node| mdp.is_final(node))
        };
        // The minimum would never stay where it earns, so it only looks for the loops that earn nothing.
        let may_repeat = |choice| !is_acyclic && (objective == Objective::Max || !mdp.earns(choice));
        let end_components = EndComponents::new(mdp, &components, may_repeat);
        Self { objective, components, end_components, almost_sure, is_acyclic }
    }

    /// The same, with only those end components in which no time passes.
    pub fn of_instant_loops(mdp: &Mdp, objective: Objective) -> Self {
        let termination = Self::new(mdp, objective);
        let end_components = EndComponents::new(mdp, &termination.components, |choice| mdp.delay(choice) == 0);
        Self { end_components, ..termination }
    }

    /// Whether some scheduler ends with probability one from the node.
    pub fn can_end(&self, mdp: &Mdp, node: NodeId) -> bool {
        self.almost_sure.initial_policy[node].is_some() || mdp.is_final(node)
    }

    /// Whether the choice makes the expectation infinite: a scheduler can take it again and again, and either earn each
    /// time or keep the run from ending while time passes.
    pub fn is_endless(&self, mdp: &Mdp, choice: ChoiceId) -> bool {
        let must_end = self.objective == Objective::Max && matches!(mdp.payoff, Payoff::Rewards { .. });
        self.end_components.contains(choice) && (mdp.earns(choice) || (must_end && mdp.delay(choice) > 0))
    }

    /// A run that never ends, if the expected time is infinite.
    ///
    /// `waits_forever` tells the nodes in which a run may stay for good. It only helps to choose the run.
    pub fn endless_run(&self, mdp: &Mdp, waits_forever: &dyn Fn(NodeId) -> bool) -> Option<Lasso> {
        if let Some(choice) = self.end_components.choices().find(|&choice| self.is_endless(mdp, choice)) {
            return Some(Lasso::through(mdp, choice, &self.end_components));
        }
        // Both values are infinite if no scheduler ends with probability one.
        let can_end = self.can_end(mdp, NodeId::INITIAL);
        (!can_end).then(|| Lasso::into_dead_end(mdp, &self.almost_sure.reaching_policy, waits_forever))
    }
}
