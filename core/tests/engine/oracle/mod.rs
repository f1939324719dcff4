//! Random automata and networks, and a slow solver for them.

mod corners;
mod model;
mod network;
mod network_writing;
mod probability;
mod product;
mod solver;
mod verdict;
mod writing;

pub use corners::{Graph, Keeps, graph};
pub use model::{Atom, Entering, LARGEST, Location, Model};
pub use network::{Language, Network};
pub use solver::{Expected, expected, expected_sum};
pub use verdict::Predicate;
pub use writing::Style;
