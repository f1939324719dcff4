//! Rectangles whose sides are level and upright. Each includes its border.

use super::point::Point;
use super::segment::Segment;

/// A rectangle, given by two of its corners.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The top left corner.
    pub min: Point,
    /// The bottom right corner.
    pub max: Point,
}

impl Rect {
    /// The rectangle with this centre and size.
    pub fn around(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    /// The least rectangle that holds the points. With no points it is the origin.
    pub fn holding(points: impl IntoIterator<Item = Point>) -> Self {
        Self::union_of(points.into_iter().map(Self::at))
    }

    /// The least rectangle that holds all of these. With none it is the origin.
    pub fn union_of(rects: impl IntoIterator<Item = Self>) -> Self {
        rects.into_iter().reduce(Self::union).unwrap_or_default()
    }

    fn at(point: Point) -> Self {
        Self { min: point, max: point }
    }

    /// Its width and height.
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The point midway between its corners.
    pub fn centre(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    /// This rectangle with a margin on every side.
    pub fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// This rectangle, moved by `offset`.
    pub fn moved(self, offset: Point) -> Self {
        Self { min: self.min + offset, max: self.max + offset }
    }

    /// The least rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// Whether the point is inside or on the border.
    pub fn contains(self, point: Point) -> bool {
        self.meets(Self::at(point))
    }

    /// Whether the two have a point in common.
    pub fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    /// Whether it has a point in common with the segment.
    ///
    /// By the separating axis theorem, the two are apart only if they are so along x, along y, or along the segment's
    /// normal.
    pub fn meets_segment(self, segment: Segment) -> bool {
        if !self.meets(Self::at(segment.start).union(Self::at(segment.end))) {
            return false;
        }
        let normal = segment.vector().left();
        let half_size = self.size() * 0.5;
        normal.dot(self.centre() - segment.start).abs() <= half_size.extent_along(normal)
    }

    /// Its point that is nearest to `point`, which is `point` itself if that is inside.
    pub fn nearest_to(self, point: Point) -> Point {
        Point::new(point.x.max(self.min.x).min(self.max.x), point.y.max(self.min.y).min(self.max.y))
    }
}
