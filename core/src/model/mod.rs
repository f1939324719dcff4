//! The one model that every format is lowered to, and what its expressions mean.

pub mod diagnostic;
mod enclosure;
pub mod expr;
pub mod limits;
mod network;
mod powers;
pub(crate) mod print;
pub mod value;

pub use network::*;
