//! Points and their arithmetic. A point that is converted from a model's coordinates is always finite.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::px::Px;

/// The coordinates that the layout or a gesture gives to a location are multiples of this.
pub const SNAP: f64 = 10.0;

/// A length below this counts as zero, and is never divided by.
pub(super) const NEGLIGIBLE: f64 = 1e-9;

/// The geometry is accurate up to this far from the origin.
const LARGEST_COORDINATE: f64 = 1e6;

/// A position, a displacement, or a width and a height. It displays as `x,y`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The distance to the right.
    pub x: f64,
    /// The distance downward.
    pub y: f64,
}

impl Point {
    /// The unit vector that points right.
    pub const RIGHT: Self = Self::new(1.0, 0.0);

    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at this angle. On the screen 0° is right, 90° is down, and 270° is up.
    pub fn heading(degrees: f64) -> Self {
        Self::RIGHT.turned(degrees)
    }

    /// The scalar product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The cross product, whose sign tells on which side of this vector `other` lies.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The Euclidean length.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The Euclidean distance.
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction with length one. The zero vector points right.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length < NEGLIGIBLE { Self::RIGHT } else { self * (1.0 / length) }
    }

    /// This vector after a quarter turn to the left, as seen on the screen.
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// This vector after a clockwise turn, as seen on the screen.
    pub fn turned(self, degrees: f64) -> Self {
        let (sin, cos) = libm::sincos(degrees.to_radians());
        Self::new(self.x * cos - self.y * sin, self.x * sin + self.y * cos)
    }

    /// The point that lies this share of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// How far a rectangle of this size extends along a unit vector.
    pub fn extent_along(self, direction: Self) -> f64 {
        self.x * direction.x.abs() + self.y * direction.y.abs()
    }
}

/// The nearest point whose coordinates are multiples of [`SNAP`].
pub fn snapped(point: Point) -> Point {
    Point::new((point.x / SNAP).round(), (point.y / SNAP).round()) * SNAP
}

impl From<Point> for (f64, f64) {
    fn from(point: Point) -> Self {
        (point.x, point.y)
    }
}

impl From<(f64, f64)> for Point {
    /// Keeps a position from a model within the range where the geometry is accurate.
    fn from((x, y): (f64, f64)) -> Self {
        Self::new(within_range(x), within_range(y))
    }
}

fn within_range(coordinate: f64) -> f64 {
    if coordinate.is_nan() { 0.0 } else { coordinate.clamp(-LARGEST_COORDINATE, LARGEST_COORDINATE) }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{},{}", Px(self.x), Px(self.y))
    }
}
