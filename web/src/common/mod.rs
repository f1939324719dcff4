//! Plain values and text that every layer uses. Nothing here touches the browser or the page's state.

mod document;
pub mod examples;
pub mod glossary;
mod headline;
pub mod number;
mod position;
pub mod question_text;
pub mod rules;
mod shared;
pub mod state_names;
pub mod steps;
pub mod wording;

pub use document::{Document, is_short, is_valid_delta, with_plain_line_ends};
pub use headline::Headline;
pub use position::{Mode, Position};
pub use shared::Shared;
