//! The model's constants and Δ, as sliders and fields.

mod bound;
mod rows;
mod scale;
mod slider;

pub use rows::{Constants, DeltaSlider, PaperCases, adjustable_number, scale_for};
pub use scale::Scale;
