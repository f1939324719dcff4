//! The cost function of the annealing: how badly an arrangement on the grid reads. Lower is better.
//!
//! It takes each link for a straight line, and measures in columns. Its weights are tuned by the look of the pictures.

use index_vec::IndexVec;

use super::cell::{Cell, Cells, ROWS_PER_LOCATION};
use super::graph::{Fork, Graph, Link};
use crate::diagram::Vertex;
use crate::geometry::{Point, Segment};

// These are the costs of what makes a picture hard to read. A link that is one column long costs 1.
const CROSSING: f64 = 5.0;
const THROUGH_LOCATION: f64 = 4.0;
const SLANTED_LINK: f64 = 0.25;
const UPWARD_LINK: f64 = 0.06;
const WIDE_FORK: f64 = 1.3;
const UNEVEN_FORK: f64 = 0.4;
const UPWARD_FORK: f64 = 2.0 * UPWARD_LINK;
const EARLY_FINAL: f64 = 0.5;

/// A link passes through a location if the square of its distance from the centre is less than this.
const SQUARED_RADIUS: f64 = 0.06;

/// The weights on which good pictures of different automata disagree.
#[derive(Clone, Copy)]
pub struct LayoutWeights {
    /// How much it matters that the picture reads from left to right.
    left_to_right: f64,
    /// The share of its cost that a long link within one row bears, since it can be drawn as an arc past the others.
    arc_share: f64,
}

impl LayoutWeights {
    /// The weights that successive runs of the annealing use in turn.
    pub const VARIANTS: [Self; 4] = [
        Self { left_to_right: 1.6, arc_share: 1.0 },
        Self { left_to_right: 3.0, arc_share: 0.1 },
        Self { left_to_right: 0.7, arc_share: 1.0 },
        Self { left_to_right: 3.5, arc_share: 0.6 },
    ];
}

/// An arrangement that can be changed and scored.
pub struct Scored<'a> {
    pub graph: &'a Graph,
    weights: LayoutWeights,
    cells: Cells,
    /// The point of each cell, which every score needs many times.
    points: IndexVec<Vertex, Point>,
}

impl<'a> Scored<'a> {
    pub fn new(graph: &'a Graph, weights: LayoutWeights, cells: Cells) -> Self {
        Self { graph, weights, points: cells.iter().map(|cell| cell.point()).collect(), cells }
    }

    pub fn cells(&self) -> &Cells {
        &self.cells
    }

    pub fn put(&mut self, vertex: Vertex, cell: Cell) {
        self.cells[vertex] = cell;
        self.points[vertex] = cell.point();
    }

    /// The terms of the score that depend on where `vertex` is, but for [`Self::extent_score`].
    pub fn score_at(&self, vertex: Vertex) -> f64 {
        let passing = self.graph.links.iter().filter(|link| self.passes_through(link, vertex));
        let mut score = THROUGH_LOCATION * passing.map(|link| self.share(link)).sum::<f64>();
        for link in &self.graph.links_at[vertex] {
            let segment = self.segment(link);
            let crossed = self.graph.links.iter().filter(|other| segment.crosses(self.segment(other))).count();
            let passed = self.points.indices().filter(|&other| self.passes_through(link, other)).count();
            score += CROSSING * crossed as f64 + self.weights.left_to_right * backwardness(link, &self.cells);
            score += self.share(link) * (shape_score(segment.vector()) + THROUGH_LOCATION * passed as f64);
        }
        for fork in &self.graph.forks_at[vertex] {
            score += self.fork_score(fork);
            // Branches read best from the top down, in the order that they are written.
            if self.cells[fork.first].row > self.cells[fork.second].row {
                score += UPWARD_FORK;
            }
        }
        score + self.weights.left_to_right * early_finals(self.graph, &self.cells)
    }

    /// The term that grows as the picture must shrink to fit a panel that is a little wider than it is tall.
    pub fn extent_score(&self) -> f64 {
        /// A location's height, in widths of a column, once the panel's shape is allowed for.
        const HEIGHT_AS_WIDTH: f64 = 0.9;
        /// A picture of up to this many columns need not shrink.
        const PANEL_COLUMNS: f64 = 2.5;
        const COST_PER_COLUMN: f64 = 2.5;
        const COST_PER_HEIGHT: f64 = 0.5;

        let width = range(self.cells.iter().map(|cell| cell.column));
        let height = range(self.cells.iter().map(|cell| cell.row)) / f64::from(ROWS_PER_LOCATION);
        // The ranges run from centre to centre, and the outer locations reach beyond them.
        let columns_needed = (width + 0.5).max(HEIGHT_AS_WIDTH * (height + 1.0)).max(PANEL_COLUMNS);
        COST_PER_COLUMN * columns_needed + COST_PER_HEIGHT * height
    }

    fn segment(&self, link: &Link) -> Segment {
        Segment::new(self.points[link.from], self.points[link.to])
    }

    fn passes_through(&self, link: &Link, vertex: Vertex) -> bool {
        !link.touches(vertex) && self.segment(link).squared_distance(self.points[vertex]) < SQUARED_RADIUS
    }

    /// The share of its costs that a link bears.
    fn share(&self, link: &Link) -> f64 {
        let from = self.cells[link.from];
        let to = self.cells[link.to];
        let is_arc = from.row == to.row && from.column.abs_diff(to.column) > 1 && !link.is_onward;
        if is_arc { self.weights.arc_share } else { 1.0 }
    }

    /// A branch point needs the targets on one side of the source, and looks best with them equally far.
    fn fork_score(&self, fork: &Fork) -> f64 {
        /// The angle between the targets costs nothing while its cosine is above this.
        const FREE_ANGLE: f64 = 0.3;

        let first = self.points[fork.first] - self.points[fork.source];
        let second = self.points[fork.second] - self.points[fork.source];
        let wide = WIDE_FORK * (FREE_ANGLE - first.unit().dot(second.unit())).max(0.0);
        let uneven = UNEVEN_FORK * (first.length() - second.length()).abs().min(1.0);
        let is_in_one_row = first.y == 0.0 && second.y == 0.0;
        let share = if is_in_one_row { self.weights.arc_share } else { 1.0 };
        share * (wide + uneven)
    }
}

/// How far a whole arrangement is from reading along one row from left to right.
pub fn disorder(graph: &Graph, cells: &Cells) -> f64 {
    const LEAVING_ROW: f64 = 0.35;

    let mut disorder = 0.0;
    for link in &graph.links {
        let leaving_row = if cells[link.from].row == cells[link.to].row { 0.0 } else { LEAVING_ROW };
        disorder += backwardness(link, cells) + leaving_row;
    }
    disorder + early_finals(graph, cells)
}

/// By how many columns `column` fails to be right of `other`. More than two count as two.
fn shortfall(column: i32, other: i32) -> f64 {
    f64::from((other + 1 - column).clamp(0, 2))
}

/// The cost of a link that does not lead to the right. It is mostly the onward links that should.
fn backwardness(link: &Link, cells: &Cells) -> f64 {
    const SHARE_IF_NOT_ONWARD: f64 = 0.25;

    let cost = shortfall(cells[link.to].column, cells[link.from].column).sqrt();
    if link.is_onward { cost } else { SHARE_IF_NOT_ONWARD * cost }
}

/// The cost of the final locations that are not right of all the others.
fn early_finals(graph: &Graph, cells: &Cells) -> f64 {
    let others = cells.indices().filter(|vertex| !graph.finals.contains(vertex));
    let rightmost = others.map(|vertex| cells[vertex].column).max().unwrap_or(0);
    graph.finals.iter().map(|&vertex| EARLY_FINAL * shortfall(cells[vertex].column, rightmost)).sum()
}

/// The cost of a link's length and direction.
fn shape_score(vector: Point) -> f64 {
    /// The cost grows as the square of the length up to here, and in proportion to it beyond.
    const QUADRATIC_UP_TO: f64 = 2.0;

    let length = vector.length();
    let slanted = if vector.x != 0.0 && vector.y != 0.0 { SLANTED_LINK } else { 0.0 };
    let upward = if vector.y < 0.0 { UPWARD_LINK } else { 0.0 };
    length * length.min(QUADRATIC_UP_TO) + slanted + upward
}

/// The difference between the greatest and the least of the numbers.
fn range(numbers: impl Iterator<Item = i32> + Clone) -> f64 {
    let greatest = numbers.clone().max().unwrap_or(0);
    let least = numbers.min().unwrap_or(0);
    f64::from(greatest - least)
}
