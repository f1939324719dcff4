//! A network's reachable product: one automaton without variables, which has the same expected times.

use crate::Span;
use crate::expr::Comparison;
use crate::outline::Point;
use crate::value::Rational;

/// The first location is the initial one. Only edges that can fire are kept.
#[derive(Clone, Debug)]
pub struct Product {
    pub name: Option<String>,
    pub clocks: Vec<crate::Clock>,
    pub locations: Vec<Location>,
    pub edges: Vec<Edge>,
    pub warnings: Vec<crate::Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Location {
    /// Any text, such as `Send, tries=2`.
    pub name: String,
    pub invariant: Vec<Constraint>,
    pub is_final: bool,
    pub is_urgent: bool,
    /// Whether it may be entered where the invariant is false, and is then urgent. Only JANI allows that.
    pub is_entered_outside: bool,
    pub position: Option<Point>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub source: usize,
    pub action: Option<String>,
    /// A disjunction of conjunctions.
    pub guard: Vec<Vec<Constraint>>,
    pub branches: Vec<Branch>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub probability: Rational,
    pub target: usize,
    /// Clocks, by index, with their new values.
    pub resets: Vec<(usize, Rational)>,
}

/// `clock - minus` compared with `bound`, or `clock` alone.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub clock: usize,
    pub minus: Option<usize>,
    pub comparison: Comparison,
    pub bound: Rational,
}
