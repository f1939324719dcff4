//! Reads JANI models of the types `pta`, `ta` and `sta`.
//!
//! The source is parsed as JSON, and each element of its system becomes an automaton. Two passes over the finished
//! draft then remove what only JANI has: initial values that are given as restrictions, and transient variables.

mod automaton;
mod declarations;
mod expression;
mod initial;
mod json;
mod model;
mod property;
mod question;
mod reader;
mod system;
mod transient;

pub use model::draft;
