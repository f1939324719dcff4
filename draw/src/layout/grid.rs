//! Simulated annealing on a grid. The seed is fixed, so one automaton always gets one picture.
//!
//! The page and the command line must agree, so nothing is drawn as a `usize`, and logarithms and sines come from `libm`.

use super::score::{Graph, TASTES, Taste, extent_score};
use crate::geometry::Point;

/// Roughly how many tests of one link against another a layout may take.
const BUDGET: usize = 12_000_000;

/// A location takes two rows, so that one can stand midway between two others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub column: i32,
    pub row: i32,
}

impl Cell {
    fn place(self) -> Point {
        Point::new(f64::from(self.column), f64::from(self.row) * 0.42)
    }

    fn overlaps(self, other: Self) -> bool {
        self.column == other.column && self.row.abs_diff(other.row) < 2
    }
}

/// At most `most` different ways to give each location a cell, counted from the top left. The root is in the first
/// column.
pub fn arrangements(graph: &Graph, most: usize) -> Vec<Vec<Cell>> {
    let count = graph.depths.len();
    let cost_of_move = (2 + 4 * graph.links.len() / count) * (graph.links.len() + count);
    let affordable = BUDGET / cost_of_move;
    let moves = (200 * count).min(affordable);
    let mut random = fastrand::Rng::with_seed(1);
    let mut found = Vec::new();
    for attempt in 0..(affordable / moves.max(1)).clamp(1, most) {
        let mut board = Board::new(graph, TASTES[attempt % TASTES.len()], layered(graph));
        // A hot start forgets the layers, which only pays when there are moves enough to find something better.
        let heat = if attempt < TASTES.len() { 0.8 } else { 2.5 };
        for step in 0..moves {
            board.try_move(&mut random, heat * (1.0 - step as f64 / moves as f64).powi(2));
        }
        let top = board.cells.iter().map(|cell| cell.row).min().unwrap_or(0);
        board.cells.iter_mut().for_each(|cell| cell.row -= top);
        // A picture is read from the top, so it is turned over if it starts in its lower half.
        let bottom = board.cells.iter().map(|cell| cell.row).max().unwrap_or(0);
        if 2 * board.cells[graph.root].row > bottom {
            board.cells.iter_mut().for_each(|cell| cell.row = bottom - cell.row);
        }
        if !found.contains(&board.cells) {
            found.push(board.cells);
        }
    }
    let line = in_line(graph);
    if count <= 6 && most > 1 && !found.contains(&line) {
        found.push(line);
    }
    found
}

/// All in one row, as a short protocol is usually drawn.
fn in_line(graph: &Graph) -> Vec<Cell> {
    let mut order = graph.order.clone();
    order[1..].sort_by_key(|location| graph.finals.contains(location));
    let mut cells = vec![Cell::default(); order.len()];
    order.into_iter().zip(0..).for_each(|(location, column)| cells[location].column = column);
    cells
}

/// One column for each distance from the root. A long thin automaton is folded like the lines of a page.
fn layered(graph: &Graph) -> Vec<Cell> {
    let count = graph.depths.len();
    let mut layers = vec![Vec::new(); graph.depths.iter().max().map_or(0, |depth| depth + 1)];
    graph.order.iter().for_each(|&location| layers[graph.depths[location]].push(location));
    let tallest = ((count as f64).sqrt() * 1.5).ceil() as usize;
    let layers: Vec<_> = layers.iter().flat_map(|layer| layer.chunks(tallest)).collect();
    let height = layers.iter().map(|layer| layer.len()).max().unwrap_or(1);
    let width = (((2 * layers.len() * height) as f64).sqrt().ceil() as usize).max(6);
    let mut cells = vec![Cell::default(); count];
    for (depth, layer) in layers.iter().enumerate() {
        let (band, along) = (depth / width, depth % width);
        let column = if band % 2 == 0 { along } else { width - 1 - along };
        for (place, &location) in layer.iter().enumerate() {
            let row = 2 * (band * height + place) + height - layer.len();
            cells[location] = Cell { column: column as i32, row: row as i32 };
        }
    }
    cells
}

struct Board<'a> {
    graph: &'a Graph,
    taste: Taste,
    cells: Vec<Cell>,
    places: Vec<Point>,
}

impl<'a> Board<'a> {
    fn new(graph: &'a Graph, taste: Taste, cells: Vec<Cell>) -> Self {
        Self { graph, taste, places: cells.iter().map(|cell| cell.place()).collect(), cells }
    }

    /// Moves a location next to itself or to a neighbour, swapping it with whatever is there.
    fn try_move(&mut self, random: &mut fastrand::Rng, heat: f64) {
        let location = random.u32(..self.cells.len() as u32) as usize;
        let neighbour = random.u32(..=self.graph.neighbours(location).count() as u32) as usize;
        let beside = self.cells[self.graph.neighbours(location).nth(neighbour).unwrap_or(location)];
        let from = self.cells[location];
        let to = Cell { column: beside.column + random.i32(-1..=1), row: beside.row + random.i32(-2..=2) };
        let mut in_the_way = (0..self.cells.len()).filter(|&other| other != location && self.cells[other].overlaps(to));
        let swapped = in_the_way.next();
        let to = swapped.map_or(to, |other| self.cells[other]);
        let root_leaves = |moved, cell: Cell| moved == Some(self.graph.root) && cell.column != 0;
        if to == from || to.column < 0 || root_leaves(Some(location), to) || root_leaves(swapped, from) {
            return;
        }
        let allowed = -heat * libm::log(1.0 - random.f64());
        let before = self.score(location, swapped);
        self.put(location, to, swapped, from);
        if self.score(location, swapped) - before > allowed {
            self.put(location, from, swapped, to);
        }
    }

    fn put(&mut self, location: usize, cell: Cell, swapped: Option<usize>, its_cell: Cell) {
        for (moved, cell) in std::iter::once((location, cell)).chain(swapped.map(|other| (other, its_cell))) {
            self.cells[moved] = cell;
            self.places[moved] = cell.place();
        }
    }

    fn score(&self, location: usize, swapped: Option<usize>) -> f64 {
        let of = |moved| self.graph.score_of(moved, self.taste, &self.cells, &self.places);
        of(location) + swapped.map_or(0.0, of) + extent_score(&self.cells)
    }
}
