//! Writes a model as `.pta` or PRISM text, with the same expected times.
//!
//! [`as_pta`] and [`as_prism`] take the reachable product that the core builds. Each first rewrites it until it has
//! only what the language can say, and then prints it. [`with_constants`] takes a `.pta` source, and keeps its text.

mod constants;
mod names;
mod prism;
mod pta;
mod rewrite;
mod times;

pub use constants::with_constants;
pub use prism::as_prism;
pub use pta::as_pta;
