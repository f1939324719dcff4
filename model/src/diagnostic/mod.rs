//! Errors and warnings, as data.
//!
//! A diagnostic is made with a [`Span`] of bytes. Only the caller that has the source turns that into a line and a
//! column, with [`Lines`].

mod lines;
mod message;
mod span;
mod texts;

pub use lines::Lines;
pub use message::{Code, Diagnostic, Fallible, PathStep};
pub use span::Span;
pub use texts::Texts;
