//! Reads UPPAAL's XML, where the system is one template that is instantiated once.
//!
//! The source is parsed as XML. The text within its elements is UPPAAL's C-like language, which is parsed in turn:
//! first the global declarations, then the system, and then the template that the system names.

mod declarations;
mod edges;
mod graph;
mod labels;
mod model;
mod namespace;
mod system;
mod template;
pub mod xml;

pub use model::draft;
