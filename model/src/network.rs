//! Automata, bounded variables, clocks and synchronisation vectors.

use dashu_base::Abs;

use super::expr::Expr;
use super::value::Rational;
use crate::{Diagnostic, Objective, Span};

macro_rules! index_types {
    ($($(#[$doc:meta])* $name:ident),*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);
    )*};
}

index_types! {
    /// An index into [`Network::clocks`].
    ClockId,
    /// An index into [`Network::variables`].
    VariableId,
    /// An index into [`Network::automata`].
    AutomatonId,
    /// An index into one automaton's [`Automaton::locations`].
    LocationId,
    /// An index into [`Network::actions`].
    ActionId
}

/// A model with its constants filled in, its names resolved and its types checked.
#[derive(Clone, Debug)]
pub struct Network {
    pub name: Option<String>,
    pub clocks: Vec<Clock>,
    pub variables: Vec<Variable>,
    pub actions: Vec<String>,
    pub automata: Vec<Automaton>,
    /// An edge with an action fires only as part of one of these. An edge without one fires alone.
    pub synchronisations: Vec<Synchronisation>,
    /// Holds in the final states. It is free of clocks.
    pub target: Expr,
    /// The target as a report names it.
    pub target_text: String,
    /// The objective that the chosen property asks for.
    pub objective: Option<Objective>,
    pub entering: Entering,
    /// Whether weights that sum to nearly one are divided by their sum, as suits a file that a program wrote in doubles.
    pub rescales_weights: bool,
    /// Whether the user drew the one automaton as it stands, so that it is shown instead of the reachable product.
    pub drawn: bool,
    pub warnings: Vec<Diagnostic>,
}

/// Whether weights with this sum are taken for a distribution that was printed as doubles: it is within 10⁻⁹ of one.
pub fn is_nearly_one(sum: &Rational) -> bool {
    (sum - Rational::ONE).abs() * Rational::from(1_000_000_000u32) <= Rational::ONE
}

/// What it means to enter a location whose invariant is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entering {
    /// The model is faulty, as in `.pta` and PRISM.
    IsError,
    /// No time passes there, as in JANI.
    IsUrgent,
    /// The edge cannot be taken, as in UPPAAL.
    IsDisabled,
}

#[derive(Clone, Debug)]
pub struct Clock {
    pub name: String,
    pub initial: Rational,
    pub span: Span,
}

/// A bounded integer, or a boolean held as 0 or 1.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub is_boolean: bool,
    pub low: i64,
    pub high: i64,
    pub initial: i64,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub name: String,
    /// At least one. A PRISM module has one, with an empty name.
    pub locations: Vec<Location>,
    pub initial: LocationId,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug)]
pub struct Location {
    pub name: String,
    /// Convex in the clocks, once the variables have values.
    pub invariant: Expr,
    pub is_urgent: bool,
    pub position: Option<(f64, f64)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub source: LocationId,
    pub action: Option<ActionId>,
    pub guard: Expr,
    pub branches: Vec<Branch>,
    /// Where the edge splits into its branches, in a drawing.
    pub branch_point: Option<(f64, f64)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Branch {
    /// A probability, free of clocks. An edge's weights must sum to one wherever it can fire.
    pub weight: Expr,
    pub target: LocationId,
    pub updates: Vec<Update>,
    /// Points that the branch passes through, in a drawing.
    pub bends: Vec<(f64, f64)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Update {
    pub assignee: Assignee,
    pub value: Assigned,
    /// Updates of one stage are simultaneous, across synchronised edges too. Lower stages come first.
    pub stage: i64,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assignee {
    Variable(VariableId),
    Clock(ClockId),
}

/// The right-hand side of an update, free of clocks.
#[derive(Clone, Debug)]
pub enum Assigned {
    Value(Expr),
    /// Each integer from the first to the second, inclusive, with equal probability.
    Uniform(Expr, Expr),
}

/// Edges that fire together: one from each participant, with that participant's action.
#[derive(Clone, Debug)]
pub struct Synchronisation {
    /// What the joint edge is called.
    pub name: String,
    /// Each automaton at most once.
    pub participants: Vec<(AutomatonId, ActionId)>,
}
