//! Exact numbers and truth values, and the operations on them.
//!
//! Nothing here rounds. A result that is irrational, or longer than the limit on digits, is an error.

mod arithmetic;
mod decimal;
mod powers;
mod rational;
mod representation;
#[cfg(test)]
mod tests;

pub(crate) use rational::too_long;
pub use rational::{Rational, bits, exact_text};
pub use representation::Value;
