//! A model in an address's fragment: `v1.LENGTH.PAYLOAD`. `docs/links.md` has the format.

use std::fmt;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use loopfold_model::limits::SOURCE_BYTES;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

use crate::settings::Settings;
use crate::state::{Document, Mode, Position};

const VERSION: usize = 1;
/// Room for the header beside a source of the largest size.
const HEADER_BYTES: usize = 1 << 20;
/// Chat programs leave a final `-` or `_` out of a link, so it ends with a letter that means nothing.
const LAST_LETTER: char = 'z';

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub document: Document,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    Cut,
    Damaged,
    Newer,
    TooLarge,
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Cut => "This link is cut short. Copy the whole of it, or ask for it again.",
            Self::Damaged => "This link is damaged: some of its characters have changed. Ask for it again.",
            Self::Newer => "This link is from a newer version of Loopfold. Reload the page while online to update.",
            Self::TooLarge => "This link unpacks to more than the limit of 16 MiB.",
        })
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Header {
    #[serde(flatten)]
    settings: Settings,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    naive: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<u32>,
}

impl Link {
    /// The fragment, without its `#`.
    pub fn encode(&self) -> String {
        let header = Header {
            settings: Settings::of(&self.document.options),
            naive: self.position.mode == Mode::Naive,
            step: self.position.step.and_then(|step| step.try_into().ok()),
        };
        let header = serde_json::to_string(&header).expect("a header is plain data");
        pack(format!("{header}\n{}", self.document.source).as_bytes())
    }

    /// Reads a fragment, without its `#`. It is `None` if the fragment does not even begin as a link does.
    pub fn decode(fragment: &str) -> Option<Result<Self, LinkError>> {
        let fragment = unwrapped(fragment);
        let rest = fragment.strip_prefix('v')?;
        rest.chars()
            .next()
            .is_none_or(|first| first.is_ascii_digit() || first == '.')
            .then(|| Self::read(&unpack(rest)?))
    }

    fn read(text: &str) -> Result<Self, LinkError> {
        let (header, source) = text.split_once('\n').ok_or(LinkError::Damaged)?;
        if source.len() > SOURCE_BYTES || header.len() > HEADER_BYTES {
            return Err(LinkError::TooLarge);
        }
        let header: Header = serde_json::from_str(header).map_err(|_| LinkError::Damaged)?;
        let mode = if header.naive { Mode::Naive } else { Mode::Accelerated };
        let position = Position { mode, step: header.step.map(|step| step as usize) };
        Ok(Self { document: header.settings.with_source(source).ok_or(LinkError::Damaged)?, position })
    }
}

fn pack(bytes: &[u8]) -> String {
    let payload = BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, 9));
    format!("v{VERSION}.{}.{payload}{LAST_LETTER}", payload.len())
}

fn unpack(after_v: &str) -> Result<String, LinkError> {
    let mut fields = after_v.trim_end_matches('.').splitn(3, '.');
    let (version, length, payload) = (fields.next(), fields.next(), fields.next());
    let number = |field: Option<&str>| field.and_then(|digits| digits.parse::<usize>().ok());
    match (number(version), payload) {
        (Some(version), _) if version > VERSION => return Err(LinkError::Newer),
        (_, None) => return Err(LinkError::Cut),
        (Some(VERSION), _) => {}
        _ => return Err(LinkError::Damaged),
    }
    let length = number(length).ok_or(LinkError::Damaged)?;
    let payload = payload.unwrap_or_default().replace('.', "");
    let payload = payload.get(..length).ok_or(LinkError::Cut)?;
    let packed = BASE64_URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&packed, SOURCE_BYTES + HEADER_BYTES + 1) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

/// Undoes percent escapes, and drops what wrapping and quoting put in: every character that no link has.
fn unwrapped(fragment: &str) -> String {
    let (mut kept, mut rest) = (String::new(), fragment.as_bytes());
    while let Some((&first, after)) = rest.split_first() {
        let digit = |index: usize| char::from(*after.get(index)?).to_digit(16);
        let byte;
        (byte, rest) = match (first, digit(0), digit(1)) {
            (b'%', Some(high), Some(low)) => ((high * 16 + low) as u8, &after[2..]),
            _ => (first, after),
        };
        if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            kept.push(byte.into());
        }
    }
    kept
}

#[cfg(test)]
mod tests;
