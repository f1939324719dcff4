//! The numbers that probabilities and expected times are computed in.
//!
//! They are exact fractions for as long as a [`Budget`] allows, and after that intervals of long floats with directed
//! rounding. So a result is either exact, or has bounds that are proven.

mod amount;
mod budget;
mod double_product;
mod interval;
mod probabilities;
mod scalar;
mod series;

pub use amount::Amount;
pub use budget::Budget;
pub use probabilities::{Probabilities, ProbabilityId};
pub use scalar::Scalar;
pub use series::Series;
