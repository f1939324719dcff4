//! The shape of a location, and distances from its rim. A distance is negative inside the shape.

use super::point::Point;
use super::rect::Rect;
use super::segment::Segment;

/// The shape of a location: a circle, which a long name stretches to a box with rounded corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Body {
    /// The location's position.
    pub centre: Point,
    /// The width and the height, each of which is at least twice the radius.
    pub size: Point,
    /// The radius of the circle, or of the box's corners.
    pub radius: f64,
}

impl Body {
    /// The least rectangle that holds it.
    pub fn bounds(self) -> Rect {
        Rect::around(self.centre, self.size)
    }

    /// This body with its rim moved outward, or inward if `margin` is negative.
    pub fn grown(self, margin: f64) -> Self {
        Self { centre: self.centre, size: self.size + Point::new(margin, margin) * 2.0, radius: self.radius + margin }
    }

    /// The body is everything within `radius` of this rectangle. For a circle it is the centre.
    pub(crate) fn inner_rect(self) -> Rect {
        Rect::around(self.centre, self.grown(-self.radius).size)
    }

    /// How far outside the rim the point is.
    pub fn distance(self, point: Point) -> f64 {
        self.inner_rect().nearest_to(point).distance(point) - self.radius
    }

    /// How far outside the rim the nearest point of the rectangle is.
    pub fn distance_to_rect(self, rect: Rect) -> f64 {
        self.distance(rect.nearest_to(self.centre))
    }

    /// How far outside the rim the segment passes. This is exact for a circle, and an estimate from above for a box.
    pub fn distance_to_segment(self, segment: Segment) -> f64 {
        let facing = self.inner_rect().nearest_to(segment.nearest_to(self.centre));
        self.distance(segment.nearest_to(facing))
    }

    /// The point of the rim that faces along this unit vector.
    pub fn rim(self, direction: Point) -> Point {
        let far_outside = self.centre + direction * self.size.x.max(self.size.y);
        self.inner_rect().nearest_to(far_outside) + direction * self.radius
    }
}
