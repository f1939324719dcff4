//! The cost function of the routing.
//!
//! It takes the obstacles around one part of the picture, and gives the cost of a line or a label among them. No cost
//! is negative, so a sum that has reached a limit need not be finished.

use super::obstacle::{Obstacle, ObstacleKind};
use crate::geometry::{Body, Point, Rect, Segment};

// These are the costs of what makes a picture hard to read.
const CROSSING: f64 = 45.0;
const LINE_THROUGH_LOCATION: f64 = 600.0;
const LINE_THROUGH_LABEL: f64 = 70.0;
const COVERED_LABEL: f64 = 160.0;
const LABEL_NEAR_LOCATION: f64 = 4.0;
const LABEL_NEAR_LINE_OR_LABEL: f64 = 12.0;

/// Lines nearer than this to each other, or to a location, begin to read as one.
const CLEARANCE: f64 = 16.0;
// These are the costs of each pixel by which a line lacks that clearance. Its ends need their room most.
const CROWDING_LOCATION: f64 = 5.0;
const CROWDING_AT_END: f64 = 4.0;
const CROWDING_ON_THE_WAY: f64 = 2.0;

/// A line this near to a location or a label looks as if it touched it.
const LINE_MARGIN: f64 = 3.0;
/// Anything this near to a label looks as if it touched it.
const LABEL_MARGIN: f64 = 2.0;
/// A label might be thought to belong to anything this near.
const LABEL_REACH: f64 = 10.0;
/// Within this distance of their branch point, lines are close to each other by necessity.
const BRANCH_POINT_REACH: f64 = 24.0;

/// The obstacles near the part that is being routed.
pub struct Surroundings {
    /// A search pushes the pieces of the shape that it is trying, and takes them off again.
    pub obstacles: Vec<Obstacle>,
}

/// What a line joins, and so may touch at no cost.
#[derive(Clone, Copy)]
pub struct Ends<'a> {
    pub bodies: &'a [Body],
    /// The point where it starts together with other lines.
    pub branch_point: Option<Point>,
}

impl Ends<'_> {
    fn is_near_branch_point(&self, point: Point, reach: f64) -> bool {
        self.branch_point.is_some_and(|branch_point| branch_point.distance(point) <= reach)
    }
}

impl Surroundings {
    /// Those of the obstacles that reach into `region`.
    pub fn within<'a>(region: Rect, obstacles: impl IntoIterator<Item = &'a Obstacle>) -> Self {
        Self { obstacles: obstacles.into_iter().filter(|obstacle| obstacle.bounds.meets(region)).cloned().collect() }
    }

    fn near(&self, region: Rect) -> impl Iterator<Item = &Obstacle> {
        self.obstacles.iter().filter(move |obstacle| obstacle.bounds.meets(region))
    }

    /// The cost of a polyline. Counting stops once it has reached `limit`.
    pub fn line_cost(&self, line: &[Point], ends: Ends, limit: f64) -> f64 {
        let region = Rect::holding(line.iter().copied()).grown(CLEARANCE);
        let mut cost = 0.0;
        for obstacle in self.near(region) {
            cost += match &obstacle.kind {
                ObstacleKind::Location(body) if ends.bodies.contains(body) => 0.0,
                ObstacleKind::Location(body) => cost_of_passing_location(line, *body),
                ObstacleKind::Line(other) => cost_of_passing_line(line, ends, other, obstacle.bounds),
                ObstacleKind::Label => cost_of_passing_label(line, obstacle.bounds),
            };
            if cost >= limit {
                break;
            }
        }
        cost
    }

    /// The cost of a label in `rect` that belongs to the line or the rim through `anchor`.
    pub fn label_cost(&self, rect: Rect, anchor: Point) -> f64 {
        let touching = rect.grown(LABEL_MARGIN);
        let nearby = rect.grown(LABEL_REACH);
        let mut cost = 0.0;
        for obstacle in self.near(nearby) {
            if obstacle.touches(touching) {
                cost += if obstacle.is_line() { LINE_THROUGH_LABEL } else { COVERED_LABEL };
            } else if !passes_through(obstacle, anchor) && obstacle.touches(nearby) {
                let is_location = matches!(obstacle.kind, ObstacleKind::Location(_));
                cost += if is_location { LABEL_NEAR_LOCATION } else { LABEL_NEAR_LINE_OR_LABEL };
            }
        }
        cost
    }
}

/// Whether the anchor is on this line or rim. A polyline only approximates its curve, and so gets more leeway.
fn passes_through(obstacle: &Obstacle, anchor: Point) -> bool {
    match &obstacle.kind {
        ObstacleKind::Line(points) => anchor.distance_to_line(points) < 2.0,
        ObstacleKind::Location(body) => body.distance(anchor) < 1.0,
        ObstacleKind::Label => false,
    }
}

fn cost_of_passing_location(line: &[Point], body: Body) -> f64 {
    let gap = Segment::all_of(line).map(|segment| body.distance_to_segment(segment)).fold(f64::INFINITY, f64::min);
    if gap < LINE_MARGIN { LINE_THROUGH_LOCATION } else { CROWDING_LOCATION * lack_of_clearance(gap) }
}

fn cost_of_passing_label(line: &[Point], label: Rect) -> f64 {
    let touching = label.grown(LINE_MARGIN);
    if Segment::all_of(line).any(|segment| touching.meets_segment(segment)) { LINE_THROUGH_LABEL } else { 0.0 }
}

/// The cost of crossing another line, and of running close to it.
fn cost_of_passing_line(line: &[Point], ends: Ends, other: &[Point], other_bounds: Rect) -> f64 {
    let region = other_bounds.grown(CLEARANCE);
    let mut cost = 0.0;
    for segment in Segment::all_of(line).filter(|&segment| region.meets_segment(segment)) {
        // Lines that start at one point may seem to cross there, by rounding.
        let is_at_start = ends.is_near_branch_point(segment.start, 1.0) || ends.is_near_branch_point(segment.end, 1.0);
        if !is_at_start && Segment::all_of(other).any(|piece| segment.crosses(piece)) {
            cost += CROSSING;
        }
    }
    for (index, &point) in line.iter().enumerate() {
        if region.contains(point) && !ends.is_near_branch_point(point, BRANCH_POINT_REACH) {
            let is_end = index == 0 || index + 1 == line.len();
            let weight = if is_end { CROWDING_AT_END } else { CROWDING_ON_THE_WAY };
            cost += weight * lack_of_clearance(point.distance_to_line(other));
        }
    }
    cost
}

fn lack_of_clearance(gap: f64) -> f64 {
    (CLEARANCE - gap).max(0.0)
}
