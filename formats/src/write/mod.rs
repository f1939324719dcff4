//! Writes a model as `.pta` or PRISM text, with the same expected times.
//!
//! [`as_pta`] and [`as_prism`] take the reachable product that the core builds. Each first rewrites it until it has
//! only what the language can say, and then prints it. [`as_network`] does the same for a network, whose automata it keeps
//! apart. [`with_options`] takes a `.pta` source, and keeps its text.

mod names;
mod network;
mod options;
mod prism;
mod pta;
mod rewrite;
mod times;

pub use network::{EntryGuards, as_network};
pub use options::with_options;
pub use prism::as_prism;
pub use pta::as_pta;
