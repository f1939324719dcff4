//! What the stepper shows, as a pure function of a run and a step.
//!
//! A [`Replay`] of the trace, or a [`NaiveReplay`] of a page of the naive run, gives a [`Frame`](frame::Frame) for each step.

mod accelerated;
pub mod choice;
pub mod fixed_point_test;
pub mod frame;
mod marks;
mod naive;
mod narration;
pub mod polygon;
#[cfg(test)]
mod tests;
pub mod zone;

pub use accelerated::Replay;
pub use marks::Pointing;
pub use naive::{NaiveReplay, page_for};
