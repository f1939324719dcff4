//! What a user can do to a drawing, as plain data.
//!
//! A gesture names locations, edges and branches by their numbers in the outline that it was made on.

use loopfold_model::outline::BranchRef;

use super::shaping::Shaping;
use crate::element::{Element, Field};
use crate::geometry::Point;

/// One change to a model, made in its drawing.
#[derive(Clone, Debug, PartialEq)]
pub enum Gesture {
    /// Adds a location at this point. The first of a model is initial.
    AddLocation(Point),
    /// Adds an edge from this location.
    AddEdge(usize, Target),
    /// Adds a branch to this edge. Its weights still sum to what they did.
    AddBranch(usize, Target),
    /// Makes this branch lead elsewhere.
    Redirect(BranchRef, Target),
    /// Makes the edge with the first number leave the location with the second.
    Reattach(usize, usize),
    /// Deletes these elements. A location takes its edges with it, and a branch leaves its weight to another.
    Delete(Vec<Element>),
    /// Changes only the picture.
    Shape(Shaping),
    /// Writes this text in a field. An empty text removes the label.
    Write(Field, String),
    /// Sets or clears a flag of this location. Making one location initial clears that flag in the others.
    Mark(usize, Flag, bool),
    /// Gives the last branch of this edge the weight that the others leave.
    Balance(usize),
    /// Declares this name.
    Declare(String, Declaration),
}

/// Where an edge or a branch is to lead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// To the location with this number.
    Location(usize),
    /// To a new location at this point.
    New(Point),
}

/// Something that a location is or is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// A run starts there.
    Initial,
    /// A run ends there.
    Final,
    /// No time passes there.
    Urgent,
}

/// What a name can be declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declaration {
    /// A clock.
    Clock,
    /// A constant with the value 1.
    Constant,
    /// A constant with the value 0.5.
    Probability,
    /// An integer variable from 0 to 10.
    Counter,
    /// A boolean variable.
    Truth,
}

/// What a gesture leaves.
#[derive(Clone, Debug, PartialEq)]
pub struct Edited {
    /// The new text.
    pub source: String,
    /// What to select in the new text, or `None` if the selection stays.
    pub selection: Option<Vec<Element>>,
}

impl Gesture {
    /// Returns the elements that it names, all of which must exist.
    pub(super) fn elements(&self) -> Vec<Element> {
        let mut elements = match *self {
            Self::AddLocation(_) | Self::Declare(..) => Vec::new(),
            Self::AddEdge(location, _)
            | Self::Mark(location, ..)
            | Self::Write(Field::Name(location) | Field::Invariant(location), _) => vec![Element::Location(location)],
            Self::AddBranch(edge, _)
            | Self::Balance(edge)
            | Self::Write(Field::Action(edge) | Field::Guard(edge), _) => vec![Element::Edge(edge)],
            Self::Redirect(branch, _) | Self::Write(Field::Weight(branch) | Field::Updates(branch), _) => {
                vec![Element::Branch(branch)]
            }
            Self::Reattach(edge, source) => vec![Element::Edge(edge), Element::Location(source)],
            Self::Delete(ref elements) => elements.clone(),
            Self::Shape(ref shaping) => shaping.elements(),
        };
        if let Some(Target::Location(location)) = self.target() {
            elements.push(Element::Location(location));
        }
        elements
    }

    /// Returns where it makes an edge or a branch lead, if it does.
    pub(super) fn target(&self) -> Option<Target> {
        match *self {
            Self::AddEdge(_, target) | Self::AddBranch(_, target) | Self::Redirect(_, target) => Some(target),
            _ => None,
        }
    }

    /// Tells whether it changes which locations there are, or how they are joined.
    pub(super) fn changes_graph(&self) -> bool {
        !matches!(self, Self::Shape(_) | Self::Write(..) | Self::Mark(..) | Self::Balance(_) | Self::Declare(..))
    }
}
