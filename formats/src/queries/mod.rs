//! Parses questions that are written as text: PRISM's properties and UPPAAL's queries.
//!
//! The frame of a question is in either tool's syntax, and its conditions are in the language of the model's format.
//!
//! | Module | Job |
//! |---|---|
//! | `heads`, `operands` | How questions start, and the conditions and numbers within them |
//! | `paths`, `properties` | PRISM's syntax |
//! | `verdicts` | UPPAAL's syntax |
//! | `refusals` | Names what the tools have and Loopfold lacks |
//! | `question` | One question |
//! | `statements`, `file` | A file of them |

mod file;
mod heads;
mod operands;
mod paths;
mod properties;
mod question;
mod refusals;
mod statements;
mod verdicts;

pub use file::{Definitions, File, parse_file};
pub use question::{is_separator, parse_question};
