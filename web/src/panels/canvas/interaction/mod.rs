//! What the user is in the middle of doing. It takes pointer and key events, gives [`Effect`]s, and needs no browser.
//!
//! It never changes the model itself, and asks for no edit to a drawing that is read-only.

mod effect;
mod keys;
mod pointer;
mod state;
#[cfg(test)]
mod tests;

pub use effect::{ArrowOrigin, Effect, PendingArrow};
pub use keys::{GESTURES, Key};
pub use state::{Drag, DrawingContext, Interaction, PointerSample};
