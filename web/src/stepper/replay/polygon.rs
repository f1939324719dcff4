//! A zone's shadow on the plane of two clocks: a hexagon, some of whose sides may have no length.

use loopfold_core::unstable::trace::{Clocks, Zone};
use loopfold_draw::{Point, Rect};

/// An upper bound, which may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Bound {
    value: f64,
    is_strict: bool,
}

/// The matrix over 0, x and y. Since a zone is canonical, leaving out the other rows projects it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shadow([[Bound; 3]; 3]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Border {
    Closed,
    Strict,
    /// The zone goes on beyond the plot.
    Cut,
}

/// Its points are shares of the plot's width and height, from the lower left.
#[derive(Debug, PartialEq)]
pub struct Polygon {
    /// Anticlockwise, each with whether it belongs to the zone.
    pub corners: Vec<(Point, Border)>,
    pub sides: Vec<(Point, Point, Border)>,
}

/// The entry that each side lies on, anticlockwise from the bottom.
const SIDES: [(usize, usize); 6] = [(0, 2), (1, 2), (1, 0), (2, 0), (2, 1), (0, 1)];

impl Shadow {
    pub fn new(zone: &Zone, clocks: &Clocks, (x, y): (usize, usize)) -> Self {
        let bound = |row, column| match zone.entry(clocks, row, column) {
            Some(entry) => Bound { value: entry.value, is_strict: entry.is_strict },
            // No clock is negative, though a zone need not say so of one that it has forgotten.
            None => Bound { value: if row == 0 { 0.0 } else { f64::INFINITY }, is_strict: false },
        };
        Self([0, x, y].map(|row| [0, x, y].map(|column| bound(row, column))))
    }

    /// The finite bounds of the first clock (1) or the second (2).
    pub fn ticks(&self, axis: usize) -> impl Iterator<Item = f64> {
        [self.0[axis][0].value, 0.0 - self.0[0][axis].value].into_iter().filter(|value| value.is_finite())
    }

    /// A window that holds these shadows, with room to see that an unbounded one goes on.
    pub fn window(shadows: &[Self]) -> Rect {
        let span = |axis: usize| {
            let ticks = || shadows.iter().flat_map(|shadow| shadow.ticks(axis));
            let (low, high) = (ticks().fold(f64::INFINITY, f64::min), ticks().fold(0.0, f64::max));
            let length = if high > low { high - low } else { 1.0 };
            let low = if low > 2.0 * length { low - 0.25 * length } else { 0.0 };
            let is_bounded = shadows.iter().all(|shadow| shadow.0[axis][0].value.is_finite());
            (low, high + (high - low).max(length) * if is_bounded { 0.15 } else { 0.8 })
        };
        let ((left, right), (bottom, top)) = (span(1), span(2));
        Rect { min: Point::new(left, bottom), max: Point::new(right, top) }
    }

    pub fn polygon(&self, window: Rect) -> Polygon {
        let value = |row: usize, column: usize| self.0[row][column].value;
        let (left, bottom) = (-value(0, 1), -value(0, 2));
        let right = value(1, 0).min(window.max.x).min(window.max.y + value(1, 2));
        let top = value(2, 0).min(window.max.y).min(window.max.x + value(2, 1));
        let (below, above) = (value(1, 2).min(right - bottom), value(2, 1).min(top - left));
        let corners = [
            (left, bottom),
            (bottom + below, bottom),
            (right, right - below),
            (right, top),
            (top - above, top),
            (left, left + above),
        ];

        let size = window.size();
        let slack = 1e-9 * size.x.min(size.y) + 4.0 * f64::EPSILON * window.max.x.max(window.max.y);
        let lies_on = |(x, y): (f64, f64), (row, column): (usize, usize)| {
            ([0.0, x, y][row] - [0.0, x, y][column] - value(row, column)).abs() <= slack
        };
        let border = |ends: &[(f64, f64)]| {
            let is_strict =
                |&side: &(usize, usize)| self.0[side.0][side.1].is_strict && ends.iter().all(|&end| lies_on(end, side));
            if ends.iter().all(|end| end.0 >= window.max.x - slack)
                || ends.iter().all(|end| end.1 >= window.max.y - slack)
            {
                Border::Cut
            } else if SIDES.iter().any(is_strict) {
                Border::Strict
            } else {
                Border::Closed
            }
        };
        let share = |(x, y): (f64, f64)| Point::new((x - window.min.x) / size.x, (y - window.min.y) / size.y);

        let mut distinct: Vec<(f64, f64)> = Vec::new();
        for corner in corners {
            if distinct.iter().all(|seen| (seen.0 - corner.0).abs().max((seen.1 - corner.1).abs()) > slack) {
                distinct.push(corner);
            }
        }
        let count = distinct.len();
        let side = |index: usize| {
            let ends = [distinct[index], distinct[(index + 1) % count]];
            (share(ends[0]), share(ends[1]), border(&ends))
        };
        Polygon {
            corners: distinct.iter().map(|&corner| (share(corner), border(&[corner]))).collect(),
            sides: (0..if count > 2 { count } else { count - 1 }).map(side).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Border::{Closed, Cut, Strict};
    use super::*;

    const NONE: f64 = f64::INFINITY;

    /// The corners in tenths of a window from 0 to 10, and the sides' borders.
    fn shape(values: [[f64; 3]; 3], strict: &[(usize, usize)]) -> (Vec<(f64, f64, Border)>, Vec<Border>) {
        let bound = |row: usize, column: usize| Bound {
            value: values[row][column],
            is_strict: strict.contains(&(row, column)),
        };
        let shadow = Shadow([0, 1, 2].map(|row| [0, 1, 2].map(|column| bound(row, column))));
        let polygon = shadow.polygon(Rect { min: Point::default(), max: Point::new(10.0, 10.0) });
        let corners =
            polygon.corners.iter().map(|(at, border)| ((at.x * 10.0).round(), (at.y * 10.0).round(), *border));
        (corners.collect(), polygon.sides.iter().map(|side| side.2).collect())
    }

    #[test]
    fn a_strict_bound_dashes_its_side_and_opens_its_corners() {
        // 1 ≤ x < 5, 0 ≤ y ≤ 4, x − y ≤ 3, y − x ≤ 1.
        let (corners, sides) = shape([[0.0, -1.0, 0.0], [5.0, 0.0, 3.0], [4.0, 1.0, 0.0]], &[(1, 0)]);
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
    fn a_point_has_no_side_and_a_segment_has_one() {
        assert_eq!(shape([[0.0; 3]; 3], &[]), (vec![(0.0, 0.0, Closed)], vec![]));
        // 0 ≤ x = y < 2.
        let segment = shape([[0.0; 3], [2.0, 0.0, 0.0], [2.0, 0.0, 0.0]], &[(1, 0), (2, 0)]);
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
