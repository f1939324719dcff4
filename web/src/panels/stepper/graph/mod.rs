//! The zone graph as a picture. A location keeps to one column, so that a cycle's laps pile up as rows.
//!
//! A [`Graph`] is made once from a run, and a [`Grid`] once for each number of collapses. A [`Picture`] is the part of
//! the grid that one step has in view.

mod camera;
mod grid;
mod picture;
mod route;
mod structure;
#[cfg(test)]
mod tests;

pub use grid::Grid;
pub use picture::{ArcArrow, Picture, Status, Tile};
pub use structure::{Focus, Graph};
