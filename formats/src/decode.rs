//! Bytes to text.

use encoding_rs::{Encoding, ISO_2022_JP};

use loopfold_model::limits;
use loopfold_model::{Code, Diagnostic};

/// What Windows-1252 has where Latin-1 has control codes.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The help for a character out of place that `is_legacy`.
pub(super) const OTHER_CODE_PAGE: &str =
    "if the file is in a legacy code page other than Windows-1252, save it as UTF-8";

/// Whether `character` may come from a byte that was not UTF-8.
pub(super) fn is_legacy(character: char) -> bool {
    ('\u{a0}'..='ÿ').contains(&character) || WINDOWS_1252.contains(character)
}

/// Turns the bytes of a model file into text, without its byte-order mark.
///
/// It reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. An XML file that is not UTF-8 is read
/// in the encoding that it declares. Other bytes that are not UTF-8 are read as Windows-1252, which includes Latin-1.
/// Line ends are kept.
///
/// # Errors
///
/// [`Code::Limit`] past 16 MiB, and [`Code::Syntax`] for a file that is not text.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    check_size(bytes.len())?;
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] => return Err(not_text("a zip archive or an office document")),
        [0x1f, 0x8b, ..] => return Err(not_text("compressed with gzip")),
        [b'%', b'P', b'D', b'F', b'-', ..] => return Err(not_text("a PDF")),
        [b'{', b'\\', b'r', b't', b'f', ..] => return Err(not_text("rich text")),
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => as_declared(bytes).unwrap_or_else(|| utf8_or_legacy(bytes)),
    };
    check_text(&text)?;
    Ok(if text.starts_with('\u{feff}') { text.trim_start_matches('\u{feff}').into() } else { text })
}

/// Refuses a source that is too long or is not text.
pub(super) fn check_text(text: &str) -> Result<(), Diagnostic> {
    check_size(text.len())?;
    if text.contains('\0') { Err(not_text("binary")) } else { Ok(()) }
}

fn check_size(bytes: usize) -> Result<(), Diagnostic> {
    let message = || format!("the source is larger than {} MiB, which is the limit", limits::SOURCE_BYTES >> 20);
    if bytes > limits::SOURCE_BYTES { Err(Diagnostic::new(Code::Limit, message())) } else { Ok(()) }
}

fn not_text(what: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, format!("this file is {what}, not plain text"))
        .with_help("a model is a text file: `.pta`, PRISM, JANI or UPPAAL XML")
}

/// The text of an XML file, if it declares an encoding and is valid in it.
///
/// Editors save a file as UTF-8 without changing its declaration, and pasted text is UTF-8 whatever it declares. Other
/// encodings hardly ever make valid UTF-8 by chance, so that wins. ISO-2022-JP always does, as it uses only seven bits.
fn as_declared(bytes: &[u8]) -> Option<String> {
    let encoding = declared_encoding(bytes)?;
    let applies = encoding == ISO_2022_JP || encoding.is_ascii_compatible() && str::from_utf8(bytes).is_err();
    applies.then(|| encoding.decode_without_bom_handling_and_without_replacement(bytes))?.map(String::from)
}

/// The `NAME` in `<?xml … encoding="NAME" … ?>`.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(rest.split(|&byte| byte == b'>').next()?).ok()?;
    let (_, after_key) = declaration.split_once("encoding")?;
    Encoding::for_label(after_key.split(['"', '\'']).nth(1)?.as_bytes())
}

fn utf8_or_legacy(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| WINDOWS_1252.chars().nth(usize::from(byte.wrapping_sub(0x80))).unwrap_or(byte.into());
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (units, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    // A shell may append a line end of one byte.
    text.ok().filter(|_| rest.trim_ascii().is_empty()).ok_or_else(|| not_text("binary or damaged UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Diagnostic> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().copied().map(unit).map(char::from_u32).collect();
    text.filter(|_| rest.trim_ascii().is_empty()).ok_or_else(|| not_text("binary"))
}
