//! What Loopfold's own page and command line need beyond [`check`](crate::check). It may change in any release.
//!
//! This is all that they use of the core. They read and draw models with `loopfold-formats` and `loopfold-model`.

pub use crate::analysis::Analysis;
pub use crate::convert::{convert, convert_network};
pub use crate::explain::{Drawing, Unreached};
pub use crate::questions::{Listed, Replay, Verifier, ask, distribution};

/// What the stepper replays, as plain data.
pub mod trace {
    pub use crate::trace::*;
}
