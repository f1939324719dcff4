//! What a user can do to a drawing, as plain data.
//!
//! A gesture names locations, edges and branches by their numbers in the outline that it was made on. Its points
//! are those of the picture, in which each automaton of a network has been moved to its frame.

use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;

use super::shaping::Shaping;
use crate::element::{Element, Field};
use crate::geometry::Point;

/// One change to a model, made in its drawing.
#[derive(Clone, Debug, PartialEq)]
pub enum Gesture {
    /// Adds an automaton.
    AddAutomaton,
    /// Adds a location to this automaton, at this point. The first of an automaton is initial.
    AddLocation(usize, Point),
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
    /// Sets or clears a flag of this location. Making one location initial clears that flag in the others of its
    /// automaton, and a location is not both urgent and committed.
    Mark(usize, Flag, bool),
    /// Gives the last branch of this edge the weight that the others leave.
    Balance(usize),
    /// Declares this name for a label of this automaton. A clock becomes its own, and anything else is shared.
    Declare(usize, String, Declaration),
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
    /// No time passes there, and the next move leaves such a location.
    Committed,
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
            Self::AddAutomaton | Self::AddLocation(..) | Self::Declare(..) => Vec::new(),
            Self::Write(Field::Title(frame), _) => vec![Element::Automaton(frame)],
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

    /// Returns the automata that it is made in, some perhaps several times. Its elements must exist.
    pub(super) fn frames(&self, outline: &NetworkOutline) -> Vec<usize> {
        match *self {
            Self::AddLocation(frame, _) | Self::Declare(frame, ..) => vec![frame],
            _ => self.elements().iter().map(|element| element.frame(outline)).collect(),
        }
    }

    /// Tells whether it joins two locations.
    pub(super) fn joins(&self) -> bool {
        self.target().is_some() || matches!(self, Self::Reattach(..))
    }

    /// Tells whether it changes which locations there are, or how they are joined.
    pub(super) fn changes_graph(&self) -> bool {
        self.joins() || matches!(self, Self::AddLocation(..) | Self::Delete(_))
    }
}
