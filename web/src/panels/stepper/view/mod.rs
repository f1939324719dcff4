//! The stepper's components. They render a frame, and turn clicks and keys into positions.

mod card;
mod controls;
mod explanation;
mod finite_series;
mod fixed_point_test;
mod formula;
mod graph;
mod keys;
mod math;
mod panel;
mod timeline;
mod zone;
mod zone_plot;

pub use keys::STEPPING_KEYS;
pub use panel::Stepper;
