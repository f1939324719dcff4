//! An automaton as it is drawn: names and labels as text, with no meaning attached.
//!
//! For a `.pta` source, locations, edges and branches are numbered in the order that they are written. Traces point
//! into the outline by these numbers.

use serde::{Deserialize, Serialize};

use crate::Span;

/// A place in the drawing, in pixels, with y growing downward.
pub type Point = (f64, f64);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    pub name: Option<String>,
    pub locations: Vec<Location>,
    pub edges: Vec<Edge>,
}

/// In all of these, an empty text stands for a label that is absent.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Location {
    pub name: String,
    pub invariant: String,
    pub is_initial: bool,
    pub is_final: bool,
    pub is_urgent: bool,
    pub position: Option<Point>,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub source: usize,
    pub action: String,
    pub guard: String,
    pub branch_point: Option<Point>,
    pub branches: Vec<Branch>,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    pub weight: String,
    pub target: usize,
    pub updates: Vec<String>,
    pub bends: Vec<Point>,
    pub span: Span,
}

/// One branch of one edge of an [`Outline`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct BranchRef {
    pub edge: usize,
    pub branch: usize,
}
