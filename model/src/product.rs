//! A network's reachable product: one automaton without variables, which has the same expected times.
//!
//! The core builds it by exploring the network, and the writers turn it into `.pta` or PRISM text.

use index_vec::IndexVec;

use crate::automaton::{self, Notation, Point};
use crate::expr::Comparison;
use crate::ids::{ClockId, LocationId};
use crate::network::Clock;
use crate::value::Rational;

/// The notation of a product: with the variables gone, only constraints on clocks and plain numbers remain.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Constraints;

impl Notation for Constraints {
    /// Any text, such as `Send, tries=2`.
    type Name = String;
    type Invariant = Invariant;
    type Action = Option<String>;
    /// A disjunction of conjunctions.
    type Guard = Vec<Vec<Constraint>>;
    type Weight = Rational;
    type Updates = Vec<Reset>;
    type LocationRef = LocationId;
    type Flag = bool;
    type Position = Option<Point>;
    type Bends = Vec<Point>;
}

/// The automaton of a product. Exactly one of its locations is initial.
pub type Automaton = automaton::Automaton<Constraints>;
/// A location of a product: a location of each automaton, with a value for each variable.
pub type Location = automaton::Location<Constraints>;
/// An edge of a product: edges of the network that can fire together.
pub type Edge = automaton::Edge<Constraints>;
/// A branch of a product.
pub type Branch = automaton::Branch<Constraints>;

/// One automaton and its clocks.
#[derive(Clone, Debug)]
pub struct Product {
    /// The clocks of the network.
    pub clocks: IndexVec<ClockId, Clock>,
    /// The states that can be reached, and the edges that can fire.
    pub automaton: Automaton,
}

/// The invariant of a product's location.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Invariant {
    /// A conjunction.
    pub constraints: Vec<Constraint>,
    /// Whether the location may be entered where the constraints are false, and is then urgent. Only JANI allows that.
    pub is_entered_outside: bool,
}

/// `clock - minus` compared with `bound`, or `clock` alone.
#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    /// The clock that is compared.
    pub clock: ClockId,
    /// The clock that is subtracted from it, in a diagonal constraint.
    pub minus: Option<ClockId>,
    /// How it is compared.
    pub comparison: Comparison,
    /// What it is compared with.
    pub bound: Rational,
}

/// `clock := value`.
#[derive(Clone, Debug, PartialEq)]
pub struct Reset {
    /// The clock that is set.
    pub clock: ClockId,
    /// Its new value.
    pub value: Rational,
}
