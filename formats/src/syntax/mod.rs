//! What the languages share: their tokens and their expressions.
//!
//! A [`Lexer`] cuts text into tokens, and a [`Parser`] moves over them and reads expressions as [`Term`]s. Each reader
//! builds its declarations on that. Nothing here knows what a name means, and every token and term has its span in the
//! file.

pub mod characters;
mod expression;
pub mod functions;
mod lexer;
mod mapped;
mod name;
mod operators;
mod parser;
mod print;
pub mod quotes;
mod term;
mod token;
pub mod unicode;
mod uppaal_operands;

pub use lexer::Lexer;
pub use mapped::MappedText;
pub use name::{Name, RESERVED_WORDS};
pub use parser::Parser;
pub use term::{Construct, Term, TermKind, Type};
pub use token::{Token, TokenKind};
