//! The part of UPPAAL's language that is no plain expression: indices that are not constant, and functions with loops.
//!
//! A reader makes whatever it can into an `Expr` or a plain assignment, since the analysis can look
//! into those. The rest becomes a [`Routine`]. The analysis can run one, and knows what it may read and write, but no more.
//!
//! | Module | Holds |
//! |---|---|
//! | `tree` | The code, with its names resolved to places in memory |
//! | `access` | What some code may read and write |
//! | `machine` | Running it |

mod access;
mod machine;
mod tree;

pub use machine::{Memory, run};
pub use tree::{
    Access, Argument, Base, Cell, Code, CodeKind, Index, Instruction, Local, Numbers, Object, Place, Procedure,
    Quantifier, Routine,
};
