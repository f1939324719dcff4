//! The numbers that probabilities and expected times are computed in.
//!
//! They are exact fractions for as long as a [`Budget`] allows, and long floats after that. The budget remembers
//! whether anything was rounded, so that a result is never called exact when it is not.

mod amount;
mod budget;
mod probabilities;
mod scalar;

pub use amount::Amount;
pub use budget::Budget;
pub use probabilities::{Probabilities, ProbabilityId};
pub use scalar::Scalar;
