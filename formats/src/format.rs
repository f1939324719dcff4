//! The four formats that Loopfold reads.

use serde::{Deserialize, Serialize};

/// A language in which a model is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    /// Loopfold's own language.
    #[default]
    Pta,
    /// The language of the PRISM model checker.
    Prism,
    /// The JSON format in which model checkers exchange models.
    Jani,
    /// The XML files of UPPAAL.
    Uppaal,
}

impl Format {
    /// Returns the name by which people know the format.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pta => ".pta",
            Self::Prism => "PRISM",
            Self::Jani => "JANI",
            Self::Uppaal => "UPPAAL",
        }
    }

    /// Returns the usual ending of a file's name, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Pta => "pta",
            Self::Prism => "prism",
            Self::Jani => "jani",
            Self::Uppaal => "xml",
        }
    }
}
