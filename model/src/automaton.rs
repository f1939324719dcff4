//! The one family of automaton, location, edge and branch types.
//!
//! An automaton has the same shape at every stage between its text and its analysis. Only its labels differ: they are
//! terms as written, checked expressions, plain clock constraints, or text to draw. A [`Notation`] says which.
//!
//! | Notation | Labels | Where it is used |
//! |---|---|---|
//! | [`Checked`](crate::network::Checked) | Expressions with their names resolved | The network that is analysed |
//! | [`Text`](crate::outline::Text) | Strings | The drawing |
//! | [`Constraints`](crate::product::Constraints) | Clock constraints and numbers | The product that is exported |
//!
//! The readers in `loopfold-formats` add two notations of their own: one for the syntax tree of `.pta`, and one for
//! what has been read in any format but not yet checked.

use std::fmt::Debug;

use index_vec::IndexVec;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::diagnostic::Span;
use crate::ids::{EdgeId, LocationId};

/// A place in a drawing, in pixels, with y growing downward.
pub type Point = (f64, f64);

/// What every label can do, so that every automaton can be copied, printed and compared.
pub trait Label: Clone + Debug + PartialEq {}

impl<T: Clone + Debug + PartialEq> Label for T {}

/// The types of an automaton's labels. An implementor is a marker without fields.
pub trait Notation: Label + Default {
    /// The name of an automaton or of a location.
    type Name: Label;
    /// The condition under which time may pass in a location.
    type Invariant: Label;
    /// What an edge synchronises on.
    type Action: Label;
    /// The condition under which an edge may fire.
    type Guard: Label;
    /// The probability of a branch.
    type Weight: Label;
    /// What a branch does to variables and clocks.
    type Updates: Label;

    // The rest are plain values in every notation but that of the `.pta` syntax tree, which keeps how they are written.

    /// How an edge or a branch refers to a location: by a [`LocationId`].
    type LocationRef: Label;
    /// Whether a location is initial, final, urgent or committed: a `bool`.
    type Flag: Label;
    /// Where something is drawn: an `Option` of a [`Point`].
    type Position: Label;
    /// The course of a branch in a drawing: a `Vec` of [`Point`]s.
    type Bends: Label;
}

/// A notation whose automata can be sent between the page and its worker.
pub trait SerializableNotation:
    Notation<
        Name: Serialize + DeserializeOwned,
        Invariant: Serialize + DeserializeOwned,
        Action: Serialize + DeserializeOwned,
        Guard: Serialize + DeserializeOwned,
        Weight: Serialize + DeserializeOwned,
        Updates: Serialize + DeserializeOwned,
        LocationRef = LocationId,
        Flag = bool,
        Position = Option<Point>,
        Bends = Vec<Point>,
    >
{
}

/// A probabilistic timed automaton. Its locations and edges are numbered in the order that they are written.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(bound = "N: SerializableNotation")]
pub struct Automaton<N: Notation> {
    /// Its name, which may be empty.
    pub name: N::Name,
    /// Its locations.
    pub locations: IndexVec<LocationId, Location<N>>,
    /// Its edges.
    pub edges: IndexVec<EdgeId, Edge<N>>,
}

/// A place where an automaton waits while time passes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(bound = "N: SerializableNotation")]
pub struct Location<N: Notation> {
    /// Its name.
    pub name: N::Name,
    /// What must stay true while the automaton waits here.
    pub invariant: N::Invariant,
    /// Whether the automaton starts here.
    pub is_initial: N::Flag,
    /// Whether a run ends here. In a network this is what the source says, and a query may ask for another target.
    pub is_final: N::Flag,
    /// Whether no time may pass here.
    pub is_urgent: N::Flag,
    /// Whether no time may pass here, and the next move must take some automaton out of a committed location.
    pub is_committed: N::Flag,
    /// Where it is drawn, if the source says.
    pub position: N::Position,
    /// Where it is written.
    pub span: Span,
}

/// A way out of a location. The scheduler chooses when it fires, and chance chooses its branch.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(bound = "N: SerializableNotation")]
pub struct Edge<N: Notation> {
    /// The location that it leaves.
    pub source: N::LocationRef,
    /// What it synchronises on.
    pub action: N::Action,
    /// What must hold for it to fire.
    pub guard: N::Guard,
    /// The ways that it can turn out.
    pub branches: Vec<Branch<N>>,
    /// Where it splits into its branches in a drawing, if the source says.
    pub branch_point: N::Position,
    /// Where it is written.
    pub span: Span,
}

/// One way for an edge to turn out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(bound = "N: SerializableNotation")]
pub struct Branch<N: Notation> {
    /// Its probability.
    pub weight: N::Weight,
    /// The location that it enters.
    pub target: N::LocationRef,
    /// What it does to variables and clocks.
    pub updates: N::Updates,
    /// The points that it passes through in a drawing.
    pub bends: N::Bends,
    /// Where it is written.
    pub span: Span,
}

impl<N: Notation<Flag = bool>> Location<N> {
    /// Whether no time may pass while an automaton is here.
    pub fn stops_time(&self) -> bool {
        self.is_urgent || self.is_committed
    }
}

impl<N: Notation<Flag = bool>> Automaton<N> {
    /// The first location that is marked initial. Only an automaton that has not been checked can lack one.
    pub fn initial(&self) -> Option<LocationId> {
        self.locations.position(|location| location.is_initial)
    }

    /// The locations that are marked final, in order.
    pub fn final_locations(&self) -> impl Iterator<Item = LocationId> {
        self.locations.iter_enumerated().filter(|(_, location)| location.is_final).map(|(id, _)| id)
    }
}
