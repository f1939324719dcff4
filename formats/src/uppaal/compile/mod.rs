//! Compiles UPPAAL's language: it resolves names, works out types and constants, and makes the network's expressions.
//!
//! A term is first compiled to [`Code`](loopfold_model::program::Code), which can say all that the language can. As much of
//! that as possible is then lifted to plain expressions and assignments, which the analysis can look into.
//!
//! | Modules | Job |
//! |---|---|
//! | `types`, `names`, `compiler` | What is known so far |
//! | `expressions`, `places`, `calls`, `target` | Terms to code |
//! | `lift`, `labels` | Code to the network's guards, weights, channels and updates |
//! | `written_types`, `initialisers`, `constants`, `objects`, `functions`, `built_in` | Declarations |
//! | `resolver` | The terms of questions |

mod built_in;
mod calls;
mod compiler;
mod constants;
mod expressions;
mod functions;
mod initialisers;
mod labels;
mod lift;
mod names;
mod objects;
mod places;
mod resolver;
mod target;
mod types;
mod written_types;

pub use calls::check_count;
pub use compiler::{Compiler, Owner};
pub use objects::Actual;
pub use types::length;
