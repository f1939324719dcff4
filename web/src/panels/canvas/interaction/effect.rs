//! What the interaction asks the page to do, and the arrow that is not yet such a request.

use loopfold_draw::edit::{Gesture, Target};
use loopfold_draw::{Element, Field, Point};
use loopfold_model::outline::{BranchRef, Outline};

/// The outcome of an event.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// Only the interaction has changed.
    Redraw,
    /// Replaces the selection.
    Select(Vec<Element>),
    /// Edits the text.
    Perform(Gesture),
    /// Moves the selection a step. A run of these undoes as one.
    Nudge(Point),
    /// Puts the caret in a field of the inspector.
    FocusField(Field),
    /// Does the same, and lets the key that was pressed go into the field.
    TypeInto(Field),
    /// Puts the focus on the offer to make the selected location the target, if there is one.
    FocusTargetOffer,
    /// Shows the neighbourhood of this location.
    CentreOn(usize),
    /// Opens the card of this collapse.
    OpenCard(usize),
}

/// What a pending arrow starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrowOrigin {
    /// A location, which is to get a new edge.
    Location(usize),
    /// An edge, which is to get a new branch.
    Edge(usize),
    /// A branch whose arrowhead has been picked up.
    Branch(BranchRef),
}

impl ArrowOrigin {
    /// The location that the arrow leaves.
    pub fn source(self, outline: &Outline) -> usize {
        match self {
            Self::Location(location) => location,
            Self::Edge(edge) | Self::Branch(BranchRef { edge, .. }) => outline.edges[edge].source.index(),
        }
    }
}

/// An arrow whose target is still being chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PendingArrow {
    pub origin: ArrowOrigin,
    /// Where it points at the moment.
    pub target: Target,
    /// Whether the keys aim it. The view may then move to show the target, which it must not do under a pointer.
    pub is_by_key: bool,
}

impl PendingArrow {
    /// The effect of settling on its present target.
    pub(super) fn finish(self) -> Effect {
        Effect::Perform(match self.origin {
            ArrowOrigin::Location(source) => Gesture::AddEdge(source, self.target),
            ArrowOrigin::Edge(edge) => Gesture::AddBranch(edge, self.target),
            ArrowOrigin::Branch(branch) => Gesture::Redirect(branch, self.target),
        })
    }
}
