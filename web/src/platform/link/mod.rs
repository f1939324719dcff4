//! A model in an address's fragment: `v1.LENGTH.PAYLOADz`. `docs/links.md` has the format.
//!
//! A fragment comes from anywhere. Decoding gives the model that was encoded or an error, and never unpacks more than
//! the limit on a source allows.

mod error;
mod packing;
#[cfg(test)]
mod tests;

use loopfold_model::limits::SOURCE_BYTES;
use serde::{Deserialize, Serialize};

pub use error::LinkError;

use super::settings::Settings;
use crate::common::{Document, Mode, Position};

/// The room for the header beside a source of the largest size.
const HEADER_BYTES: usize = 1 << 20;

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// The model and its settings.
    pub document: Document,
    /// Where the stepper stands.
    pub position: Position,
}

/// The first line of a link's contents. Its serde form is fixed.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Header {
    #[serde(flatten)]
    settings: Settings,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    naive: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<u32>,
}

impl Link {
    /// Writes the fragment, without its `#`.
    pub fn encode(&self) -> String {
        let header = Header {
            settings: Settings::of(&self.document),
            naive: self.position.mode == Mode::Naive,
            step: self.position.step.and_then(|step| step.try_into().ok()),
            witness: match self.position.mode {
                Mode::Witness(index) => index.try_into().ok(),
                Mode::Accelerated | Mode::Naive => None,
            },
        };
        let header = serde_json::to_string(&header).expect("a header is plain data");
        packing::pack(format!("{header}\n{}", self.document.source).as_bytes())
    }

    /// Reads a fragment, without its `#`. It gives `None` if the fragment does not even begin as a link does.
    pub fn decode(fragment: &str) -> Option<Result<Self, LinkError>> {
        let contents = packing::unpack(fragment, HEADER_BYTES + "\n".len() + SOURCE_BYTES)?;
        Some(contents.and_then(|contents| Self::from_contents(&contents)))
    }

    fn from_contents(contents: &str) -> Result<Self, LinkError> {
        let (header, source) = contents.split_once('\n').ok_or(LinkError::Damaged)?;
        if source.len() > SOURCE_BYTES || header.len() > HEADER_BYTES {
            return Err(LinkError::TooLarge);
        }
        let header: Header = serde_json::from_str(header).map_err(|_| LinkError::Damaged)?;
        let document = header.settings.into_document(source).ok_or(LinkError::Damaged)?;
        let mode = match header.witness {
            Some(index) => Mode::Witness(index as usize),
            None if header.naive => Mode::Naive,
            None => Mode::Accelerated,
        };
        let step = header.step.map(|step| step as usize);
        Ok(Self { document, position: Position { mode, step } })
    }
}
