//! Finds the cycles among a crate's modules.
//!
//! Each module has a graph. Its vertices are the module's own code, and each child together with all that the child
//! contains. A use is an arc in exactly one graph, that of the innermost module that contains both of its ends. So `a`
//! and `b` form a cycle if `a::x` uses `b::y` and `b::z` uses `a::w`.

use std::collections::{BTreeMap, BTreeSet};

use super::modules::{ModuleId, ModuleTree};
use super::resolve::{Use, uses};

/// The arcs of one graph, by their two ends, each with the uses that make it.
type Arcs<'a> = BTreeMap<(ModuleId, ModuleId), Vec<Use<'a>>>;

/// A strongly connected component: modules of which each uses all of the others, directly or not.
pub struct Cycle<'a> {
    members: BTreeSet<ModuleId>,
    arcs: Arcs<'a>,
}

impl Cycle<'_> {
    /// Names the modules, and shows the first use on each arc.
    pub fn describe(&self, tree: &ModuleTree) -> String {
        let members: Vec<&str> = self.members.iter().map(|&member| tree[member].name.as_str()).collect();
        let mut text = format!("{}: a cycle among {}", tree[ModuleId::ROOT].file.display(), members.join(", "));
        for (&(from, to), uses) in &self.arcs {
            let first = &uses[0];
            let place = format!("{}:{}", tree[first.user].file.display(), first.path.line);
            let path = first.path.segments.join("::");
            text += &format!("\n  {} -> {}: {place} names `{path}`", tree[from].name, tree[to].name);
        }
        text
    }
}

/// Every cycle of the crate, at any depth.
pub fn find(tree: &ModuleTree) -> Vec<Cycle<'_>> {
    let mut cycles = Vec::new();
    for mut arcs in graphs(tree).into_values() {
        while let Some(members) = some_component(&arcs) {
            let is_within = |(from, to): &(ModuleId, ModuleId)| members.contains(from) && members.contains(to);
            let (within, others) = arcs.into_iter().partition(|(ends, _)| is_within(ends));
            arcs = others;
            cycles.push(Cycle { members, arcs: within });
        }
    }
    cycles
}

/// The graph of each module that has any arcs.
fn graphs(tree: &ModuleTree) -> BTreeMap<ModuleId, Arcs<'_>> {
    let mut graphs: BTreeMap<ModuleId, Arcs> = BTreeMap::new();
    for found in uses(tree) {
        let user_lineage = tree.lineage(found.user);
        let definer_lineage = tree.lineage(found.definer);
        let shared = user_lineage.iter().zip(&definer_lineage).take_while(|(a, b)| a == b).count();
        let container = user_lineage[shared - 1];
        let from = user_lineage.get(shared).copied().unwrap_or(container);
        let to = definer_lineage.get(shared).copied().unwrap_or(container);
        graphs.entry(container).or_default().entry((from, to)).or_default().push(found);
    }
    graphs
}

/// A strongly connected component that has a cycle. The graphs are small enough to search from every vertex.
fn some_component(arcs: &Arcs) -> Option<BTreeSet<ModuleId>> {
    let start = arcs.keys().map(|&(from, _)| from).find(|&vertex| reachable(arcs, vertex).contains(&vertex))?;
    let mut members = reachable(arcs, start);
    members.retain(|&member| reachable(arcs, member).contains(&start));
    Some(members)
}

/// The vertices that one or more arcs lead to from `start`.
fn reachable(arcs: &Arcs, start: ModuleId) -> BTreeSet<ModuleId> {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![start];
    while let Some(vertex) = waiting.pop() {
        for &(from, to) in arcs.keys() {
            if from == vertex && reached.insert(to) {
                waiting.push(to);
            }
        }
    }
    reached
}
