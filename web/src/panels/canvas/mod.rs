//! The automaton, drawn from the text and edited by gestures.
//!
//! Events go to the [`controller`], which hands them to the [`interaction`]. That answers with an effect, which the
//! controller carries out as an edit to the text. The picture then follows from the new text; it is never edited itself.

mod captions;
mod controller;
mod field_names;
mod figure;
mod inspector;
mod interaction;
mod layout_cache;
mod panel;
#[cfg(test)]
mod random_gestures;
mod target_offer;
mod thumbnail;
mod tools;
mod viewport;

pub use interaction::GESTURES;
pub use layout_cache::{SharedLayout, use_layout};
pub use panel::Canvas;
pub use thumbnail::Thumbnail;
