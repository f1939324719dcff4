//! Compact containers and graph algorithms that know nothing of automata.
//!
//! The graphs of an analysis have millions of nodes, so they are kept in a few large allocations and their nodes are
//! 32-bit indices. Each kind of index has a type of its own.

mod components;
mod distances;
mod distinct;
mod interner;
mod lists;
mod maybe;

pub use components::{ComponentId, Components, Position, components};
pub use distances::distances;
pub use distinct::{distinct, sorted_distinct};
pub use interner::Interner;
pub use lists::Lists;
pub use maybe::Maybe;
