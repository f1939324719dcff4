//! Where, and how, a run can be made to end with probability one.
//!
//! This is the graph algorithm that PRISM calls Prob1E, from de Alfaro's *Formal Verification of Probabilistic Systems*
//! (1997). It removes the nodes that cannot reach a final one and the choices that risk leading there, until nothing
//! changes.

use std::collections::VecDeque;

use index_vec::index_vec;

use super::process::{ChoiceSet, Mdp, NodeId, Policy, Predecessors};

/// The nodes from which some scheduler ends with probability one, given as the way to do it.
pub struct AlmostSure {
    /// The choices after which an end can still be made certain.
    pub safe_choices: ChoiceSet,
    /// A policy that ends with probability one. It has a choice in exactly those nodes, the final ones aside.
    pub initial_policy: Policy,
    /// A policy that ends with a probability above zero from every node where any does, if some node cannot end.
    pub reaching_policy: Policy,
}

/// The same for a process without cycles in which only the final nodes lack a choice. Any policy will do there.
pub fn every_state(mdp: &Mdp) -> AlmostSure {
    let initial_policy = mdp.nodes().map(|node| mdp.choices(node).next()).collect();
    AlmostSure { safe_choices: index_vec![true; mdp.choice_count()], initial_policy, reaching_policy: Policy::new() }
}

/// Prob1E, toward those final nodes that count as an end.
pub fn almost_sure_states(mdp: &Mdp, is_end: impl Fn(NodeId) -> bool) -> AlmostSure {
    let predecessors = mdp.predecessors(|_| true);
    let mut safe_choices = index_vec![true; mdp.choice_count()];
    let reaching_policy = toward_a_final_node(mdp, &is_end, &predecessors, &safe_choices);
    let mut policy = reaching_policy.clone();
    let mut removed = 0;
    loop {
        let cannot_end: Vec<_> = mdp.nodes().filter(|&node| policy[node].is_none() && !is_end(node)).collect();
        if cannot_end.len() == removed {
            return AlmostSure { safe_choices, initial_policy: policy, reaching_policy };
        }
        removed = cannot_end.len();
        for choice in cannot_end.iter().flat_map(|&node| mdp.choices(node)) {
            safe_choices[choice] = false;
        }
        mdp.drop_choices_into(cannot_end, &predecessors, &mut safe_choices);
        policy = toward_a_final_node(mdp, &is_end, &predecessors, &safe_choices);
    }
}

/// In each node, a usable choice that may bring the run closer to a final node. It is a backward breadth-first search.
fn toward_a_final_node(
    mdp: &Mdp,
    is_end: impl Fn(NodeId) -> bool,
    predecessors: &Predecessors,
    usable: &ChoiceSet,
) -> Policy {
    let mut policy = index_vec![None; mdp.node_count()];
    let mut queue: VecDeque<_> = mdp.nodes().filter(|&node| is_end(node)).collect();
    while let Some(node) = queue.pop_front() {
        for &(source, choice) in &predecessors[node] {
            if usable[choice] && policy[source].is_none() {
                policy[source] = Some(choice);
                queue.push_back(source);
            }
        }
    }
    policy
}
