//! Reads UPPAAL's XML, as far as it describes a network of probabilistic timed automata.
//!
//! The other formats share a draft and its lowering. UPPAAL's language has types, scopes and functions, and the size of a
//! model depends on its constants, so it has a compiler of its own that makes the network directly.
//!
//! | Module | Job |
//! |---|---|
//! | `xml`, `syntax` | The file to syntax trees |
//! | `compile` | Declarations and labels to the network's variables and expressions |
//! | `edges`, `processes` | Templates to automata |
//! | `outline` | Templates to drawings |
//! | `model` | All of it, in that order |

mod compile;
mod edges;
mod model;
mod outline;
mod processes;
mod syntax;
pub mod xml;

pub use model::Reading;
