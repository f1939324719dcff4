//! The grid that locations are arranged on. A location takes two rows, so that one can stand midway between two others.

use index_vec::IndexVec;

use crate::diagram::Vertex;
use crate::geometry::Point;

/// How many rows a location takes.
pub const ROWS_PER_LOCATION: i32 = 2;
/// The height of a row in a typical picture, as a share of a column's width.
const ROW_HEIGHT: f64 = 0.42;

/// An arrangement: the cell of each location. No two of them overlap.
pub type Cells = IndexVec<Vertex, Cell>;

/// A place on the grid. Columns are counted to the right, and rows downward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub column: i32,
    pub row: i32,
}

impl Cell {
    /// Its place in the plane, with a column's width as the unit.
    pub fn point(self) -> Point {
        Point::new(f64::from(self.column), f64::from(self.row) * ROW_HEIGHT)
    }

    /// Whether locations in the two cells would overlap.
    pub fn overlaps(self, other: Self) -> bool {
        self.column == other.column && (self.row - other.row).abs() < ROWS_PER_LOCATION
    }
}
