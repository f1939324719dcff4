//! Reads JSON into a tree in which every value has its span and every number is still text.
//!
//! `jsonc-parser` keeps those too, but it stops at 256 nested objects where JANI's expressions may have 500, and it
//! refuses the curled quotes and minus signs of a file that was copied from a PDF.

mod parser;
mod tree;

pub use parser::parse;
pub use tree::{Field, Json, JsonValue};
