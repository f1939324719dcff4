//! The locations, edges and branches of a diagram.
//!
//! Each is made from its counterpart in the outline, whose number it keeps as its `index`. Its labels are typeset, and
//! the positions that the model gives it, its *hints*, are within the geometry's range.

use std::rc::Rc;

use loopfold_model::outline::{Branch, Edge, Location};

use crate::geometry::{Body, Point};
use crate::text::{Role, Text};

/// The radius of a location with a short name, and of the corners of any other.
pub const LOCATION_RADIUS: f64 = 27.0;

/// A branch's bends after this many are ignored.
const MOST_BENDS: usize = 32;

index_vec::define_index_type! {
    /// A location's place in a diagram. In a neighbourhood it differs from the location's number in the outline.
    pub struct Vertex = usize;
    DEFAULT = Vertex::new(0);
}

/// A location that is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct DiagramLocation {
    pub index: usize,
    pub name: Rc<Text>,
    /// The invariant and the remarks, which stand outside the location.
    pub caption: Rc<Text>,
    pub is_initial: bool,
    pub is_final: bool,
    /// Whether some of its branches are left out of the neighbourhood.
    pub has_hidden_branches: bool,
    pub position: Option<Point>,
}

/// An edge that is shown, with those of its branches that are.
#[derive(Clone, Debug, PartialEq)]
pub struct DiagramEdge {
    pub index: usize,
    pub source: Vertex,
    /// The action and the guard of an edge that forks. A plain edge has all of its text on its only branch.
    pub shared_text: Option<Rc<Text>>,
    pub branch_point: Option<Point>,
    pub branches: Vec<DiagramBranch>,
}

/// A branch that is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct DiagramBranch {
    pub index: usize,
    pub target: Vertex,
    pub text: Rc<Text>,
    pub bends: Vec<Point>,
}

impl DiagramLocation {
    pub(super) fn new(index: usize, location: &Location, hidden_branches: usize) -> Self {
        let mut caption = Text::default().with(Role::Invariant, &location.invariant);
        if location.is_urgent {
            caption = caption.with(Role::Remark, "urgent");
        }
        if location.is_committed {
            caption = caption.with(Role::Remark, "committed");
        }
        if hidden_branches > 0 {
            caption = caption.with(Role::Remark, &format!("+{hidden_branches} not shown"));
        }
        Self {
            index,
            name: Text::default().with(Role::Name, &location.name).into(),
            caption: caption.into(),
            is_initial: location.is_initial,
            is_final: location.is_final,
            has_hidden_branches: hidden_branches > 0,
            position: location.position.map(Point::from),
        }
    }

    /// The shape that holds its name, if it stands at `centre`.
    pub fn body(&self, centre: Point) -> Body {
        const DIAMETER: f64 = 2.0 * LOCATION_RADIUS;
        const PADDING: f64 = 18.0;
        /// The first and last lines of a wrapped name must also clear the rounded corners.
        const WRAPPED_PADDING: f64 = 30.0;
        const FINAL_RING_PADDING: f64 = 6.0;
        /// A name keeps its circle if it lacks no more than this of its padding.
        const TOLERANCE: f64 = 10.0;
        const BOX_PADDING: f64 = 8.0;

        let name = self.name.size();
        let is_wrapped = self.name.lines.len() > 1;
        let ring = if self.is_final { FINAL_RING_PADDING } else { 0.0 };
        let width = name.x + ring + if is_wrapped { WRAPPED_PADDING } else { PADDING };
        let size = if !is_wrapped && width <= DIAMETER + TOLERANCE {
            Point::new(DIAMETER, DIAMETER)
        } else {
            Point::new((width + BOX_PADDING).max(DIAMETER), (name.y + PADDING + ring).max(DIAMETER))
        };
        Body { centre, size, radius: LOCATION_RADIUS }
    }

    /// Whether it is drawn as `other` is, if both stand in one place.
    pub fn looks_like(&self, other: &Self) -> bool {
        *self == Self { index: self.index, position: self.position, ..other.clone() }
    }

    /// The width and the height of its body.
    pub fn size(&self) -> Point {
        self.body(Point::default()).size
    }
}

impl DiagramEdge {
    /// The edge with its first `most_branches` branches to locations that have a vertex.
    pub(super) fn new(
        index: usize,
        source: Vertex,
        edge: &Edge,
        vertex_of: impl Fn(usize) -> Option<Vertex>,
        most_branches: usize,
    ) -> Self {
        let mut branches = Vec::new();
        for (index, branch) in edge.branches.iter().enumerate() {
            if branches.len() < most_branches
                && let Some(target) = vertex_of(branch.target.index())
            {
                let text = branch_text(edge, branch).into();
                branches.push(DiagramBranch { index, target, text, bends: bends(branch) });
            }
        }
        let has_shared_line = edge.branches.len() > 1 && !branches.is_empty();
        let shared_text = if has_shared_line { Some(action_and_guard(edge).into()) } else { None };
        Self { index, source, shared_text, branch_point: edge.branch_point.map(Point::from), branches }
    }

    /// Whether it is drawn with a branch point. That is so if it has several branches, even if only one is shown.
    pub fn forks(&self) -> bool {
        self.shared_text.is_some()
    }

    /// The branches that do not lead back to the source.
    pub fn onward_branches(&self) -> impl Iterator<Item = &DiagramBranch> {
        self.branches.iter().filter(|branch| branch.target != self.source)
    }

    /// Its source, and then the target of each branch.
    pub fn ends(&self) -> impl Iterator<Item = Vertex> {
        std::iter::once(self.source).chain(self.branches.iter().map(|branch| branch.target))
    }

    /// The text of its shared line, and then that of each branch.
    pub fn texts(&self) -> impl Iterator<Item = &Rc<Text>> {
        self.shared_text.iter().chain(self.branches.iter().map(|branch| &branch.text))
    }

    /// Whether the model gives it the same branch point and bends as `other`.
    pub fn has_hints_of(&self, other: &Self) -> bool {
        let bends = self.branches.iter().map(|branch| &branch.bends);
        self.branch_point == other.branch_point && bends.eq(other.branches.iter().map(|branch| &branch.bends))
    }

    /// Replaces its branch point and its bends by those of `edge`.
    pub(super) fn take_hints(&mut self, edge: &Edge) {
        self.branch_point = edge.branch_point.map(Point::from);
        for branch in &mut self.branches {
            branch.bends = bends(&edge.branches[branch.index]);
        }
    }
}

fn action_and_guard(edge: &Edge) -> Text {
    // An edge from UPPAAL may have `select e : id_t; ` before its guard. That is no formula, and comes first.
    let (selection, guard) = match edge.guard.split_once("; ") {
        _ if !edge.guard.starts_with("select ") || !edge.guard.contains(':') => ("", edge.guard.as_str()),
        Some(parts) => parts,
        None => (edge.guard.as_str(), ""),
    };
    Text::default().with(Role::Remark, selection).with(Role::Action, &edge.action).with(Role::Guard, guard)
}

fn branch_text(edge: &Edge, branch: &Branch) -> Text {
    let is_alone = edge.branches.len() == 1;
    let mut text = if is_alone { action_and_guard(edge) } else { Text::default() };
    // A lone branch's weight is worth showing only if it is not the 1 that it should be.
    if !is_alone || branch.weight != "1" {
        text = text.with(Role::Weight, &branch.weight);
    }
    text.with_updates(&branch.updates)
}

fn bends(branch: &Branch) -> Vec<Point> {
    branch.bends.iter().take(MOST_BENDS).map(|&bend| bend.into()).collect()
}
