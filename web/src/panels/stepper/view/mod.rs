//! The stepper's components. They render a frame, and turn clicks and keys into positions.

mod card;
mod choice;
mod controls;
mod fixed_point_test;
mod graph;
mod keys;
mod matrix;
mod parts;
mod step;
mod timeline;
mod warm_up;
mod zone;
mod zone_plot;

pub use keys::STEPPING_KEYS;
pub use parts::{StepperParts, use_stepper};
