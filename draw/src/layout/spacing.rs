//! Turns cells into pixels.
//!
//! It takes an arrangement, and gives positions that are multiples of [`SNAP`]. Each gap between two columns is as wide
//! as the labels across it need. All rows are as tall as the tallest needs to be.

use super::cell::{Cells, ROWS_PER_LOCATION};
use crate::diagram::{Diagram, DiagramEdge, Positions};
use crate::geometry::{Point, SNAP, snapped};

/// The position of the top left cell.
const ORIGIN: Point = Point::new(100.0, 100.0);

const LEAST_GAP: f64 = 100.0;
const WIDEST_GAP: f64 = 420.0;
/// The least distance between the centres of two locations in one column.
const LEAST_VERTICAL_STEP: f64 = 130.0;

/// A caption may reach into the gaps beside its column by this much in all.
const CAPTION_OVERHANG: f64 = 40.0;
/// The room that a line takes besides its labels, when it runs across, down or at a slant.
const PADDING_ACROSS: f64 = 50.0;
const PADDING_DOWN: f64 = 60.0;
const PADDING_SLANTED: f64 = 30.0;

/// The position of each location in this arrangement.
pub fn positions(diagram: &Diagram, cells: &Cells) -> Positions {
    let column_xs = column_xs(diagram, cells);
    let row_height = (vertical_step(diagram, cells) / f64::from(ROWS_PER_LOCATION) / SNAP).ceil() * SNAP;
    let mut positions = Positions::new();
    for cell in cells {
        let y = ORIGIN.y + f64::from(cell.row) * row_height;
        positions.push(snapped(Point::new(column_xs[cell.column as usize], y)));
    }
    positions
}

/// The x of each column's centre.
fn column_xs(diagram: &Diagram, cells: &Cells) -> Vec<f64> {
    let count = cells.iter().map(|cell| cell.column as usize + 1).max().unwrap_or(0);
    let mut widths = vec![0.0_f64; count];
    for (location, cell) in diagram.locations.iter().zip(cells) {
        let width = &mut widths[cell.column as usize];
        *width = width.max(location.size().x).max(location.caption.size().x - CAPTION_OVERHANG);
    }
    let mut gaps_after = vec![LEAST_GAP; count];
    for edge in &diagram.edges {
        let from = cells[edge.source].column;
        for branch in &edge.branches {
            let to = cells[branch.target].column;
            if from.abs_diff(to) == 1 {
                let gap = &mut gaps_after[from.min(to) as usize];
                *gap = gap.max(room_for_shared_line(edge).x + branch.text.size().x + PADDING_ACROSS);
            }
        }
    }
    let mut xs = vec![ORIGIN.x; count];
    for column in 1..count {
        let step = (widths[column - 1] + widths[column]) / 2.0 + gaps_after[column - 1].min(WIDEST_GAP);
        xs[column] = xs[column - 1] + step;
    }
    xs
}

/// The distance between the centres of two locations, of which one is right below the other.
fn vertical_step(diagram: &Diagram, cells: &Cells) -> f64 {
    let mut step = LEAST_VERTICAL_STEP;
    for location in &diagram.locations {
        step = step.max(location.size().y + location.caption.size().y + PADDING_DOWN);
    }
    for edge in &diagram.edges {
        let from = cells[edge.source];
        let source_height = diagram.locations[edge.source].size().y;
        for branch in &edge.branches {
            let to = cells[branch.target];
            let label_height = branch.text.size().y;
            if from != to && from.column == to.column {
                step = step.max(source_height + room_for_shared_line(edge).y + label_height + PADDING_DOWN);
            }
            if from.row != to.row {
                step = step.max(source_height + 2.0 * label_height + PADDING_SLANTED);
            }
        }
    }
    step
}

/// How long the line to the branch point must be if it runs across, and if it runs down.
fn room_for_shared_line(edge: &DiagramEdge) -> Point {
    const PADDING: f64 = 30.0;
    const LEAST_WIDTH: f64 = 60.0;

    match &edge.shared_text {
        Some(text) => Point::new((text.size().x + PADDING).max(LEAST_WIDTH), text.size().y + PADDING),
        None => Point::default(),
    }
}
