//! Turns gestures in the drawing into small edits of a `.pta` text.
//!
//! The text is the document, so a [`Gesture`] takes a source and gives another. Every comment survives it, and so does
//! all that it does not touch, byte for byte. The result never has a syntax error: a gesture that would cause one is
//! refused.
//!
//! [`needs()`] says what a half-drawn model still lacks, with the gestures that would supply it.

mod actions;
mod apply;
mod automata;
mod change;
mod declarations;
mod gesture;
mod labels;
mod mentions;
mod need;
mod needs;
mod parsed;
mod positions;
mod rename;
mod sentence;
mod shaping;
mod splice;
mod structure;
mod undeclared;
mod weight;
mod weights;

pub use actions::partner_actions;
pub use gesture::{Declaration, Edited, Flag, Gesture, Target};
pub use need::Need;
pub use needs::needs;
pub use sentence::Refusal;
pub use shaping::Shaping;
