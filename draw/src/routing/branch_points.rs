//! The places that are tried for an edge's branch point.
//!
//! It takes an edge that forks, and gives candidates: preferably towards the targets, and as far from the source as
//! leaves room for the labels before and after the point.

use index_vec::IndexVec;

use super::candidate::Candidate;
use crate::diagram::{DiagramEdge, Vertex};
use crate::geometry::{Body, Point};

/// The turns from the mean direction of the targets that are tried, in degrees.
const TURNS: [f64; 10] = [0.0, -25.0, 25.0, -50.0, 50.0, -90.0, 90.0, -135.0, 135.0, 180.0];
const COST_PER_DEGREE: f64 = 0.5;

/// The directions of this many of the targets themselves are tried too.
const MOST_DIRECT: usize = 3;
/// Above this cosine, two directions are as good as the same.
const SAME_DIRECTION: f64 = 0.999;
/// A branch that runs level or upright from the source to its target looks better than any other.
const ALIGNED_COST: f64 = -3.0;
const SLANTED_COST: f64 = 4.0;

/// The multiples of the best distance that are tried, each with its cost.
const SCALES: [(f64, f64); 3] = [(1.0, 0.0), (0.65, 14.0), (1.4, 16.0)];

/// The candidates for the branch point of `edge`.
pub fn candidates(edge: &DiagramEdge, bodies: &IndexVec<Vertex, Body>) -> Vec<Candidate<Point>> {
    let mut candidates = Vec::new();
    for Candidate { cost, shape: direction } in directions(edge, bodies) {
        let rim = bodies[edge.source].rim(direction);
        let distance = best_distance(edge, bodies, direction);
        for (scale, scale_cost) in SCALES {
            candidates.push(Candidate::new(cost + scale_cost, rim + direction * (distance * scale)));
        }
    }
    candidates
}

/// The unit vectors along which the shared line may leave the source.
fn directions(edge: &DiagramEdge, bodies: &IndexVec<Vertex, Body>) -> Vec<Candidate<Point>> {
    let source = bodies[edge.source].centre;
    let to_targets: Vec<Point> =
        edge.onward_branches().map(|branch| (bodies[branch.target].centre - source).unit()).collect();
    let mean = to_targets.iter().fold(Point::default(), |sum, &direction| sum + direction).unit();
    let mut directions = Vec::new();
    for turn in TURNS {
        directions.push(Candidate::new(COST_PER_DEGREE * turn.abs(), mean.turned(turn)));
    }
    for &direction in to_targets.iter().take(MOST_DIRECT) {
        if direction.dot(mean) < SAME_DIRECTION {
            let is_aligned = direction.x * direction.y == 0.0;
            directions.push(Candidate::new(if is_aligned { ALIGNED_COST } else { SLANTED_COST }, direction));
        }
    }
    directions
}

/// The length of the shared line. Where room is short, it and each branch share that room as their labels need it.
fn best_distance(edge: &DiagramEdge, bodies: &IndexVec<Vertex, Body>, direction: Point) -> f64 {
    const LABEL_PADDING: f64 = 30.0;
    /// A line needs this much even without a label.
    const LEAST_NEED: f64 = 60.0;
    const SPARE: f64 = 20.0;
    const SHORTEST: f64 = 34.0;

    let need = |label_size: Point| (label_size.extent_along(direction) + LABEL_PADDING).max(LEAST_NEED);
    let shared_need = need(edge.shared_text.as_ref().map_or(Point::default(), |text| text.size()));
    let rim = bodies[edge.source].rim(direction);
    let mut distance = shared_need + SPARE;
    for branch in edge.onward_branches() {
        let room = bodies[branch.target].distance(rim);
        distance = distance.min(room * shared_need / (shared_need + need(branch.text.size()) + SPARE));
    }
    distance.max(SHORTEST)
}
