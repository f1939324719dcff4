//! The finished picture, as plain geometry. The page, SVG and TikZ all draw this.
//!
//! This module only holds a picture; `compose` makes one. Every `index`, `source` and `target` in a scene is a number
//! in its outline. Its shapes are in the order of its diagram's locations and edges. A network's scene has the shapes of
//! all its automata, one after another, and keeps each automaton's own scene beside them.

mod frame;
mod label;
mod shapes;

pub use frame::{FrameShape, Placement};
pub use label::{Align, Label};
pub use shapes::{BranchShape, DOT_RADIUS, EdgeShape, LocationShape, RING_INSET, SharedLine};

use std::rc::Rc;

use loopfold_model::outline::BranchRef;

use crate::diagram::Diagram;
use crate::geometry::{Arrow, Point, Rect};

/// The picture of an automaton or of a network. Successive pictures of a drag share the shapes that stay as they are.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The locations that are shown.
    pub locations: Vec<Rc<LocationShape>>,
    /// The edges that are shown.
    pub edges: Vec<Rc<EdgeShape>>,
    /// The sentence that says which neighbourhood this is. It is `None` if the whole outline is drawn.
    pub notice: Option<String>,
    /// The frame of each automaton that is shown. The picture of one plain automaton has none.
    pub frames: Vec<FrameShape>,
    /// For each frame, its automaton's picture in that automaton's own coordinates and numbers.
    pub(crate) automata: Vec<Rc<Scene>>,
    /// What it was made from, which tells what a later outline changes. It is empty if there are frames.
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

    /// The locations and the edges that are shown in a frame.
    pub fn shapes_in(&self, frame: usize) -> (&[Rc<LocationShape>], &[Rc<EdgeShape>]) {
        let before = &self.automata[..frame];
        let first_location: usize = before.iter().map(|scene| scene.locations.len()).sum();
        let first_edge: usize = before.iter().map(|scene| scene.edges.len()).sum();
        let own = &self.automata[frame];
        (&self.locations[first_location..][..own.locations.len()], &self.edges[first_edge..][..own.edges.len()])
    }

    /// An automaton's own picture. Without frames, that is this one.
    pub(crate) fn automaton(&self, frame: usize) -> &Self {
        self.automata.get(frame).map_or(self, Rc::as_ref)
    }

    /// Where an automaton is in this picture.
    pub fn placement(&self, frame: usize) -> Placement {
        self.frames.get(frame).map(|frame| frame.placement).unwrap_or_default()
    }

    /// The centre of the location that the picture is read from: the first automaton's initial one, or the middle of a
    /// neighbourhood. An empty frame is read from its own middle.
    pub fn start(&self) -> Option<Point> {
        let first = self.automaton(0);
        match first.locations.get(first.diagram.root.index()) {
            Some(root) => Some(root.body.centre + self.placement(0).offset),
            None => self.frames.first().map(|frame| frame.rect.centre()),
        }
    }

    /// Whether it has neither a location nor a frame.
    pub fn is_empty(&self) -> bool {
        self.locations.is_empty() && self.frames.is_empty()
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
        let frames = self.frames.iter().map(|frame| frame.rect);
        Rect::union_of(bodies.chain(entries).chain(lines).chain(labels).chain(frames))
    }
}
