//! The ways in which a link fails to open, each with what the user can do about it.

use std::fmt;

/// Why a fragment that begins as a link does cannot be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    /// The payload is shorter than the link says.
    Cut,
    /// The checksum, the Base64, the UTF-8 or the header is wrong.
    Damaged,
    /// Its version is later than this release knows.
    Newer,
    /// It unpacks to more than the limit on a source.
    TooLarge,
}

impl fmt::Display for LinkError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Cut => "This link is cut short. Copy the whole of it, or ask for it again.",
            Self::Damaged => "This link is damaged: some of its characters have changed. Ask for it again.",
            Self::Newer => "This link is from a newer version of Loopfold. Reload the page while online to update.",
            Self::TooLarge => "This link unpacks to more than the limit of 16 MiB.",
        })
    }
}
