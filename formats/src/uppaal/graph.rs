//! An UPPAAL template as it is drawn: transitions between locations and branch points.
//!
//! UPPAAL has no edge with several branches. It draws one as a transition into a branch point, and a transition out of
//! that for each branch.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::automaton::Point;
use loopfold_model::{LocationId, Span};

use super::labels::Labels;

define_index_type! {
    /// A branch point of a template.
    pub struct BranchPointId = u32;
}

/// Where a transition starts or ends.
#[derive(Clone, Copy)]
pub enum Node {
    Location(LocationId),
    BranchPoint(BranchPointId),
}

pub struct Transition {
    pub target: Node,
    pub labels: Labels,
    /// The points that it passes through in the drawing.
    pub nails: Vec<Point>,
    pub span: Span,
}

pub struct BranchPoint {
    pub position: Option<Point>,
    /// The transitions that leave it.
    pub exits: Vec<Transition>,
}

#[derive(Default)]
pub struct Graph {
    pub branch_points: IndexVec<BranchPointId, BranchPoint>,
    /// The transitions that leave a location, each with that location.
    pub departures: Vec<(LocationId, Transition)>,
}
