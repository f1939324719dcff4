//! Reads PRISM models of the type `pta`.
//!
//! The source is parsed, the renamed modules are copied from their bases, and each module becomes an automaton with one
//! location. Its commands are that automaton's edges, which all loop.

mod declarations;
mod keywords;
mod module;
mod reader;
mod renaming;
mod tree;

pub use declarations::{constant, definition, tokens};
pub use keywords::{OTHER_MODEL_TYPES, TIME_UNIT};
pub use reader::draft;
