//! The syntax tree of a `.pta` source. Everything has a span, so that a gesture can become a small edit of the text.

use crate::draft::{Constant, Update, Variable};
use crate::syntax::{Name, Term};
use loopfold_model::outline::Point;
use loopfold_model::{Diagnostic, Span};

/// Each list is in written order. A declaration's span runs from its keyword to its last token, a closing `;` included.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// `pta name`.
    pub header: Option<Clause<Option<Name>>>,
    /// `description "…"`.
    pub description: Option<Clause<String>>,
    pub constants: Vec<Constant>,
    /// Clocks too. The clocks of `clock x, y` share the span of that declaration.
    pub variables: Vec<Variable>,
    pub locations: Vec<Location>,
    pub edges: Vec<Edge>,
    /// Syntax errors. An expression that has one is still in the tree, as `TermKind::Broken` over its text.
    pub errors: Vec<Diagnostic>,
}

/// A keyword and what follows it. `span` covers both.
#[derive(Clone, Debug)]
pub struct Clause<T> {
    pub value: T,
    pub span: Span,
}

/// `(x, y)`, with the span of the brackets.
#[derive(Clone, Copy, Debug)]
pub struct Coordinates {
    pub point: Point,
    pub span: Span,
}

/// `location Name`, then its clauses in any order. A flag is the span of its keyword.
#[derive(Clone, Debug, Default)]
pub struct Location {
    pub name: Name,
    pub initial: Option<Span>,
    pub r#final: Option<Span>,
    pub urgent: Option<Span>,
    pub invariant: Option<Clause<Term>>,
    /// `at (x, y)`.
    pub position: Option<Clause<Coordinates>>,
    pub span: Span,
}

/// `edge Source`, then its clauses in any order, then its branches.
#[derive(Clone, Debug, Default)]
pub struct Edge {
    pub source: Name,
    /// `on name`.
    pub action: Option<Clause<Name>>,
    /// `when condition`.
    pub guard: Option<Clause<Term>>,
    /// `at (x, y)`.
    pub branch_point: Option<Clause<Coordinates>>,
    /// From `edge` to the last token before the first branch.
    pub head: Span,
    pub branches: Vec<Branch>,
    pub span: Span,
}

/// `-> weight : Target`, then its clauses in any order. Its span starts at the arrow and holds no closing `;`.
#[derive(Clone, Debug, Default)]
pub struct Branch {
    pub arrow: Span,
    /// The clause runs from the weight to its colon.
    pub weight: Option<Clause<Term>>,
    pub target: Name,
    /// `do x := 0, n := n + 1`.
    pub updates: Option<Clause<Vec<Update>>>,
    /// `via (x, y), (x, y)`.
    pub bends: Option<Clause<Vec<Coordinates>>>,
    pub span: Span,
}
