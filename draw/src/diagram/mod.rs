//! What is drawn, before anything is placed.
//!
//! It takes an outline, and gives the part of it that is shown, with its text typeset and measured. A diagram is never
//! too large to lay out. Each of its edges has a branch, and joins locations that the diagram has.

mod matching;
mod parts;
mod shown;
mod whole;

pub use matching::Matching;
pub use parts::{DiagramBranch, DiagramEdge, DiagramLocation, LOCATION_RADIUS, Vertex};
pub use whole::{Diagram, Positions};
