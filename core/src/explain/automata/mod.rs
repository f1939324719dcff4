//! A network as it is drawn, automaton by automaton, and where each state and move is in that drawing.
//!
//! A template is drawn once, for all of its processes. An automaton that keeps its real locations in a variable, as a
//! PRISM module does, is drawn over that variable. The drawing depends on the network alone, so it needs no analysis.

mod bundles;
mod control;
mod drawing;
mod sites;
mod unreached;

pub use drawing::Drawing;
pub use sites::Sites;
pub use unreached::{Unreached, unreached};
