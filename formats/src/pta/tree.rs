//! The syntax tree of a `.pta` source.
//!
//! Its automata are those of the model's family, in a notation whose parts know where they are written. Nothing in it
//! is resolved: an edge holds the name of its source, which may be no location's. Every list is in written order.

use index_vec::IndexVec;
use loopfold_model::automaton::{self, Notation, Point};
use loopfold_model::{AutomatonId, Diagnostic, LocationId, Span};
use rustc_hash::FxHashMap;

use crate::draft::{Action, Channel, Constant, Query, Update, Variable};
use crate::syntax::{Name, Term};

/// All that a `.pta` source declares.
///
/// The span of a declaration runs from its keyword to its last token, a closing `;` included.
#[derive(Clone, Debug)]
pub struct Tree {
    /// `pta name`, in which the name is optional.
    pub header: Option<Clause<Option<Name>>>,
    /// `description "…"`, with its parts joined.
    pub description: Option<Clause<String>>,
    /// The shared constants.
    pub constants: Vec<Constant>,
    /// The shared variables and clocks. The clocks of `clock x, y` share the span of that declaration.
    pub variables: Vec<Variable>,
    /// The channels that are declared.
    pub channels: Vec<Channel>,
    /// `target condition`.
    pub target: Option<Clause<Term>>,
    /// Where the `query` declarations are.
    pub queries: Vec<Query>,
    /// The automata as they are written, so one with a parameter is here once. There is at least one.
    ///
    /// The locations and edges outside any block form one too. It has the model's name, and beside others `Main` if the
    /// model has none.
    pub automata: IndexVec<AutomatonId, Automaton>,
    /// For each automaton, the block that it is written in, if any.
    pub blocks: IndexVec<AutomatonId, Option<Block>>,
    /// The syntax errors. An expression that has one is still in the tree, as [`Broken`](super::TermKind::Broken).
    pub errors: Vec<Diagnostic>,
}

impl Tree {
    /// Returns the first automaton.
    pub fn main_automaton(&self) -> &Automaton {
        &self.automata[0]
    }

    /// Returns the name in the header.
    pub(super) fn name(&self) -> Option<&Name> {
        self.header.as_ref()?.value.as_ref()
    }
}

/// `automaton Name { … }`, but for its name, locations and edges.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// Its parameter.
    pub parameter: Option<Parameter>,
    /// Its own constants.
    pub constants: Vec<Constant>,
    /// Its own variables and clocks.
    pub variables: Vec<Variable>,
    /// The text between its braces.
    pub body: Span,
    /// Where it is written, from its keyword to its closing brace.
    pub span: Span,
}

/// `(i : 1..3)`, which makes an automaton for each value.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// Its name.
    pub name: Name,
    /// Its least and its greatest value.
    pub range: [Term; 2],
    /// Where it is written, with its brackets.
    pub span: Span,
}

/// A value with the words that introduce it, such as `when x > 2`.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause<T> {
    /// What the clause says.
    pub value: T,
    /// Where the value is written. Replacing this text changes the value.
    pub value_span: Span,
    /// Where the whole clause is written. Removing this text removes the clause.
    pub span: Span,
}

/// The notation of the syntax tree: each part is absent, or holds the place where it is written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Written;

impl Notation for Written {
    type Name = Name;
    /// `invariant condition`.
    type Invariant = Option<Clause<Term>>;
    /// `on name`, `on name!` or `on name[index]?`.
    type Action = Option<Clause<Box<Action>>>;
    /// `when condition`.
    type Guard = Option<Clause<Term>>;
    /// `weight :`.
    type Weight = Option<Clause<Term>>;
    /// `do x := 0, n := n + 1`.
    type Updates = Option<Clause<Vec<Update>>>;
    type LocationRef = Name;
    /// The span of the keyword `initial`, `final`, `urgent` or `committed`.
    type Flag = Option<Span>;
    /// `at (x, y)`.
    type Position = Option<Clause<Point>>;
    /// `via (x, y), (x, y)`.
    type Bends = Option<Clause<Vec<Point>>>;
}

/// The locations and the edges of one automaton.
pub type Automaton = automaton::Automaton<Written>;
/// `location Name`, then its clauses in any order.
pub type Location = automaton::Location<Written>;
/// `edge Source`, then its clauses in any order, then its branches.
pub type Edge = automaton::Edge<Written>;
/// `-> weight : Target`, then its clauses in any order. Its span starts at the arrow and holds no closing `;`.
pub type Branch = automaton::Branch<Written>;

/// Returns the location that each name means. Of two locations with one name, that is the first.
pub fn location_ids(automaton: &Automaton) -> FxHashMap<&str, LocationId> {
    let mut ids = FxHashMap::default();
    for (id, location) in automaton.locations.iter_enumerated() {
        ids.entry(location.name.text.as_str()).or_insert(id);
    }
    ids
}
