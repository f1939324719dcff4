//! Finds a few good arrangements on the grid.
//!
//! It takes a graph, and anneals a layered arrangement of it as often as a fixed budget of work allows. The seed is
//! fixed too, so one automaton always gets one picture. Each result starts at row 0, with the root in column 0.

use index_vec::index_vec;

use super::annealing::anneal;
use super::cell::{Cell, Cells, ROWS_PER_LOCATION};
use super::graph::Graph;
use super::score::{LayoutWeights, Scored};
use crate::diagram::Vertex;

/// Roughly how many tests of one link against another a layout may take.
const BUDGET: usize = 12_000_000;
const MOVES_PER_LOCATION: usize = 200;

/// The first runs start at this temperature, which keeps much of the layers.
const COOL_START: f64 = 0.8;
/// Later runs start at this one. It forgets the layers, which only pays if there is time to find something better.
const HOT_START: f64 = 2.5;

/// Up to this many locations may all stand in one row.
const MOST_IN_ONE_ROW: usize = 6;

/// Different arrangements from at most `most_runs` runs of the annealing, and for a small graph also a single row.
pub fn find(graph: &Graph, most_runs: usize) -> Vec<Cells> {
    let affordable_moves = BUDGET / work_per_move(graph);
    let moves_per_run = (MOVES_PER_LOCATION * graph.vertex_count()).min(affordable_moves);
    let runs = (affordable_moves / moves_per_run.max(1)).clamp(1, most_runs);
    let variants = LayoutWeights::VARIANTS;
    let mut random = fastrand::Rng::with_seed(1);
    let mut found = Vec::new();
    let mut keep_if_new = |cells: Cells| {
        if !found.contains(&cells) {
            found.push(cells);
        }
    };
    for run in 0..runs {
        let mut arrangement = Scored::new(graph, variants[run % variants.len()], layered(graph));
        let temperature = if run < variants.len() { COOL_START } else { HOT_START };
        anneal(&mut arrangement, &mut random, temperature, moves_per_run);
        keep_if_new(normalised(arrangement.cells().clone(), graph.root));
    }
    if graph.vertex_count() <= MOST_IN_ONE_ROW && most_runs > 1 {
        keep_if_new(in_one_row(graph));
    }
    found
}

/// A move scores a location twice, and each time tests it and each of its links against every link and location.
fn work_per_move(graph: &Graph) -> usize {
    let links = graph.links.len();
    let vertices = graph.vertex_count();
    (2 + 4 * links / vertices) * (links + vertices)
}

/// Shifts the arrangement to start at row 0. A picture is read from the top, so it is flipped if its root is low.
fn normalised(mut cells: Cells, root: Vertex) -> Cells {
    debug_assert_eq!(cells[root].column, 0, "the root stays in the first column");
    let top = cells.iter().map(|cell| cell.row).min().unwrap_or(0);
    let bottom = cells.iter().map(|cell| cell.row).max().unwrap_or(0);
    let is_root_low = 2 * cells[root].row > top + bottom;
    for cell in &mut cells {
        cell.row = if is_root_low { bottom - cell.row } else { cell.row - top };
    }
    cells
}

/// All locations in one row, with the final ones last, as a short protocol is usually drawn.
fn in_one_row(graph: &Graph) -> Cells {
    let mut order = graph.order.clone();
    order[1..].sort_by_key(|vertex| graph.finals.contains(vertex));
    let mut cells: Cells = index_vec![Cell::default(); order.len()];
    for (column, vertex) in (0..).zip(order) {
        cells[vertex].column = column;
    }
    cells
}

/// One column for each distance from the root.
///
/// A layer that is too tall takes several columns. Columns past the picture's width go on in a band below, which runs
/// the other way.
fn layered(graph: &Graph) -> Cells {
    /// A column holds at most this many times the square root of the number of locations.
    const TALLNESS: f64 = 1.5;
    const LEAST_WIDTH: usize = 6;
    const ROWS: usize = ROWS_PER_LOCATION as usize;

    let mut layers = vec![Vec::new(); graph.depths.iter().max().map_or(0, |depth| depth + 1)];
    for &vertex in &graph.order {
        layers[graph.depths[vertex]].push(vertex);
    }
    let tallest_allowed = ((graph.vertex_count() as f64).sqrt() * TALLNESS).ceil() as usize;
    let columns: Vec<&[Vertex]> = layers.iter().flat_map(|layer| layer.chunks(tallest_allowed)).collect();
    let band_height = columns.iter().map(|column| column.len()).max().unwrap_or(1);
    // At this width, the whole has about as many columns as rows.
    let width = (((ROWS * columns.len() * band_height) as f64).sqrt().ceil() as usize).max(LEAST_WIDTH);

    let mut cells: Cells = index_vec![Cell::default(); graph.vertex_count()];
    for (rank, members) in columns.iter().enumerate() {
        let band = rank / width;
        let column = if band.is_multiple_of(2) { rank % width } else { width - 1 - rank % width };
        // A short column is centred in its band.
        let first_row = ROWS * band * band_height + ROWS * (band_height - members.len()) / 2;
        for (place, &vertex) in members.iter().enumerate() {
            cells[vertex] = Cell { column: column as i32, row: (first_row + ROWS * place) as i32 };
        }
    }
    cells
}
