//! A network of probabilistic timed automata, with its names resolved and its types checked.
//!
//! Every format is lowered to a [`Network`], and the analysis knows no other kind of model. A network says how a system
//! behaves and nothing about what is asked of it: that is a [`Query`](crate::Query).

use std::collections::BTreeMap;

use dashu_base::Abs;
use index_vec::IndexVec;

use crate::automaton::{self, Notation, Point};
use crate::channel::{Action, Channel};
use crate::diagnostic::Span;
use crate::expr::Expr;
use crate::ids::{
    ActionId, AutomatonId, ChannelId, ClockId, ConstantId, EdgeId, LocationId, SynchronisationId, VariableId,
};
use crate::outline::Outline;
use crate::statement::Update;
use crate::value::{Rational, Value};

/// The notation of a network: every label is an expression whose names are resolved and whose types are right.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Checked;

impl Notation for Checked {
    type Name = String;
    /// The analysis refuses one that is not convex in the clocks, once the variables have values.
    type Invariant = Expr;
    /// An edge without an action fires alone.
    type Action = Option<Action>;
    type Guard = Expr;
    /// It reads no clock. An edge's weights must sum to one wherever the edge can fire.
    type Weight = Expr;
    type Updates = Vec<Update>;
    type LocationRef = LocationId;
    type Flag = bool;
    type Position = Option<Point>;
    type Bends = Vec<Point>;
}

/// An automaton of a network. Exactly one of its locations is initial. A PRISM module has one location, without a name.
pub type Automaton = automaton::Automaton<Checked>;
/// A location of a network.
pub type Location = automaton::Location<Checked>;
/// An edge of a network.
pub type Edge = automaton::Edge<Checked>;
/// A branch of a network.
pub type Branch = automaton::Branch<Checked>;

/// Automata that run side by side, and share clocks and bounded variables.
#[derive(Clone, Debug)]
pub struct Network {
    /// The name that the source gives it.
    pub name: Option<String>,
    /// Its named constants, in the order that they are written.
    pub constants: IndexVec<ConstantId, Constant>,
    /// The clocks of all automata.
    pub clocks: IndexVec<ClockId, Clock>,
    /// The variables of all automata.
    pub variables: IndexVec<VariableId, Variable>,
    /// The names of its actions.
    pub actions: IndexVec<ActionId, String>,
    /// Its channels.
    pub channels: IndexVec<ChannelId, Channel>,
    /// Its automata.
    pub automata: IndexVec<AutomatonId, Automaton>,
    /// The automata as they are written, in the order of the source. Each automaton is an instance of exactly one.
    pub templates: Vec<Template>,
    /// The priority of each automaton, which rises with the number. It is empty if all have the same.
    pub priorities: IndexVec<AutomatonId, u32>,
    /// An edge with a shared action fires only as part of one of these.
    pub synchronisations: IndexVec<SynchronisationId, Synchronisation>,
    /// What it means to enter a location whose invariant is false.
    pub entering: Entering,
    /// In which order the updates of a move run.
    pub update_order: UpdateOrder,
    /// Whether weights that sum to nearly one are divided by their sum, as suits a file that a program wrote in doubles.
    pub rescales_weights: bool,
    /// Whether the user drew the one automaton as it stands, so that it is shown instead of the reachable product.
    pub drawn: bool,
}

impl Network {
    /// The location that an automaton starts in.
    pub fn initial_location(&self, automaton: AutomatonId) -> LocationId {
        let initial = self.automata[automaton].initial();
        debug_assert!(initial.is_some(), "every reader marks an initial location");
        initial.unwrap_or_default()
    }

    /// Whether some moves give way to others.
    pub fn has_priorities(&self) -> bool {
        !self.priorities.is_empty() || self.channels.iter().any(|channel| !channel.priorities.is_empty())
    }

    /// The variables that some update computes from their own old values, sorted.
    pub fn counters(&self) -> Vec<VariableId> {
        let branches = self.automata.iter().flat_map(|automaton| &automaton.edges).flat_map(|edge| &edge.branches);
        let updates = branches.flat_map(|branch| &branch.updates);
        let mut counters: Vec<_> = updates.filter_map(|update| update.statement.stepped_variable()).collect();
        counters.sort_unstable();
        counters.dedup();
        counters
    }
}

/// An automaton as it is written, which may stand for several.
#[derive(Clone, Debug)]
pub struct Template {
    /// Its name.
    pub name: String,
    /// The automata that are made from it. Their locations have the same indices as its own.
    pub instances: Vec<Instance>,
    /// Its drawing, with the labels as they are written, if the network's expressions no longer show those.
    pub outline: Option<Outline>,
}

/// An automaton that is made from a [`Template`].
#[derive(Clone, Debug)]
pub struct Instance {
    /// The automaton.
    pub automaton: AutomatonId,
    /// For each of its edges, the template's edge that it comes from. UPPAAL's `select` makes several edges of one.
    pub drawn_edges: Vec<EdgeId>,
    /// The same for the branches of those edges that have a `select` after a branch point. Others keep their indices.
    pub drawn_branches: BTreeMap<EdgeId, Vec<usize>>,
}

impl Instance {
    /// An instance whose branches all have the indices of the template's.
    pub fn new(automaton: AutomatonId, drawn_edges: Vec<EdgeId>) -> Self {
        Self { automaton, drawn_edges, drawn_branches: BTreeMap::new() }
    }

    /// The branch of the template's edge that a branch of one of its own edges comes from.
    pub fn drawn_branch(&self, edge: EdgeId, branch: usize) -> usize {
        self.drawn_branches.get(&edge).map_or(branch, |branches| branches[branch])
    }
}

/// In which order the updates of a move run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UpdateOrder {
    /// By their stages, across all the edges that fire together.
    ByStage,
    /// One after another: the sender's, and then each receiver's, as in UPPAAL.
    EdgeByEdge,
}

/// What it means to enter a location whose invariant is false. The formats disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entering {
    /// The model is faulty, as in `.pta` and PRISM.
    IsError,
    /// No time passes there, as in JANI.
    IsUrgent,
    /// The edge cannot be taken, as in UPPAAL.
    IsDisabled,
}

/// A named constant.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its name.
    pub name: String,
    /// Its value. It has none if it is open or irrational, and then no expression of the network names it.
    pub value: Option<Value>,
    /// Where its name is declared.
    pub span: Span,
}

/// A variable that grows with time.
#[derive(Clone, Debug)]
pub struct Clock {
    /// Its name.
    pub name: String,
    /// Its value at the start, which is not negative.
    pub initial: Rational,
    /// Where its name is declared.
    pub span: Span,
}

/// A bounded integer, or a boolean that is held as 0 or 1.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Whether its values are shown as `false` and `true`.
    pub is_boolean: bool,
    /// Whether it is UPPAAL's `meta`, whose value need not outlast a move.
    pub is_meta: bool,
    /// The least value that it may take.
    pub low: i64,
    /// The greatest value that it may take.
    pub high: i64,
    /// Its value at the start.
    pub initial: i64,
    /// Where its name is declared.
    pub span: Span,
}

/// A synchronisation vector: edges that fire together, one from each participant, with that participant's action.
#[derive(Clone, Debug)]
pub struct Synchronisation {
    /// What the joint edge is called.
    pub name: String,
    /// The automata that take part, each at most once, with the action that each must offer.
    pub participants: Vec<(AutomatonId, ActionId)>,
}

/// Whether weights with this sum are taken for a distribution that was printed as doubles: it is within 10⁻⁹ of one.
pub fn is_nearly_one(sum: &Rational) -> bool {
    let error = (sum - Rational::ONE).abs();
    error * Rational::from(1_000_000_000u32) <= Rational::ONE
}
