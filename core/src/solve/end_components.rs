//! The sets of nodes that a scheduler need never leave.

use super::Mdp;
use crate::graph::Lists;

pub struct EndComponents {
    /// By choice: whether it belongs to an end component.
    stays: Vec<bool>,
    sets: Vec<Vec<u32>>,
}

impl EndComponents {
    /// The maximal end components that use only `usable` choices. `components` are those of the whole process.
    pub fn new(mdp: &Mdp, components: &Lists<u32>, usable: impl Fn(u32) -> bool) -> Self {
        let mut stays: Vec<_> = (0..mdp.arcs.len() as u32).map(usable).collect();
        drop_leaving(mdp, components, &mut stays);
        let has_choice = |stays: &[bool], node: u32| mdp.choices(node).any(|choice| stays[choice as usize]);
        while stays.contains(&true) {
            let predecessors = mdp.predecessors(|choice| stays[choice as usize]);
            let lost = mdp.nodes().filter(|&node| !has_choice(&stays, node)).collect();
            mdp.prune(&predecessors, &mut stays, lost);
            if !stays.contains(&true) {
                break;
            }
            let components = mdp.components(|choice| stays[choice as usize]);
            if !drop_leaving(mdp, &components, &mut stays) {
                let kept = components.iter().filter(|set| has_choice(&stays, set[0]));
                let mut sets: Vec<_> = kept.map(<[u32]>::to_vec).collect();
                sets.iter_mut().for_each(|set| set.sort_unstable());
                sets.sort();
                return Self { stays, sets };
            }
        }
        Self { stays, sets: Vec::new() }
    }

    pub fn holds(&self, choice: u32) -> bool {
        self.stays[choice as usize]
    }

    pub fn choices(&self) -> impl Iterator<Item = u32> {
        (0..self.stays.len() as u32).filter(|&choice| self.holds(choice))
    }

    pub fn sets(&self) -> &[Vec<u32>] {
        &self.sets
    }

    pub fn into_sets(self) -> Vec<Vec<u32>> {
        self.sets
    }
}

/// Drops the choices that may leave their component, and returns whether there were any.
fn drop_leaving(mdp: &Mdp, components: &Lists<u32>, stays: &mut [bool]) -> bool {
    let (home, mut dropped) = (components.owners(), false);
    for (node, choice) in mdp.all_choices() {
        if stays[choice as usize] && mdp.targets(choice).any(|target| home[target as usize] != home[node as usize]) {
            (stays[choice as usize], dropped) = (false, true);
        }
    }
    dropped
}
