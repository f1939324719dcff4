//! Runs that never end, as evidence that an expected time is infinite.
//!
//! Each part of such a run is a shortest path, so that the witness is easy to read.

use std::collections::VecDeque;

use index_vec::{IndexVec, index_vec};

use super::end_components::EndComponents;
use super::process::{ChoiceId, Mdp, NodeId, Policy};

/// One step of a run.
#[derive(Clone, Copy)]
pub struct LassoStep {
    /// Where the step starts.
    pub node: NodeId,
    /// What the scheduler does there.
    pub choice: ChoiceId,
    /// Which of the choice's arcs chance takes.
    pub arc: usize,
}

/// A run that ends in a loop.
pub struct Lasso {
    /// The steps from the initial node to `loop_start`.
    pub prefix: Vec<LassoStep>,
    /// The node that the run keeps returning to.
    pub loop_start: NodeId,
    /// The steps from there back to there. Without any, the run waits in `loop_start` for ever.
    pub cycle: Vec<LassoStep>,
}

/// A path, and the node that it ends in.
struct Path {
    steps: Vec<LassoStep>,
    end: NodeId,
}

impl Lasso {
    /// The run that goes to a node and waits there.
    pub fn waiting_in(mdp: &Mdp, node: NodeId) -> Self {
        let path = shortest_path(mdp, NodeId::INITIAL, |_, _| true, |reached| reached == node);
        Self { prefix: path.expect("every node is reachable").steps, loop_start: node, cycle: Vec::new() }
    }

    /// A run whose loop takes `choice` and stays in that choice's end component.
    pub(super) fn through(mdp: &Mdp, choice: ChoiceId, end_components: &EndComponents) -> Self {
        let (node, _) = mdp.all_choices().find(|&(_, other)| other == choice).expect("every choice has a node");
        let cycle = cycle_through(mdp, node, choice, |choice| end_components.contains(choice));
        Self { cycle, ..Self::waiting_in(mdp, node) }
    }

    /// A run that follows `reaching_policy` toward a final node, and yet comes to a node from which none can be reached.
    pub(super) fn into_dead_end(mdp: &Mdp, reaching_policy: &Policy, waits_forever: &dyn Fn(NodeId) -> bool) -> Self {
        let follows_policy = |node: NodeId, choice| reaching_policy[node] == Some(choice);
        let cannot_end = |node: NodeId| reaching_policy[node].is_none() && !mdp.is_final(node);
        let to_dead_end = shortest_path(mdp, NodeId::INITIAL, follows_policy, cannot_end);
        let to_dead_end = to_dead_end.expect("otherwise the policy would end with probability one");

        let is_in_bottom = bottom_nodes(mdp);
        let can_stay = |node: NodeId| waits_forever(node) || is_in_bottom[node];
        let onward = shortest_path(mdp, to_dead_end.end, |_, _| true, can_stay);
        let onward = onward.expect("every node reaches a bottom component");

        let loop_start = onward.end;
        let slowest_choice = mdp.choices(loop_start).max_by_key(|&choice| mdp.delay(choice));
        let cycle = match slowest_choice {
            Some(choice) if !waits_forever(loop_start) => cycle_through(mdp, loop_start, choice, |_| true),
            _ => Vec::new(),
        };
        Self { prefix: [to_dead_end.steps, onward.steps].concat(), loop_start, cycle }
    }
}

/// For each node, whether it is in a bottom strongly connected component: one that no choice leaves.
fn bottom_nodes(mdp: &Mdp) -> IndexVec<NodeId, bool> {
    let components = mdp.components(|_| true);
    let component_of = components.membership();
    let mut is_bottom = vec![true; components.len()];
    for (node, choice) in mdp.all_choices() {
        if mdp.targets(choice).any(|target| component_of[target] != component_of[node]) {
            is_bottom[component_of[node].index()] = false;
        }
    }
    component_of.iter().map(|component| is_bottom[component.index()]).collect()
}

/// A shortest cycle that starts with the first arc of `choice`, and goes on by usable choices.
fn cycle_through(mdp: &Mdp, node: NodeId, choice: ChoiceId, is_usable: impl Fn(ChoiceId) -> bool) -> Vec<LassoStep> {
    let next = mdp.arcs(choice)[0].target;
    let back = shortest_path(mdp, next, |_, choice| is_usable(choice), |reached| reached == node);
    let mut cycle = vec![LassoStep { node, choice, arc: 0 }];
    cycle.extend(back.expect("the choice stays in a strongly connected component").steps);
    cycle
}

/// The path to the nearest goal, by breadth-first search.
fn shortest_path(
    mdp: &Mdp,
    start: NodeId,
    is_usable: impl Fn(NodeId, ChoiceId) -> bool,
    is_goal: impl Fn(NodeId) -> bool,
) -> Option<Path> {
    let mut reached_by: IndexVec<NodeId, Option<LassoStep>> = index_vec![None; mdp.node_count()];
    let mut queue = VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        if is_goal(node) {
            let mut steps: Vec<_> = std::iter::successors(reached_by[node], |step| reached_by[step.node]).collect();
            steps.reverse();
            return Some(Path { steps, end: node });
        }
        for choice in mdp.choices(node).filter(|&choice| is_usable(node, choice)) {
            for (arc, target) in mdp.targets(choice).enumerate() {
                if target != start && reached_by[target].is_none() {
                    reached_by[target] = Some(LassoStep { node, choice, arc });
                    queue.push_back(target);
                }
            }
        }
    }
    None
}
