//! The model's constants and Δ, as sliders and fields.

mod bound;
mod rows;
mod scale;
mod slider;

pub use rows::{ConstantSliders, DeltaSlider, PaperCases, adjustable_number, scale_for};
pub use scale::Scale;
