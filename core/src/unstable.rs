//! What Loopfold's own page and command line need beyond [`check`](crate::check). It may change in any release.

pub use crate::analysis::{Analysis, convert};

/// What the stepper replays, as plain data.
pub mod trace {
    pub use crate::trace::*;
}
