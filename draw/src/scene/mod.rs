//! The finished picture, as plain geometry. The page, SVG and TikZ all draw this.
//!
//! This module only holds a picture; `compose` makes one. Every `index`, `source` and `target` in a scene is a number
//! in its outline. Its shapes are in the order of its diagram's locations and edges.

mod label;
mod shapes;

pub use label::{Align, Label};
pub use shapes::{BranchShape, DOT_RADIUS, EdgeShape, LocationShape, RING_INSET, SharedLine};

use std::rc::Rc;

use loopfold_model::outline::BranchRef;

use crate::diagram::Diagram;
use crate::geometry::{Arrow, Rect};

/// The picture of an automaton. Successive pictures of a drag share the shapes that stay as they are.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The locations that are shown.
    pub locations: Vec<Rc<LocationShape>>,
    /// The edges that are shown.
    pub edges: Vec<Rc<EdgeShape>>,
    /// The sentence that says which neighbourhood this is. It is `None` if the whole outline is drawn.
    pub notice: Option<String>,
    /// What it was made from, which tells what a later outline changes.
    pub(crate) diagram: Diagram,
}

impl Scene {
    /// The shape of a location, if it is shown.
    pub fn location(&self, index: usize) -> Option<&LocationShape> {
        self.locations.iter().find(|location| location.index == index).map(Rc::as_ref)
    }

    /// The shape of an edge, if it is shown.
    pub fn edge(&self, index: usize) -> Option<&EdgeShape> {
        self.edges.iter().find(|edge| edge.index == index).map(Rc::as_ref)
    }

    /// The shape of a branch, if it is shown.
    pub fn branch(&self, branch: BranchRef) -> Option<&BranchShape> {
        self.edge(branch.edge)?.branches.iter().find(|shape| shape.index == branch.branch)
    }

    /// Every label that stands outside a location.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        let captions = self.locations.iter().filter_map(|location| location.caption.as_ref());
        captions.chain(self.edges.iter().flat_map(|edge| edge.labels()))
    }

    /// The arrows into the initial locations.
    pub(crate) fn entries(&self) -> impl Iterator<Item = &Arrow> {
        self.locations.iter().filter_map(|location| location.entry.as_ref())
    }

    /// The least rectangle that holds all of the picture.
    pub fn bounds(&self) -> Rect {
        let bodies = self.locations.iter().map(|location| location.body.bounds());
        let entries = self.entries().map(|arrow| Rect::holding(arrow.points()));
        let lines = self.edges.iter().flat_map(|edge| edge.lines()).map(Rect::holding);
        let labels = self.labels().map(|label| label.rect);
        Rect::union_of(bodies.chain(entries).chain(lines).chain(labels))
    }
}
