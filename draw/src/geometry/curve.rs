//! One cubic Bézier curve: its points, and its parts. Its parameter runs from 0 at the start to 1 at the end.

use super::point::Point;

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    /// Where it starts.
    pub start: Point,
    /// The point that it leaves its start towards.
    pub first_control: Point,
    /// The point that it reaches its end from.
    pub second_control: Point,
    /// Where it ends.
    pub end: Point,
}

impl From<[Point; 4]> for Curve {
    fn from([start, first_control, second_control, end]: [Point; 4]) -> Self {
        Self { start, first_control, second_control, end }
    }
}

impl Curve {
    pub(super) fn at(&self, t: f64) -> Point {
        self.blossom(t, t, t)
    }

    /// The part between two values of the parameter.
    pub(super) fn part(&self, from: f64, to: f64) -> Self {
        Self {
            start: self.blossom(from, from, from),
            first_control: self.blossom(from, from, to),
            second_control: self.blossom(from, to, to),
            end: self.blossom(to, to, to),
        }
    }

    /// The length of the polyline through its four points, which the curve's own length does not exceed.
    pub(super) fn control_length(&self) -> f64 {
        self.start.distance(self.first_control)
            + self.first_control.distance(self.second_control)
            + self.second_control.distance(self.end)
    }

    /// The curve's blossom, or polar form: de Casteljau's algorithm with its own parameter at each of the three levels.
    fn blossom(&self, r: f64, s: f64, t: f64) -> Point {
        let first = self.start.towards(self.first_control, r);
        let middle = self.first_control.towards(self.second_control, r);
        let last = self.second_control.towards(self.end, r);
        first.towards(middle, s).towards(middle.towards(last, s), t)
    }
}
