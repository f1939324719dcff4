//! Maximal end components: the sets of nodes that a scheduler need never leave, and can visit all of for ever.
//!
//! The algorithm is the usual one (Baier and Katoen, Section 10.6.3): drop the choices that may leave their strongly
//! connected component, find the components again, and repeat until nothing is dropped.

use index_vec::index_vec;
use rustc_hash::FxHashMap;

use super::process::{ChoiceId, ChoiceSet, Mdp, NodeId};
use crate::graph::{Components, sorted_distinct};

/// The maximal end components of a process.
pub struct EndComponents {
    /// The choices that belong to one.
    choices: ChoiceSet,
    /// The nodes of each, sorted.
    sets: Vec<Vec<NodeId>>,
    /// The number of the set that each of those choices stays in.
    numbers: FxHashMap<ChoiceId, usize>,
}

impl EndComponents {
    /// Finds those that need only usable choices. `components` are those of the whole process.
    pub fn new(mdp: &Mdp, components: &Components<NodeId>, is_usable: impl Fn(ChoiceId) -> bool) -> Self {
        let mut choices: ChoiceSet = index_vec![false; mdp.choice_count()];
        mdp.all_choices().for_each(|(_, choice)| choices[choice] = is_usable(choice));
        if choices.contains(&true) {
            drop_leaving_choices(mdp, components, &mut choices);
        }
        while choices.contains(&true) {
            let predecessors = mdp.predecessors(|choice| choices[choice]);
            let without_choice = mdp.nodes().filter(|&node| !has_choice(mdp, node, &choices)).collect();
            mdp.drop_choices_into(without_choice, &predecessors, &mut choices);
            if !choices.contains(&true) {
                break;
            }
            let components = mdp.components(|choice| choices[choice]);
            let has_dropped = drop_leaving_choices(mdp, &components, &mut choices);
            if !has_dropped {
                let sets = sorted_sets(components.iter().filter(|nodes| has_choice(mdp, nodes[0], &choices)));
                let mut numbers = FxHashMap::default();
                for (number, nodes) in sets.iter().enumerate() {
                    let own = nodes.iter().flat_map(|&node| mdp.choices(node)).filter(|&choice| choices[choice]);
                    numbers.extend(own.map(|choice| (choice, number)));
                }
                return Self { choices, sets, numbers };
            }
        }
        Self { choices, sets: Vec::new(), numbers: FxHashMap::default() }
    }

    /// Whether the choice belongs to an end component.
    pub fn contains(&self, choice: ChoiceId) -> bool {
        self.choices[choice]
    }

    /// The choices that belong to an end component.
    pub fn choices(&self) -> impl Iterator<Item = ChoiceId> {
        self.choices.indices().filter(|&choice| self.contains(choice))
    }

    /// The number of the end component that the choice belongs to, if there is one.
    pub fn number_of(&self, choice: ChoiceId) -> Option<usize> {
        self.numbers.get(&choice).copied()
    }

    /// The nodes of the end components that have a choice of some kind.
    pub fn nodes_of_those_with(&self, is_of_kind: impl Fn(ChoiceId) -> bool) -> impl Iterator<Item = NodeId> {
        let numbers = self.numbers.iter().filter(|&(&choice, _)| is_of_kind(choice)).map(|(_, &number)| number);
        sorted_distinct(numbers).into_iter().flat_map(|number| self.sets[number].iter().copied())
    }

    /// The nodes of each end component.
    pub fn into_sets(self) -> Vec<Vec<NodeId>> {
        self.sets
    }
}

fn has_choice(mdp: &Mdp, node: NodeId, choices: &ChoiceSet) -> bool {
    mdp.choices(node).any(|choice| choices[choice])
}

/// Drops the choices that may leave their component, and returns whether there were any.
fn drop_leaving_choices(mdp: &Mdp, components: &Components<NodeId>, choices: &mut ChoiceSet) -> bool {
    let component_of = components.membership();
    let mut has_dropped = false;
    for (node, choice) in mdp.all_choices() {
        if choices[choice] && mdp.targets(choice).any(|target| component_of[target] != component_of[node]) {
            choices[choice] = false;
            has_dropped = true;
        }
    }
    has_dropped
}

fn sorted_sets<'a>(sets: impl Iterator<Item = &'a [NodeId]>) -> Vec<Vec<NodeId>> {
    let mut sets: Vec<_> = sets.map(<[NodeId]>::to_vec).collect();
    for set in &mut sets {
        set.sort_unstable();
    }
    sets.sort();
    sets
}
