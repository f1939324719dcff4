//! Packs text into a fragment and back, with zlib and Base64. A fragment still opens after a mail or chat program has
//! wrapped it, quoted it or added punctuation.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::error::LinkError;

const VERSION: usize = 1;
/// zlib's strongest compression.
const COMPRESSION_LEVEL: u8 = 9;
/// Chat programs leave a final `-` or `_` out of a link, so it ends with a letter that means nothing.
const LAST_LETTER: char = 'z';

/// Writes the fragment that holds these contents.
pub fn pack(contents: &[u8]) -> String {
    let payload = BASE64_URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(contents, COMPRESSION_LEVEL));
    format!("v{VERSION}.{}.{payload}{LAST_LETTER}", payload.len())
}

/// Reads the contents, which may have `most_bytes`. It gives `None` if the fragment does not begin as a link does.
pub fn unpack(fragment: &str, most_bytes: usize) -> Option<Result<String, LinkError>> {
    let fragment = without_foreign_characters(fragment);
    let fields = fragment.strip_prefix('v')?;
    if fields.starts_with(|first: char| !first.is_ascii_digit() && first != '.') {
        return None;
    }
    Some(payload(fields).and_then(|payload| decompress(&payload, most_bytes)))
}

/// Takes the payload out of `VERSION.LENGTH.PAYLOAD`, and ignores whatever follows it.
fn payload(fields: &str) -> Result<String, LinkError> {
    let mut fields = fields.trim_end_matches('.').splitn(3, '.');
    let version = fields.next().and_then(|digits| digits.parse::<usize>().ok());
    let length = fields.next().and_then(|digits| digits.parse::<usize>().ok());
    // A later version may have other fields, so it is told before they are judged.
    if version.is_some_and(|version| version > VERSION) {
        return Err(LinkError::Newer);
    }
    let rest = fields.next().ok_or(LinkError::Cut)?;
    if version != Some(VERSION) {
        return Err(LinkError::Damaged);
    }
    let length = length.ok_or(LinkError::Damaged)?;
    rest.replace('.', "").get(..length).map(String::from).ok_or(LinkError::Cut)
}

fn decompress(payload: &str, most_bytes: usize) -> Result<String, LinkError> {
    let compressed = BASE64_URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&compressed, most_bytes) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

/// Undoes percent escapes, and drops what wrapping and quoting put in: every character that no link has.
fn without_foreign_characters(fragment: &str) -> String {
    let mut kept = String::new();
    let mut rest = fragment.as_bytes();
    while let Some(&first) = rest.first() {
        let (byte, length) = match percent_escape(rest) {
            Some(escaped) => (escaped, "%00".len()),
            None => (first, 1),
        };
        if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            kept.push(byte.into());
        }
        rest = &rest[length..];
    }
    kept
}

/// The byte that an escape such as `%2E` at the start of `text` stands for.
fn percent_escape(text: &[u8]) -> Option<u8> {
    let [b'%', high, low, ..] = *text else { return None };
    let high = char::from(high).to_digit(16)?;
    let low = char::from(low).to_digit(16)?;
    Some((high * 16 + low) as u8)
}
