//! An automaton as it is drawn: names and labels as text, with no meaning attached.
//!
//! For a `.pta` source, locations, edges and branches are numbered in the order that they are written. Traces point
//! into the outline by these numbers. Each automaton of a network has an outline of its own.

use serde::{Deserialize, Serialize};

pub use crate::automaton::Point;
use crate::automaton::{self, Notation, SerializableNotation};
use crate::ids::LocationId;

/// The notation of a drawing. An empty text stands for a label that is absent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Text;

impl Notation for Text {
    type Name = String;
    type Invariant = String;
    type Action = String;
    type Guard = String;
    type Weight = String;
    type Updates = Vec<String>;
    type LocationRef = LocationId;
    type Flag = bool;
    type Position = Option<Point>;
    type Bends = Vec<Point>;
}

impl SerializableNotation for Text {}

/// An automaton to draw. It may come from a text that is being typed, so any number of its locations may be initial.
pub type Outline = automaton::Automaton<Text>;
/// A location to draw.
pub type Location = automaton::Location<Text>;
/// An edge to draw.
pub type Edge = automaton::Edge<Text>;
/// A branch to draw.
pub type Branch = automaton::Branch<Text>;

/// One branch of one edge of an [`Outline`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct BranchRef {
    /// The edge's number in the outline.
    pub edge: usize,
    /// The branch's number in that edge.
    pub branch: usize,
}
