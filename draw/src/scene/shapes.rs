//! The shapes of locations and edges.
//!
//! A plain edge is one arrow. An edge with several branches is a shared line from its source to its branch point, and
//! an arrow from there for each branch.

use loopfold_model::outline::BranchRef;

use super::label::Label;
use crate::geometry::{Arrow, Body, Path, Point};

/// The radius of the dot at a branch point.
pub const DOT_RADIUS: f64 = 3.6;
/// How far inside its rim a final location has its second ring.
pub const RING_INSET: f64 = 4.0;

/// A location as it is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct LocationShape {
    /// Its number in the outline.
    pub index: usize,
    /// Its circle or box.
    pub body: Body,
    /// Its name, within the body.
    pub name: Label,
    /// Its invariant, and remarks such as `urgent`, beside the body.
    pub caption: Option<Label>,
    /// The arrow into an initial location.
    pub entry: Option<Arrow>,
    /// Whether it has a second ring.
    pub is_final: bool,
    /// Whether some of its branches lead out of the neighbourhood.
    pub has_hidden_branches: bool,
}

/// An edge as it is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct EdgeShape {
    /// Its number in the outline.
    pub index: usize,
    /// The location that it leaves.
    pub source: usize,
    /// The line to the branch point. An edge with one branch has none.
    pub shared_line: Option<SharedLine>,
    /// The branches that are shown, of which there is at least one.
    pub branches: Vec<BranchShape>,
}

/// The part of an edge that its branches have in common.
#[derive(Clone, Debug, PartialEq)]
pub struct SharedLine {
    /// The line from the source's rim to the branch point.
    pub path: Path,
    /// The edge's action and guard.
    pub label: Option<Label>,
}

/// A branch as it is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct BranchShape {
    /// Its number within its edge.
    pub index: usize,
    /// The location that it leads to.
    pub target: usize,
    /// The arrow from the branch point, or else from the source's rim, to the target's rim.
    pub arrow: Arrow,
    /// Its weight and updates, after the action and the guard if there is no shared line.
    pub label: Option<Label>,
}

impl EdgeShape {
    /// The point where its branches part, if it has several.
    pub fn branch_point(&self) -> Option<Point> {
        self.shared_line.as_ref().map(|line| line.path.at(1.0))
    }

    /// The branch point, or the middle of an edge that has none.
    pub fn middle(&self) -> Point {
        self.branch_point().unwrap_or_else(|| self.branches[0].arrow.path.at(0.5))
    }

    /// The point that a new branch is dragged from.
    pub fn branch_handle(&self) -> Point {
        /// On a plain edge the handle is off the middle, which is left for bending the edge.
        const PLACE: f64 = 0.28;
        self.branch_point().unwrap_or_else(|| self.branches[0].arrow.path.at(PLACE))
    }

    /// The outline's name for each of its branches.
    pub fn branch_refs(&self) -> impl Iterator<Item = BranchRef> {
        self.branches.iter().map(|branch| BranchRef { edge: self.index, branch: branch.index })
    }

    /// The labels of the shared line and of each branch.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        let shared = self.shared_line.iter().map(|line| &line.label);
        shared.chain(self.branches.iter().map(|branch| &branch.label)).flatten()
    }

    /// The same labels as [`Self::labels`] gives, in the same order.
    pub(crate) fn labels_mut(&mut self) -> impl Iterator<Item = &mut Label> {
        let shared = self.shared_line.iter_mut().map(|line| &mut line.label);
        shared.chain(self.branches.iter_mut().map(|branch| &mut branch.label)).flatten()
    }

    /// A polyline along the shared line, and one along each branch.
    pub fn lines(&self) -> impl Iterator<Item = Vec<Point>> {
        let shared = self.shared_line.iter().map(|line| line.path.points());
        shared.chain(self.branches.iter().map(|branch| branch.arrow.points()))
    }
}
