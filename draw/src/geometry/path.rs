//! Smooth lines, made of cubic Bézier curves.
//!
//! A path is built from the points that it joins, and gives points along itself and parts of itself. It always has at
//! least one curve, and each curve starts where the one before it ends.

use std::fmt;

use super::body::Body;
use super::curve::Curve;
use super::point::Point;

/// A line of one or more curves. It displays as SVG path data.
///
/// A *place* on it is a number from 0 to 1, of which each curve has an equal share.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    /// The curves, from the path's start to its end.
    pub curves: Vec<Curve>,
}

impl From<Curve> for Path {
    fn from(curve: Curve) -> Self {
        Self { curves: vec![curve] }
    }
}

impl Path {
    /// A single curve, from its start, its two control points and its end.
    pub fn curve(points: [Point; 4]) -> Self {
        Curve::from(points).into()
    }

    /// An arc whose middle lies `bulge` to the left of the straight line.
    pub fn arc(start: Point, end: Point, bulge: f64) -> Self {
        /// A deep arc is rounder with its control points further apart.
        const SPREAD_PER_DEPTH: f64 = 0.6;

        // When both control points move aside, the middle moves only three quarters as far.
        let lift = (end - start).unit().left() * (bulge * 4.0 / 3.0);
        let spread = SPREAD_PER_DEPTH * bulge.abs() / start.distance(end).max(1.0);
        let inset = (1.0 / 3.0 - spread).max(0.0);
        let first_control = start.towards(end, inset) + lift;
        let second_control = end.towards(start, inset) + lift;
        Curve { start, first_control, second_control, end }.into()
    }

    /// A loop that leaves `base`, turns at `apex`, and comes back.
    pub fn self_loop(base: Point, apex: Point) -> Self {
        /// A loop grows wider with its height, up to this height of its control points.
        const WIDEST_AT: f64 = 110.0;
        const WIDTH_PER_HEIGHT: f64 = 0.8;

        // As in an arc, the curve gets three quarters as far as its control points.
        let outward = (apex - base) * (4.0 / 3.0);
        let sideways = outward.unit().left() * outward.length().min(WIDEST_AT) * WIDTH_PER_HEIGHT;
        let first_control = base + outward + sideways;
        let second_control = base + outward - sideways;
        Curve { start: base, first_control, second_control, end: base }.into()
    }

    /// A smooth line through at least two points.
    pub fn through(points: &[Point]) -> Self {
        debug_assert!(points.len() >= 2, "a line needs two ends");
        Self { curves: (0..points.len() - 1).map(|index| smooth_curve(points, index)).collect() }
    }

    /// The point at this place.
    pub fn at(&self, place: f64) -> Point {
        let (index, t) = self.locate(place);
        self.curves[index].at(t)
    }

    /// The unit vector along which the line runs at this place.
    pub fn direction(&self, place: f64) -> Point {
        const STEP: f64 = 0.005;
        (self.at(place + STEP) - self.at(place - STEP)).unit()
    }

    /// A polyline that follows the line closely enough to stand for it in tests for collisions.
    pub fn points(&self) -> Vec<Point> {
        const SEGMENT_LENGTH: f64 = 18.0;
        const FEWEST_SEGMENTS: usize = 3;
        const MOST_SEGMENTS: usize = 16;
        const EXTRA_PER_BEND: usize = 4;

        let length: f64 = self.curves.iter().map(Curve::control_length).sum();
        let for_length = ((length / SEGMENT_LENGTH) as usize).clamp(FEWEST_SEGMENTS, MOST_SEGMENTS);
        let count = for_length + EXTRA_PER_BEND * (self.curves.len() - 1);
        (0..=count).map(|step| self.at(step as f64 / count as f64)).collect()
    }

    /// The rest of the line, once it has left this body.
    pub fn leaving(&self, body: Body) -> Self {
        let rim = self.exit(0.0, 1.0, |point| body.distance(point) < 0.0);
        self.between(rim, 1.0)
    }

    /// The curve that holds a place, and its parameter there.
    fn locate(&self, place: f64) -> (usize, f64) {
        let scaled = place.clamp(0.0, 1.0) * self.curves.len() as f64;
        let index = (scaled as usize).min(self.curves.len() - 1);
        (index, scaled - index as f64)
    }

    /// The part between two places.
    pub(super) fn between(&self, from: f64, to: f64) -> Self {
        let (first, first_t) = self.locate(from);
        let (last, last_t) = self.locate(to.max(from));
        let mut curves = Vec::with_capacity(last + 1 - first);
        for index in first..=last {
            let start = if index == first { first_t } else { 0.0 };
            let end = if index == last { last_t } else { 1.0 };
            curves.push(self.curves[index].part(start, end));
        }
        Self { curves }
    }

    /// The first place on the way from `from` to `to` at which `is_inside` fails, or `from` if it never does.
    ///
    /// Coarse steps find a place outside, and bisection then moves it up to the boundary.
    pub(super) fn exit(&self, from: f64, to: f64, is_inside: impl Fn(Point) -> bool) -> f64 {
        const STEPS_PER_CURVE: usize = 8;
        const BISECTIONS: usize = 9;

        let steps = STEPS_PER_CURVE * self.curves.len();
        let place = |step: usize| from + (to - from) * step as f64 / steps as f64;
        let Some(first_outside) = (0..=steps).find(|&step| !is_inside(self.at(place(step)))) else { return from };
        let mut inside = place(first_outside.saturating_sub(1));
        let mut outside = place(first_outside);
        for _ in 0..BISECTIONS {
            let middle = (inside + outside) / 2.0;
            if is_inside(self.at(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        outside
    }
}

/// The curve from `points[index]` to the next point. At a bend it has the tangent that the neighbouring curve has.
fn smooth_curve(points: &[Point], index: usize) -> Curve {
    /// How far a control point is from a bend, as a share of the distance between the curve's ends.
    const AT_BEND: f64 = 0.36;
    /// At an end of the whole line, the control point lies this share of the way to the other one.
    const AT_END: f64 = 0.4;

    let start = points[index];
    let end = points[index + 1];
    let reach = AT_BEND * start.distance(end);
    let second_at_bend = tangent(points, index + 1).map(|tangent| end - tangent * reach);
    let first_control = match tangent(points, index) {
        Some(tangent) => start + tangent * reach,
        None => start.towards(second_at_bend.unwrap_or(end), AT_END),
    };
    let second_control = second_at_bend.unwrap_or(end.towards(first_control, AT_END));
    Curve { start, first_control, second_control, end }
}

/// The direction halfway between those in which a polyline reaches and leaves a point. Its two ends have none.
fn tangent(points: &[Point], index: usize) -> Option<Point> {
    let arriving = points[index] - points[index.checked_sub(1)?];
    let leaving = *points.get(index + 1)? - points[index];
    Some((arriving.unit() + leaving.unit()).unit())
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "M{}", self.curves[0].start)?;
        for curve in &self.curves {
            write!(out, "C{} {} {}", curve.first_control, curve.second_control, curve.end)?;
        }
        Ok(())
    }
}
