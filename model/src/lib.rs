//! The one model that every format is lowered to, and what its expressions mean.

pub mod diagnostic;
mod enclosure;
pub mod expr;
pub mod limits;
mod network;
mod options;
pub mod outline;
mod powers;
pub mod print;
pub mod product;
pub mod value;

pub use diagnostic::{Code, Diagnostic, PathStep, Span};
pub use network::*;
pub use options::{Objective, Options};
