//! Finds the lines and labels between locations that are already placed.
//!
//! It takes a diagram and its positions, and gives a shape for each location and each edge. The method is a greedy
//! search with rip-up and reroute. Each part takes the cheapest of a few candidate shapes, given what is drawn so far.
//! In later passes each is taken out and routed again, knowing all of the rest. Last, any label that still touches
//! something moves to the nearest free place, so that no label covers another or a location.
//!
//! Costs are in a common unit of about one pixel of detour. Their values are tuned by the look of the pictures.

mod branch_points;
mod candidate;
mod edge;
mod free_place;
mod keeping;
mod labels;
mod location;
mod obstacle;
mod overlaps;
mod paths;
mod router;
mod surroundings;

pub use free_place::annotate;
pub use router::{Effort, Shapes};

use crate::diagram::{Diagram, Matching, Positions};
use crate::geometry::Point;
use crate::scene::Scene;
use router::Router;

/// Routes all of a diagram.
pub fn route(diagram: &Diagram, positions: &Positions, effort: Effort) -> Shapes {
    let mut router = Router::new(diagram, positions, effort);
    router.route_all();
    router.finish()
}

/// Routes a diagram that an edit has made of that of `earlier`. It keeps the shapes that the edit leaves alone.
pub fn reroute(diagram: &Diagram, positions: &Positions, earlier: &Scene, matching: &Matching) -> Shapes {
    let mut router = Router::new(diagram, positions, Effort::MEDIUM);
    router.keep_undisturbed(earlier, matching);
    router.route_missing();
    router.finish()
}

/// How well some positions can be routed.
pub struct Estimate {
    /// The sum of the edges' costs.
    pub cost: f64,
    /// The width and the height of the picture.
    pub size: Point,
}

/// Routes a diagram with moderate effort, only to judge its positions.
pub fn estimate(diagram: &Diagram, positions: &Positions) -> Estimate {
    let mut router = Router::new(diagram, positions, Effort::MEDIUM);
    router.route_all();
    Estimate { cost: router.cost(), size: router.bounds().size() }
}
