//! The paths that are tried for a branch.
//!
//! It takes the ends of a branch, and gives candidates with what each costs by itself, whatever is in its way. A path
//! runs from inside its source, or from a branch point, to inside its target, and is cut at the rims later.

use super::candidate::Candidate;
use super::labels::PREFERRED_SIDE;
use crate::geometry::{Body, Curve, Path, Point};

/// The only path for a branch whose bends the model gives.
pub fn through_bends(start: Point, bends: &[Point], end: Point) -> Vec<Candidate<Path>> {
    vec![Candidate::new(0.0, Path::through(&[&[start], bends, &[end]].concat()))]
}

/// The only path for a loop whose one bend the model gives.
pub fn self_loop_through(body: Body, apex: Point) -> Vec<Candidate<Path>> {
    vec![Candidate::new(0.0, Path::self_loop(body.inner_rect().nearest_to(apex), apex))]
}

/// Loops of several sizes on every side of a location.
pub fn self_loops(body: Body) -> Vec<Candidate<Path>> {
    /// The sides, in degrees, from the best to the worst. The best is the top.
    const ANGLES: [f64; 8] = [270.0, 90.0, 0.0, 180.0, 315.0, 225.0, 45.0, 135.0];
    const COST_PER_RANK: f64 = 4.0;
    const HEIGHT: f64 = 44.0;
    /// A larger loop can go around a smaller one and its label.
    const SCALES: [f64; 3] = [1.0, 1.9, 2.8];
    const COST_PER_SCALE: f64 = 50.0;

    let mut candidates = Vec::new();
    for (rank, angle) in ANGLES.into_iter().enumerate() {
        let direction = Point::heading(angle);
        let rim = body.rim(direction);
        for scale in SCALES {
            let path = Path::self_loop(rim - direction * body.radius, rim + direction * (scale * HEIGHT));
            candidates.push(Candidate::new(COST_PER_RANK * rank as f64 + COST_PER_SCALE * (scale - 1.0), path));
        }
    }
    candidates
}

/// The arc with the given bulge, at no cost, and arcs that bulge further to either side of it.
pub fn arcs(start: Point, end: Point, bulge: f64) -> Vec<Candidate<Path>> {
    const DEPTHS: [f64; 6] = [18.0, 36.0, 58.0, 84.0, 116.0, 160.0];
    const COST_PER_DEPTH: f64 = 0.3;
    /// Bulging downward is a little cheaper, because loops prefer the top.
    const DOWNWARD_COST: f64 = 14.0;
    const UPWARD_COST: f64 = 15.0;

    let downward = if (end - start).left().y > 0.0 { 1.0 } else { -1.0 };
    let mut candidates = vec![Candidate::new(0.0, Path::arc(start, end, bulge))];
    for depth in DEPTHS {
        for (side, side_cost) in [(downward, DOWNWARD_COST), (-downward, UPWARD_COST)] {
            let path = Path::arc(start, end, bulge + side * depth);
            candidates.push(Candidate::new(side_cost + COST_PER_DEPTH * depth, path));
        }
    }
    candidates
}

/// Paths from a branch point back to the edge's own source, on either side of the shared line.
pub fn back_to_source(source: Body, branch_point: Point) -> Vec<Candidate<Path>> {
    const HEIGHTS: [f64; 4] = [72.0, 105.0, 140.0, 180.0];
    const COST_PER_HEIGHT: f64 = 0.5;
    const OTHER_SIDE_COST: f64 = 6.0;
    // The control points lie ahead of the curve's ends, and are lifted to one side by these shares of the height.
    const FIRST_AHEAD_PER_HEIGHT: f64 = 0.45;
    const FIRST_LIFT: f64 = 0.9;
    const SECOND_AHEAD: f64 = 8.0;
    const SECOND_LIFT: f64 = 1.3;

    let heading = (branch_point - source.centre).unit();
    let preferred = if heading.left().dot(PREFERRED_SIDE) >= 0.0 { 1.0 } else { -1.0 };
    let end = source.inner_rect().nearest_to(branch_point);
    let mut candidates = Vec::new();
    for height in HEIGHTS {
        for (side, side_cost) in [(preferred, 0.0), (-preferred, OTHER_SIDE_COST)] {
            let lift = heading.left() * (side * height);
            // The curve carries on from the shared line, turns, and comes down on the source from the side.
            let first_control = branch_point + heading * (FIRST_AHEAD_PER_HEIGHT * height) + lift * FIRST_LIFT;
            let second_control = end + heading * SECOND_AHEAD + lift * SECOND_LIFT;
            let curve = Curve { start: branch_point, first_control, second_control, end };
            candidates.push(Candidate::new(side_cost + COST_PER_HEIGHT * (height - HEIGHTS[0]), curve.into()));
        }
    }
    candidates
}

/// Paths from a branch point to a location other than the edge's source. The arguments are their centres.
pub fn onward(source: Point, branch_point: Point, target: Point) -> Vec<Candidate<Path>> {
    /// A branch should carry on from the shared line. It may turn freely while the cosine of the angle is above this.
    const FREE_TURN: f64 = 0.3;
    const COST_PER_TURN: f64 = 60.0;
    const COST_PER_DETOUR: f64 = 0.1;
    /// Below this cosine, the target lies behind the branch point.
    const BEHIND: f64 = -0.6;

    let heading = (branch_point - source).unit();
    let detour = source.distance(branch_point) + branch_point.distance(target) - source.distance(target);
    let mut candidates = arcs(branch_point, target, 0.0);
    for candidate in &mut candidates {
        let cosine = candidate.shape.direction(0.0).dot(heading);
        candidate.cost += COST_PER_TURN * (FREE_TURN - cosine).max(0.0);
        candidate.cost += COST_PER_DETOUR * detour;
    }
    if (target - branch_point).unit().dot(heading) < BEHIND {
        candidates.extend(u_turns(branch_point, heading, target));
    }
    candidates
}

/// Paths that leave `start` along `heading`, swing out, and run back to `end` past whatever lies between.
fn u_turns(start: Point, heading: Point, end: Point) -> Vec<Candidate<Path>> {
    const HEIGHTS: [f64; 4] = [90.0, 125.0, 165.0, 215.0];
    const COST_PER_HEIGHT: f64 = 0.2;
    const UPWARD_COST: f64 = 2.0;
    /// The first control point lies this far ahead of the start.
    const FIRST_AHEAD: f64 = 35.0;
    /// The second lies this share of the way from the end to the start.
    const SECOND_INSET: f64 = 0.22;

    let back = end - start;
    let mut candidates = Vec::new();
    for height in HEIGHTS {
        for side in [1.0, -1.0] {
            let lift = back.unit().left() * (side * height);
            let first_control = start + heading * FIRST_AHEAD + lift;
            let second_control = end - back * SECOND_INSET + lift;
            let cost = COST_PER_HEIGHT * height + if lift.y < 0.0 { UPWARD_COST } else { 0.0 };
            candidates.push(Candidate::new(cost, Curve { start, first_control, second_control, end }.into()));
        }
    }
    candidates
}
