//! Chooses the part of the grid that is in view: everything if that stays legible, and otherwise what the step is about.

use loopfold_draw::{Point, Rect};

use super::grid::{Cell, Grid};
use super::structure::{Focus, Graph};

const LARGEST_SCALE: f64 = 1.45;
/// A graph that would have to shrink further than this is not shown whole.
const SMALLEST_SCALE: f64 = 0.88;
/// The scale of a graph that is shown in part.
const NEIGHBOURHOOD_SCALE: f64 = 0.95;
/// The room around tiles for their arrows and labels, to the top left and to the bottom right.
const MARGIN_BEFORE: Point = Point::new(24.0, 12.0);
const MARGIN_AFTER: Point = Point::new(10.0, 26.0);

/// The part of the grid that fills the frame, and the factor by which it is enlarged.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub view: Rect,
    pub scale: f64,
}

impl Camera {
    /// The camera for a step. `frame` is the size of the element, in the grid's units.
    pub fn new(graph: &Graph, grid: &Grid, focus: Focus, frame: Point) -> Self {
        let whole = padded(grid.extent());
        let fit_across = frame.x / whole.size().x;
        let fit = fit_across.min(frame.y / whole.size().y).min(LARGEST_SCALE);
        if fit >= SMALLEST_SCALE {
            return Self { view: Rect::around(whole.centre(), frame * (1.0 / fit)), scale: fit };
        }

        let shows_all_columns = fit_across >= SMALLEST_SCALE;
        let scale = if shows_all_columns { fit_across.min(NEIGHBOURHOOD_SCALE) } else { NEIGHBOURHOOD_SCALE };
        let size = frame * (1.0 / scale);
        let subject = subject(graph, grid, focus, size);
        let x = if shows_all_columns {
            whole.centre().x
        } else {
            subject.centre().x.min(whole.max.x - size.x / 2.0).max(whole.min.x + size.x / 2.0)
        };
        // The newest row stays at the bottom, with the earlier laps above it.
        let discovered = 0..graph.nodes_by(focus.step);
        let bottom = discovered.map(|node| padded(grid.node_rect(node)).max.y).fold(subject.max.y, f64::max);
        let y = subject.centre().y.min(bottom - size.y / 2.0).max(whole.min.y + size.y / 2.0);
        Self { view: Rect::around(Point::new(x, y), size), scale }
    }
}

/// The cell at which an arc's arrow ends at this step.
pub fn arc_end(graph: &Graph, grid: &Grid, focus: Focus, arc: usize) -> Cell {
    match grid.repeat_cells.get(&arc) {
        Some(&repeat) if focus.arc == Some(arc) => repeat,
        _ => grid.cell(graph.arcs[arc].target),
    }
}

/// The area that the step is about: as many of its tiles as fit into `size`, the most important first.
fn subject(graph: &Graph, grid: &Grid, focus: Focus, size: Point) -> Rect {
    let tiles = [
        focus.arc.map(|arc| grid.rect(arc_end(graph, grid, focus, arc))),
        focus.node.map(|node| grid.node_rect(node)),
        focus.compared_node.map(|node| grid.node_rect(node)),
    ];
    let mut areas = tiles.into_iter().flatten().map(padded);
    let Some(mut subject) = areas.next() else {
        // The last step shows how the run ends.
        let newest = graph.nodes_by(focus.step).checked_sub(1);
        return newest.map(|node| padded(grid.node_rect(node))).unwrap_or_default();
    };
    for area in areas {
        let both = subject.union(area);
        if both.size().x <= size.x && both.size().y <= size.y {
            subject = both;
        }
    }
    subject
}

fn padded(area: Rect) -> Rect {
    Rect { min: area.min - MARGIN_BEFORE, max: area.max + MARGIN_AFTER }
}
