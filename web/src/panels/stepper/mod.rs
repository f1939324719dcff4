//! Replays the analysis step by step.
//!
//! [`graph`] and [`replay`] work out what a position shows, [`navigation`] where a button leads, and [`paging`] fetches
//! the naive run. [`view`] renders it all. No zone or exact number is computed here: each comes from the trace.

mod display_number;
mod graph;
mod navigation;
mod paging;
mod replay;
mod view;

pub use view::{STEPPING_KEYS, StepperParts, use_stepper};
