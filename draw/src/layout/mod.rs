//! Places the locations that have no position.
//!
//! It takes a diagram, and gives the centre of each location. A position that the model gives is kept.
//!
//! Layered layout, as the layout crates do it, cannot keep given positions, and draws a cycle as a line with a long way
//! back. Automata are small and full of cycles, so they are arranged on a grid by simulated annealing instead.

mod annealing;
mod arrangements;
mod cell;
mod graph;
mod incremental;
mod score;
mod spacing;

use crate::diagram::{Diagram, Positions};
use crate::routing;
use cell::Cells;
use graph::Graph;

/// Up to this many branches, there is time to route several arrangements and compare them.
const MOST_BRANCHES_TO_COMPARE: usize = 40;
const MOST_ARRANGEMENTS: usize = 12;

/// The centre of each of the diagram's locations.
pub fn positions(diagram: &Diagram) -> Positions {
    let given = diagram.locations.iter().map(|location| location.position);
    if let Some(all) = given.collect() {
        return all;
    }
    let graph = Graph::new(diagram);
    if diagram.locations.iter().any(|location| location.position.is_some()) {
        incremental::complete(diagram, &graph)
    } else {
        from_scratch(diagram, &graph)
    }
}

fn from_scratch(diagram: &Diagram, graph: &Graph) -> Positions {
    let most = if diagram.branch_count() <= MOST_BRANCHES_TO_COMPARE { MOST_ARRANGEMENTS } else { 1 };
    let arrangements = arrangements::find(graph, most);
    if let [only] = arrangements.as_slice() {
        return spacing::positions(diagram, only);
    }
    // The grid's score only guesses at the picture, so each arrangement is routed to see how it turns out.
    let mut best = Positions::new();
    let mut least_cost = f64::INFINITY;
    for cells in &arrangements {
        let positions = spacing::positions(diagram, cells);
        let cost = picture_cost(diagram, graph, cells, &positions);
        if cost < least_cost {
            best = positions;
            least_cost = cost;
        }
    }
    best
}

/// How badly the routed picture reads, in the routing's units.
fn picture_cost(diagram: &Diagram, graph: &Graph, cells: &Cells, positions: &Positions) -> f64 {
    /// The panel that shows the picture is this many times as wide as it is tall.
    const PANEL_ASPECT: f64 = 1.3;
    /// A picture that fits this width gains little by being smaller.
    const PANEL_WIDTH: f64 = 460.0;
    const PERIMETER_WEIGHT: f64 = 0.1;
    const SIZE_WEIGHT: f64 = 0.8;
    const DISORDER_WEIGHT: f64 = 15.0;

    let routing::Estimate { cost, size } = routing::estimate(diagram, positions);
    let width_needed = size.x.max(PANEL_ASPECT * size.y).max(PANEL_WIDTH);
    let size_cost = width_needed + PERIMETER_WEIGHT * (size.x + size.y);
    cost + SIZE_WEIGHT * size_cost + DISORDER_WEIGHT * score::disorder(graph, cells)
}
