//! The locations of the drawing that no run comes to.

use loopfold_model::network_outline::NetworkOutline;
use serde::{Deserialize, Serialize};

use super::sites::Sites;
use crate::zones::ZoneGraph;

/// A location that no run comes to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unreached {
    /// Its number in the outline of the model's automata.
    pub location: usize,
    /// Whether it lies behind an edge that the variables allow and the clocks never do.
    pub is_by_timing: bool,
}

/// The locations of the outline that a complete zone graph has no state in. Templates without a process are left out.
pub fn unreached(graph: &ZoneGraph, outline: &NetworkOutline) -> Vec<Unreached> {
    let space = &graph.space;
    let sites = Sites::new(space);
    let mut is_reached = vec![false; outline.locations.len()];
    let mut is_taken = vec![false; outline.edges.len()];
    let mut waiting = Vec::new();
    for state in graph.reached() {
        sites.locations(state).into_iter().for_each(|location| is_reached[location] = true);
        for id in space.moves_from(state).filter(|&id| !space.guard(id).is_empty()) {
            if graph.is_live(id) {
                sites.edges(id).into_iter().for_each(|edge| is_taken[edge] = true);
            } else {
                waiting.extend(sites.edges(id));
            }
        }
    }

    // From the edges that only the clocks hold back, on through the locations that nothing else leads to.
    waiting.retain(|&edge| !is_taken[edge]);
    let mut is_by_timing = vec![false; outline.locations.len()];
    while let Some(edge) = waiting.pop() {
        for target in outline.edges[edge].branches.iter().map(|branch| branch.target) {
            if !is_reached[target.index()] && !std::mem::replace(&mut is_by_timing[target.index()], true) {
                waiting.extend((0..outline.edges.len()).filter(|&onward| outline.edges[onward].source == target));
            }
        }
    }
    let used = outline.frames.iter().filter(|frame| is_reached[frame.locations.clone()].contains(&true));
    let locations = used.flat_map(|frame| frame.locations.clone()).filter(|&location| !is_reached[location]);
    locations.map(|location| Unreached { location, is_by_timing: is_by_timing[location] }).collect()
}
