//! Arrows. A path is cut short inside its arrowhead, so that its stroke does not blunt the tip.

use super::body::Body;
use super::path::Path;
use super::point::Point;

const HEAD_LENGTH: f64 = 10.0;
const HEAD_HALF_WIDTH: f64 = 4.0;
/// The distance from the tip to the notch in the back of the head.
const NOTCH_DEPTH: f64 = 0.75 * HEAD_LENGTH;
/// The line ends a little past the notch, so that no gap shows between the two.
const LINE_END_DEPTH: f64 = 0.7 * HEAD_LENGTH;
/// The tip stops this far from a body, on the outside of its stroke.
const TIP_GAP: f64 = 1.0;

/// A line that ends in an arrowhead.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    /// The line, up to the head.
    pub path: Path,
    /// The corners of the head: the tip, a barb, the notch and the other barb.
    pub head: [Point; 4],
}

impl Path {
    /// An arrow along this line, whose tip touches the body that the line ends in.
    pub fn pointing_at(&self, body: Body) -> Arrow {
        let rim = self.exit(1.0, 0.0, |point| body.distance(point) < TIP_GAP);
        self.between(0.0, rim).with_head()
    }

    /// An arrow along this line, whose tip is the line's end.
    pub fn with_head(&self) -> Arrow {
        let tip = self.at(1.0);
        let line_end = self.exit(1.0, 0.0, |point| point.distance(tip) < LINE_END_DEPTH);
        let backward = (self.at(line_end) - tip).unit();
        let base = tip + backward * HEAD_LENGTH;
        let sideways = backward.left() * HEAD_HALF_WIDTH;
        let notch = tip + backward * NOTCH_DEPTH;
        Arrow { path: self.between(0.0, line_end), head: [tip, base + sideways, notch, base - sideways] }
    }
}

impl Arrow {
    /// The point of the head.
    pub fn tip(&self) -> Point {
        self.head[0]
    }

    /// The notch in the back of the head, where the line meets it.
    pub fn notch(&self) -> Point {
        self.head[2]
    }

    /// A polyline along the arrow, up to the tip.
    pub fn points(&self) -> Vec<Point> {
        let mut points = self.path.points();
        points.push(self.tip());
        points
    }

    /// The head, as SVG path data.
    pub fn head_data(&self) -> String {
        let [tip, barb, notch, other_barb] = self.head;
        format!("M{tip}L{barb}L{notch}L{other_barb}Z")
    }
}
