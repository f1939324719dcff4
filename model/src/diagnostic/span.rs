//! Places in the source text.

use serde::{Deserialize, Serialize};

/// A range of bytes in the source text, once decoded to UTF-8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

// `loopfold-core` re-exports this type, and only its fields are promised to stay.
#[doc(hidden)]
impl Span {
    /// The place of what is not in the source, such as a target given as an option.
    pub const NOWHERE: Self = Self { start: 0, end: 0 };

    /// The bytes from `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The least span that holds both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The span as a range, to index the source with.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start..self.end
    }
}
