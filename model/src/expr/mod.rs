//! Expressions with their names resolved, and their exact evaluation.

mod enclosure;
mod environment;
mod evaluate;
mod tree;

pub use environment::{Environment, ReadOnly, Stuck};
pub use tree::{Expr, ExprKind};

pub use crate::operator::{Comparison, Function, Operator};
