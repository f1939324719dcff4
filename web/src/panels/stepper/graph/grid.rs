//! Gives each node a cell. A cell depends only on earlier nodes, so nothing moves as the graph grows.

use std::collections::HashMap;

use loopfold_draw::{Point, Rect};

use super::structure::Graph;

const TILE_HEIGHT: f64 = 28.0;
/// The distance from the top of one row to that of the next.
const ROW_PITCH: f64 = 56.0;
const COLUMN_GAP: f64 = 48.0;
// A tile's width is made of these.
const TILE_PADDING: f64 = 24.0;
const LETTER_WIDTH: f64 = 8.2;
const DIGIT_WIDTH: f64 = 7.8;
const CYCLE_SIGN_WIDTH: f64 = 16.0;

/// A place for one tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub column: usize,
    pub row: usize,
}

/// The layout of a graph after some of its folds.
#[derive(Debug)]
pub struct Grid {
    /// How many of the graph's folds have happened.
    pub folds: usize,
    /// For each node, the head that it has folded into, or itself.
    pub representatives: Vec<usize>,
    /// For each node, how many nodes it stands for if it is the head of a fold, and else 0.
    pub cycle_sizes: Vec<usize>,
    /// For each node, the arcs that leave it or the nodes that it stands for.
    pub leaving: Vec<Vec<usize>>,
    /// For each arc that closes a cycle, where its state stands until it proves to be a repeat of the earlier one.
    pub repeat_cells: HashMap<usize, Cell>,
    pub column_of_location: HashMap<usize, usize>,
    /// For each node that stands for itself, its cell.
    cells: Vec<Cell>,
    columns: Vec<Column>,
    rows: usize,
}

#[derive(Clone, Debug, Default)]
struct Column {
    left: f64,
    width: f64,
    /// Its nodes, from top to bottom.
    nodes: Vec<usize>,
}

impl Grid {
    /// Lays out the whole graph, with its first `folds` cycles folded.
    pub fn new(graph: &Graph, folds: usize) -> Self {
        let count = graph.nodes.len();
        let mut grid = Self {
            folds,
            representatives: (0..count).collect(),
            cycle_sizes: vec![0; count],
            leaving: vec![Vec::new(); count],
            repeat_cells: HashMap::new(),
            column_of_location: graph.fixed_columns.clone(),
            cells: vec![Cell::default(); count],
            columns: Vec::new(),
            rows: 0,
        };
        grid.fold_cycles(graph);
        grid.place_all(graph);
        grid.space_columns();
        grid
    }

    fn fold_cycles(&mut self, graph: &Graph) {
        // Outer folds go first, so that an inner head already knows where it ends up.
        for fold in graph.folds[..self.folds].iter().rev() {
            let Some(&head) = fold.nodes.first() else { continue };
            let representative = self.representatives[head];
            for &node in &fold.nodes {
                self.representatives[node] = representative;
            }
            self.cycle_sizes[representative] = 1;
        }
        for (node, &representative) in self.representatives.iter().enumerate() {
            if node != representative {
                self.cycle_sizes[representative] += 1;
            }
        }
    }

    /// Places nodes and repeats in the order of their steps, so that a repeat gets the cell that is free at its step.
    fn place_all(&mut self, graph: &Graph) {
        let mut placed = 0;
        for (index, arc) in graph.arcs.iter().enumerate() {
            while graph.nodes.get(placed).is_some_and(|node| node.discovered_at <= arc.followed_at) {
                self.place(graph, placed);
                placed += 1;
            }
            let source = self.representatives[arc.source];
            if arc.closes_cycle && graph.folds_by(arc.followed_at) == self.folds {
                let cell = self.free_cell(self.cell(arc.target).column, Some(source));
                self.rows = self.rows.max(cell.row + 1);
                self.repeat_cells.insert(index, cell);
            }
            self.leaving[source].push(index);
        }
        for node in placed..graph.nodes.len() {
            self.place(graph, node);
        }
    }

    fn place(&mut self, graph: &Graph, index: usize) {
        if self.is_folded_away(index) {
            return;
        }
        let node = &graph.nodes[index];
        let after_parent = node.parent.map_or(0, |parent| self.cell(parent).column + 1);
        let column = *self.column_of_location.entry(node.location).or_insert(after_parent);
        if self.columns.len() <= column {
            self.columns.resize(column + 1, Column::default());
        }
        let cell = self.free_cell(column, node.parent);
        self.cells[index] = cell;
        self.rows = self.rows.max(cell.row + 1);
        let width = self.tile_width(graph, index);
        let column = &mut self.columns[column];
        column.width = column.width.max(width);
        column.nodes.push(index);
    }

    /// The room for the label, the longest number of a state, and the sign of a cycle.
    fn tile_width(&self, graph: &Graph, node: usize) -> f64 {
        let letters = graph.nodes[node].label.chars().count().max(2);
        let digits = (graph.states_before + graph.nodes.len()).ilog10() + 1;
        let cycle_sign = if self.cycle_sizes[node] > 0 { CYCLE_SIGN_WIDTH } else { 0.0 };
        TILE_PADDING + LETTER_WIDTH * letters as f64 + (cycle_sign + DIGIT_WIDTH * f64::from(digits))
    }

    /// The highest free cell of a column that is level with the parent, or below it if the way there leads back.
    fn free_cell(&self, column: usize, parent: Option<usize>) -> Cell {
        let lowest_node = self.columns.get(column).and_then(|column| column.nodes.last());
        let first_free_row = lowest_node.map_or(0, |&node| self.cells[node].row + 1);
        let row_by_parent = match parent.map(|parent| self.cell(parent)) {
            Some(from) if column <= from.column => from.row + 1,
            Some(from) => from.row,
            None => 0,
        };
        Cell { column, row: first_free_row.max(row_by_parent) }
    }

    fn space_columns(&mut self) {
        let mut left = 0.0;
        for column in &mut self.columns {
            column.left = left;
            if !column.nodes.is_empty() {
                left += column.width + COLUMN_GAP;
            }
        }
    }

    /// Whether the node has folded into another.
    pub fn is_folded_away(&self, node: usize) -> bool {
        self.representatives[node] != node
    }

    /// The cell of a node, or of the head that it has folded into.
    pub fn cell(&self, node: usize) -> Cell {
        self.cells[self.representatives[node]]
    }

    /// The rectangle of a cell's tile.
    pub fn rect(&self, cell: Cell) -> Rect {
        let Column { left, width, .. } = self.columns[cell.column];
        let min = Point::new(left, cell.row as f64 * ROW_PITCH);
        Rect { min, max: min + Point::new(width, TILE_HEIGHT) }
    }

    /// The rectangle of a node's tile.
    pub fn node_rect(&self, node: usize) -> Rect {
        self.rect(self.cell(node))
    }

    /// What the graph covers once it is fully grown.
    pub fn extent(&self) -> Rect {
        if self.columns.is_empty() {
            return Rect::default();
        }
        let last = Cell { column: self.columns.len() - 1, row: self.rows.saturating_sub(1) };
        Rect { min: Point::default(), max: self.rect(last).max }
    }

    /// The nodes whose tiles reach into an area. They are found by bisection, so a large graph costs no more.
    pub fn nodes_within(&self, area: Rect) -> Vec<usize> {
        let first_column = self.columns.partition_point(|column| column.left + column.width < area.min.x);
        let mut nodes = Vec::new();
        for column in self.columns[first_column..].iter().take_while(|column| column.left <= area.max.x) {
            let count_above = |y: f64| column.nodes.partition_point(|&node| self.node_rect(node).min.y < y);
            nodes.extend(&column.nodes[count_above(area.min.y - TILE_HEIGHT)..count_above(area.max.y)]);
        }
        nodes
    }
}
