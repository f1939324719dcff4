//! Reads XML into a tree of elements, whose text still knows its place in the file.
//!
//! `roxmltree` would lose the places within a text, which errors point at, and would refuse files that were edited by
//! hand or copied from a PDF, with a bare `<=` or curled quotes. On well-formed XML, the tests hold this reader to what
//! `roxmltree` reads.

mod element;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;
mod text;

pub use element::Element;
pub use lexer::{XmlLexer, XmlTokenKind};
pub use parser::parse;
pub use text::character_data;
