//! What the user is in the middle of doing. It turns pointer and key events into effects, and needs no browser.

mod keys;
mod pointer;
#[cfg(test)]
mod tests;

use loopfold_draw::edit::{Gesture, Target};
use loopfold_draw::{Element, Field, Hit, Point, Rect, Scene};
use loopfold_model::outline::{BranchRef, Outline};

use super::lens::Lens;
pub use keys::{GESTURES, Key};
pub use pointer::{Contact, Motion};

const ZOOM_STEP: f64 = 1.25;

/// What the hand works on.
#[derive(Clone, Copy)]
pub struct Board<'a> {
    pub outline: &'a Outline,
    pub scene: &'a Scene,
    pub selection: &'a [Element],
    pub can_edit: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// Only the hand has changed.
    Redraw,
    Select(Vec<Element>),
    Perform(Gesture),
    /// Moves the selection a step. A run of these undoes as one.
    Nudge(Point),
    /// Puts the caret in a field of the inspector.
    Edit(Field),
    /// As `Edit`, and the key that was pressed goes into the field.
    Type(Field),
    /// Shows the neighbourhood of this location.
    Visit(usize),
    /// Opens the card of this collapse.
    Open(usize),
}

/// What a new arrow starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Location(usize),
    Edge(usize),
    /// A branch whose head has been picked up.
    Head(BranchRef),
}

/// An arrow that is looking for its target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aim {
    pub origin: Origin,
    pub target: Target,
    /// Whether the view may move to show the target, which it must not do under a pointer.
    pub is_by_key: bool,
}

#[derive(Debug, Default)]
pub struct Hand {
    pub lens: Lens,
    pub hover: Option<Hit>,
    pub aim: Option<Aim>,
    /// Whether a drag over the background selects, as it does with Shift.
    pub is_boxing: bool,
    /// Whether the next Tab adds to the selection.
    is_extending: bool,
    grip: Option<pointer::Grip>,
    /// The pointers that are down, and where.
    contacts: Vec<(i32, Point)>,
    last_tap: Option<Contact>,
}

impl Aim {
    fn gesture(self) -> Gesture {
        match self.origin {
            Origin::Location(source) => Gesture::AddEdge(source, self.target),
            Origin::Edge(edge) => Gesture::AddBranch(edge, self.target),
            Origin::Head(branch) => Gesture::Redirect(branch, self.target),
        }
    }
}

impl Origin {
    /// The location that the arrow leaves.
    pub fn source(self, outline: &Outline) -> usize {
        match self {
            Self::Location(location) => location,
            Self::Edge(edge) | Self::Head(BranchRef { edge, .. }) => outline.edges[edge].source.index(),
        }
    }
}

impl Board<'_> {
    fn vacancy_near(self, location: usize) -> Target {
        Target::New(self.scene.free_place_near(self.scene.anchor(Element::Location(location)).unwrap_or_default()))
    }
}

impl Hand {
    /// Forgets whatever points into the outline.
    pub fn let_go(&mut self) {
        (self.hover, self.aim, self.grip) = (None, None, None);
    }

    pub fn zoom(&mut self, steps: i32) -> Effect {
        self.lens.zoom(ZOOM_STEP.powi(steps), self.lens.size * 0.5);
        Effect::Redraw
    }

    pub fn fit(&mut self) -> Effect {
        self.lens.fit();
        Effect::Redraw
    }

    /// A location beside the last one, or in the view if that is out of sight.
    pub fn add_location(&self, board: Board) -> Effect {
        let view = Rect { min: Point::default(), max: self.lens.size };
        let last = board.scene.locations.last().map(|location| location.body.centre);
        let origin = last.filter(|&last| view.contains(self.lens.to_view(last)));
        let origin = origin.unwrap_or(self.lens.to_scene(Point::new(0.25 * view.max.x, 0.4 * view.max.y)));
        Effect::Perform(Gesture::AddLocation(board.scene.free_place_near(origin)))
    }

    /// Begins an edge from a location, or a branch from an edge. Its target is chosen next.
    pub fn take_aim(&mut self, board: Board, element: Element) -> Effect {
        let origin = match element {
            Element::Location(location) => Origin::Location(location),
            Element::Edge(edge) | Element::Branch(BranchRef { edge, .. }) => Origin::Edge(edge),
        };
        self.aim = Some(Aim { origin, target: board.vacancy_near(origin.source(board.outline)), is_by_key: true });
        Effect::Redraw
    }
}
