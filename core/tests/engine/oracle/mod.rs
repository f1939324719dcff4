//! Random automata and networks, and a slow solver for them.

mod corners;
mod model;
mod network;
mod network_writing;
mod product;
mod solver;
mod writing;

pub use model::{Entering, Model};
pub use network::{Language, Network};
pub use solver::{Expected, expected};
pub use writing::Style;
