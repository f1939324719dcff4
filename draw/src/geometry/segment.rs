//! Straight segments, and polylines made of them. Curves are tested for collisions as polylines.

use super::point::{NEGLIGIBLE, Point};

/// The straight line between two points, which may coincide.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// One end.
    pub start: Point,
    /// The other end.
    pub end: Point,
}

impl Segment {
    /// The segment between these points.
    pub fn new(start: Point, end: Point) -> Self {
        Self { start, end }
    }

    /// The segments between each point of a polyline and the next.
    pub fn all_of(polyline: &[Point]) -> impl Iterator<Item = Self> {
        polyline.windows(2).map(|pair| Self::new(pair[0], pair[1]))
    }

    /// The displacement from its start to its end.
    pub fn vector(self) -> Point {
        self.end - self.start
    }

    /// Its point that is nearest to `point`.
    pub fn nearest_to(self, point: Point) -> Point {
        let along = self.vector();
        let share = (point - self.start).dot(along) / along.dot(along).max(NEGLIGIBLE);
        self.start.towards(self.end, share.clamp(0.0, 1.0))
    }

    /// The square of its distance from `point`.
    pub fn squared_distance(self, point: Point) -> f64 {
        let offset = point - self.nearest_to(point);
        offset.dot(offset)
    }

    /// Whether the two cross at a point that is an end of neither.
    pub fn crosses(self, other: Self) -> bool {
        self.separates_ends_of(other) && other.separates_ends_of(self)
    }

    fn separates_ends_of(self, other: Self) -> bool {
        let side = |point: Point| self.vector().cross(point - self.start);
        side(other.start) * side(other.end) < 0.0
    }
}

impl Point {
    /// How far it is from the polyline through these points.
    pub fn distance_to_line(self, polyline: &[Self]) -> f64 {
        let squares = Segment::all_of(polyline).map(|segment| segment.squared_distance(self));
        squares.fold(f64::INFINITY, f64::min).sqrt()
    }
}
