//! Projects a zone onto the plane of two clocks. The projection is a hexagon, some of whose sides may have no length.
//!
//! A zone's matrix is canonical, so leaving out the rows and columns of the other clocks projects it.

use loopfold_draw::{Point, Rect};
use loopfold_worker::trace::{Clocks, Zone};

/// The rows of a [`Projection`]'s matrix: the constant 0, and the two clocks.
const ZERO: usize = 0;
pub const X: usize = 1;
pub const Y: usize = 2;

/// The entry that each side of the hexagon lies on, anticlockwise from the bottom.
const SIDES: [(usize, usize); 6] = [(ZERO, Y), (X, Y), (X, ZERO), (Y, ZERO), (Y, X), (ZERO, X)];

/// The room beyond the greatest bound, as a share of the window. An unbounded zone needs more, to be seen going on.
const BOUNDED_MARGIN: f64 = 0.15;
const UNBOUNDED_MARGIN: f64 = 0.8;

/// The two clocks that are plotted, as rows of the zone's matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axes {
    pub x: usize,
    pub y: usize,
}

/// An entry of a zone's matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

impl Axes {
    /// The same entry in a [`Projection`]'s matrix, if it has it.
    pub fn entry_of(self, cell: Cell) -> Option<(usize, usize)> {
        let projected = |row| [0, self.x, self.y].into_iter().position(|own| own == row);
        projected(cell.row).zip(projected(cell.column))
    }

    /// These axes if they have the clocks of an entry, and else the nearest that do.
    pub fn holding(self, cell: Cell) -> Self {
        let low = cell.row.min(cell.column);
        let high = cell.row.max(cell.column);
        match low {
            _ if low == high || self.entry_of(cell).is_some() => self,
            0 => Self { y: high, ..self },
            _ => Self { x: low, y: high },
        }
    }
}

/// Where one bound lies in a window, as shares of that window.
#[derive(Debug, PartialEq)]
pub struct Boundary {
    /// The ends of its line, on the window's borders.
    pub line: (Point, Point),
    /// The ends of the polygon's side on that line. They are one point if it only touches a corner.
    pub touching: Option<(Point, Point)>,
}

/// An upper bound, which may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Bound {
    value: f64,
    is_strict: bool,
}

/// A zone over two clocks. The entry in row i and column j bounds i − j.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection([[Bound; 3]; 3]);

/// Whether a side or a corner belongs to the zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Border {
    /// It does.
    Closed,
    /// It does not, because its bound is strict.
    Strict,
    /// It is the plot's border, and the zone goes on beyond it.
    Cut,
}

/// A projection within a window. Its points are shares of the window's width and height, from the lower left.
#[derive(Debug, PartialEq)]
pub struct Polygon {
    /// The distinct corners, anticlockwise.
    pub corners: Vec<(Point, Border)>,
    pub sides: Vec<Side>,
}

/// A side of a polygon.
#[derive(Debug, PartialEq)]
pub struct Side {
    pub from: Point,
    pub to: Point,
    pub border: Border,
}

impl Projection {
    /// Projects a zone onto two of its clocks.
    pub fn new(zone: &Zone, clocks: &Clocks, axes: Axes) -> Self {
        let bound = |row, column| match zone.entry(clocks, row, column) {
            Some(entry) => Bound { value: entry.value, is_strict: entry.is_strict },
            // No clock is negative, though a zone need not say so of one that it has forgotten.
            None if row == 0 => Bound { value: 0.0, is_strict: false },
            None => Bound { value: f64::INFINITY, is_strict: false },
        };
        let rows = [0, axes.x, axes.y];
        Self(rows.map(|row| rows.map(|column| bound(row, column))))
    }

    fn bound(&self, row: usize, column: usize) -> f64 {
        self.0[row][column].value
    }

    /// The greatest value of the clock [`X`] or [`Y`] if it has one, and its least.
    pub fn extremes(&self, clock: usize) -> impl Iterator<Item = f64> {
        // Subtracting from 0 gives no −0, as negating would.
        [self.bound(clock, ZERO), 0.0 - self.bound(ZERO, clock)].into_iter().filter(|value| value.is_finite())
    }

    /// A window that holds all these projections.
    pub fn window(projections: &[Self]) -> Rect {
        let (left, right) = window_side(projections, X);
        let (bottom, top) = window_side(projections, Y);
        Rect { min: Point::new(left, bottom), max: Point::new(right, top) }
    }

    /// The polygon, cut off at the window's top and right.
    pub fn polygon(&self, window: Rect) -> Polygon {
        let tolerance = tolerance(window);
        let mut points: Vec<Point> = Vec::new();
        for corner in self.hexagon(window) {
            if points.iter().all(|seen| (seen.x - corner.x).abs().max((seen.y - corner.y).abs()) > tolerance) {
                points.push(corner);
            }
        }

        let share = |point| share_of(point, window);
        let border = |ends: &[Point]| self.border(ends, window, tolerance);
        let corners = points.iter().map(|&point| (share(point), border(&[point]))).collect();
        // A point has no side, and a segment has one.
        let side_count = if points.len() > 2 { points.len() } else { points.len() - 1 };
        let mut sides = Vec::new();
        for index in 0..side_count {
            let from = points[index];
            let to = points[(index + 1) % points.len()];
            sides.push(Side { from: share(from), to: share(to), border: border(&[from, to]) });
        }
        Polygon { corners, sides }
    }

    /// The line on which an entry's bound is met, unless it has none or that lies outside the window.
    pub fn boundary(&self, (row, column): (usize, usize), window: Rect) -> Option<Boundary> {
        let bound = self.bound(row, column);
        let Rect { min, max } = window;
        let (from, to) = match (row, column) {
            _ if row == column || bound.is_infinite() => return None,
            (X, ZERO) | (ZERO, X) => (Point::new(bound.abs(), min.y), Point::new(bound.abs(), max.y)),
            (Y, ZERO) | (ZERO, Y) => (Point::new(min.x, bound.abs()), Point::new(max.x, bound.abs())),
            _ => {
                let x_minus_y = if row == X { bound } else { -bound };
                let at = |x: f64| Point::new(x, x - x_minus_y);
                (at(min.x.max(min.y + x_minus_y)), at(max.x.min(max.y + x_minus_y)))
            }
        };
        let on_line = |corner: &Point| self.meets_bound(*corner, (row, column), tolerance(window));
        let mut corners: Vec<Point> = self.hexagon(window).into_iter().filter(on_line).collect();
        corners.sort_by(|first, second| (first.x + first.y).total_cmp(&(second.x + second.y)));
        let share = |point| share_of(point, window);
        let touching = corners.first().zip(corners.last()).map(|(&first, &last)| (share(first), share(last)));
        (from.x <= to.x).then(|| Boundary { line: (share(from), share(to)), touching })
    }

    fn meets_bound(&self, point: Point, (row, column): (usize, usize), tolerance: f64) -> bool {
        let values = [0.0, point.x, point.y];
        (values[row] - values[column] - self.bound(row, column)).abs() <= tolerance
    }

    /// The six corners, anticlockwise from the lower left: a box from which the two diagonals cut two corners.
    fn hexagon(&self, window: Rect) -> [Point; 6] {
        let left = -self.bound(ZERO, X);
        let bottom = -self.bound(ZERO, Y);
        let right = self.bound(X, ZERO).min(window.max.x).min(window.max.y + self.bound(X, Y));
        let top = self.bound(Y, ZERO).min(window.max.y).min(window.max.x + self.bound(Y, X));
        let most_x_minus_y = self.bound(X, Y).min(right - bottom);
        let most_y_minus_x = self.bound(Y, X).min(top - left);
        [
            Point::new(left, bottom),
            Point::new(bottom + most_x_minus_y, bottom),
            Point::new(right, right - most_x_minus_y),
            Point::new(right, top),
            Point::new(top - most_y_minus_x, top),
            Point::new(left, left + most_y_minus_x),
        ]
    }

    /// The border of the corner or the side that has these ends.
    fn border(&self, ends: &[Point], window: Rect, tolerance: f64) -> Border {
        let is_at_right = ends.iter().all(|end| end.x >= window.max.x - tolerance);
        let is_at_top = ends.iter().all(|end| end.y >= window.max.y - tolerance);
        if is_at_right || is_at_top {
            return Border::Cut;
        }
        for (row, column) in SIDES {
            let meets_bound = |end: &Point| self.meets_bound(*end, (row, column), tolerance);
            if self.0[row][column].is_strict && ends.iter().all(meets_bound) {
                return Border::Strict;
            }
        }
        Border::Closed
    }
}

/// A point as shares of a window's width and height, from the lower left.
pub fn share_of(point: Point, window: Rect) -> Point {
    let size = window.size();
    Point::new((point.x - window.min.x) / size.x, (point.y - window.min.y) / size.y)
}

/// Points that are nearer than this differ only by the rounding of doubles.
fn tolerance(window: Rect) -> f64 {
    let size = window.size();
    1e-9 * size.x.min(size.y) + 4.0 * f64::EPSILON * window.max.x.max(window.max.y)
}

/// The least and the greatest value of a clock that the window shows.
fn window_side(projections: &[Projection], clock: usize) -> (f64, f64) {
    let extremes = || projections.iter().flat_map(|projection| projection.extremes(clock));
    let least = extremes().fold(f64::INFINITY, f64::min);
    let greatest = extremes().fold(0.0, f64::max);
    let length = if greatest > least { greatest - least } else { 1.0 };
    // The window starts at 0 unless the zones are so far from there that they would be small.
    let start = if least > 2.0 * length { least - 0.25 * length } else { 0.0 };
    let is_bounded = projections.iter().all(|projection| projection.bound(clock, ZERO).is_finite());
    let margin = if is_bounded { BOUNDED_MARGIN } else { UNBOUNDED_MARGIN };
    (start, greatest + (greatest - start).max(length) * margin)
}

#[cfg(test)]
mod tests {
    use super::Border::{Closed, Cut, Strict};
    use super::*;

    const NONE: f64 = f64::INFINITY;

    /// The corners in a window from 0 to 10, and the sides' borders.
    fn shape(values: [[f64; 3]; 3], strict: &[(usize, usize)]) -> (Vec<(f64, f64, Border)>, Vec<Border>) {
        let bound = |row: usize, column: usize| Bound {
            value: values[row][column],
            is_strict: strict.contains(&(row, column)),
        };
        let projection = Projection([ZERO, X, Y].map(|row| [ZERO, X, Y].map(|column| bound(row, column))));
        let polygon = projection.polygon(Rect { min: Point::default(), max: Point::new(10.0, 10.0) });
        let corners =
            polygon.corners.iter().map(|(at, border)| ((at.x * 10.0).round(), (at.y * 10.0).round(), *border));
        (corners.collect(), polygon.sides.iter().map(|side| side.border).collect())
    }

    #[test]
    fn a_strict_bound_dashes_its_side_and_opens_its_corners() {
        // 1 ≤ x < 5, 0 ≤ y ≤ 4, x − y ≤ 3, y − x ≤ 1.
        let (corners, sides) = shape([[0.0, -1.0, 0.0], [5.0, 0.0, 3.0], [4.0, 1.0, 0.0]], &[(X, ZERO)]);
        let expected = [
            (1.0, 0.0, Closed),
            (3.0, 0.0, Closed),
            (5.0, 2.0, Strict),
            (5.0, 4.0, Strict),
            (3.0, 4.0, Closed),
            (1.0, 2.0, Closed),
        ];
        assert_eq!(corners, expected);
        assert_eq!(sides, [Closed, Closed, Strict, Closed, Closed, Closed]);
    }

    #[test]
    fn an_entry_lights_its_side_or_the_corner_that_it_touches() {
        // 2 ≤ x ≤ 5, 0 ≤ y ≤ 3, x − y ≥ 2: a triangle.
        let values = [[0.0, -2.0, 0.0], [5.0, 0.0, 5.0], [3.0, -2.0, 0.0]];
        let triangle = Projection(values.map(|row| row.map(|value| Bound { value, is_strict: false })));
        let window = Rect { min: Point::default(), max: Point::new(10.0, 10.0) };
        let touching = |entry| triangle.boundary(entry, window).unwrap().touching.unwrap();
        assert_eq!(touching((X, ZERO)), (Point::new(0.5, 0.0), Point::new(0.5, 0.3)));
        assert_eq!(touching((ZERO, X)), (Point::new(0.2, 0.0), Point::new(0.2, 0.0)));
        assert_eq!(triangle.boundary((Y, X), window).unwrap().line, (Point::new(0.2, 0.0), Point::new(1.0, 0.8)));
    }

    #[test]
    fn a_point_has_no_side_and_a_segment_has_one() {
        assert_eq!(shape([[0.0; 3]; 3], &[]), (vec![(0.0, 0.0, Closed)], vec![]));
        // 0 ≤ x = y < 2.
        let segment = shape([[0.0; 3], [2.0, 0.0, 0.0], [2.0, 0.0, 0.0]], &[(X, ZERO), (Y, ZERO)]);
        assert_eq!(segment, (vec![(0.0, 0.0, Closed), (2.0, 2.0, Strict)], vec![Closed]));
    }

    #[test]
    fn an_unbounded_zone_is_cut_at_the_window() {
        // 0 ≤ x − y ≤ 2.
        let (corners, sides) = shape([[0.0; 3], [NONE, 0.0, 2.0], [NONE, 0.0, 0.0]], &[]);
        assert_eq!(corners, [(0.0, 0.0, Closed), (2.0, 0.0, Closed), (10.0, 8.0, Cut), (10.0, 10.0, Cut)]);
        assert_eq!(sides, [Closed, Closed, Cut, Closed]);
    }
}
