//! Turns the bytes of a file into text.
//!
//! A byte-order mark tells the encoding, or else the zero bytes of the first character do, or else an XML declaration.
//! The text that comes out is within the limit on size and has no NUL character. Every span refers to this text.

use std::sync::LazyLock;

use encoding_rs::{Encoding, ISO_2022_JP, UTF_16BE, UTF_16LE, WINDOWS_1252};
use loopfold_model::{Code, Diagnostic, limits};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Turns the bytes of a model file into text, without its byte-order mark.
///
/// It tells the encoding from the bytes, by the rules under "Files" in the manual's `imports.md`. Line ends are kept.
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
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, UTF_16LE)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, UTF_16BE)?,
        _ => as_declared(bytes).unwrap_or_else(|| utf8_or_windows_1252(bytes)),
    };
    check_text(&text)?;
    if text.starts_with(BYTE_ORDER_MARK) {
        return Ok(text.trim_start_matches(BYTE_ORDER_MARK).into());
    }
    Ok(text)
}

/// Refuses a source that is too long or is not text.
pub fn check_text(text: &str) -> Result<(), Diagnostic> {
    check_size(text.len())?;
    if text.contains('\0') { Err(not_text("binary")) } else { Ok(()) }
}

/// Tells whether `character` is one that [`decode`] may have made of a byte that was not UTF-8.
pub fn may_be_misdecoded(character: char) -> bool {
    static UPPER_HALF: LazyLock<String> = LazyLock::new(|| {
        let bytes: Vec<u8> = (0x80..=0xff).collect();
        WINDOWS_1252.decode_without_bom_handling(&bytes).0.into_owned()
    });
    !character.is_ascii() && UPPER_HALF.contains(character)
}

fn check_size(bytes: usize) -> Result<(), Diagnostic> {
    if bytes <= limits::SOURCE_BYTES {
        return Ok(());
    }
    let mebibytes = limits::SOURCE_BYTES >> 20;
    Err(Diagnostic::new(Code::Limit, format!("the source is larger than {mebibytes} MiB, which is the limit")))
}

fn not_text(what: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, format!("this file is {what}, not plain text"))
        .with_help("a model is a text file: `.pta`, PRISM, JANI or UPPAAL XML")
}

/// Returns the text of `bytes`, if they are valid in `encoding`.
fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Option<String> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
}

/// Returns the text of an XML file, if it declares an encoding and is valid in it.
///
/// Editors save a file as UTF-8 without changing its declaration, and pasted text is UTF-8 whatever it declares. Other
/// encodings hardly ever make valid UTF-8 by chance, so that wins. ISO-2022-JP always does, as it uses only seven bits.
fn as_declared(bytes: &[u8]) -> Option<String> {
    let encoding = declared_encoding(bytes)?;
    let is_credible = encoding == ISO_2022_JP || (encoding.is_ascii_compatible() && str::from_utf8(bytes).is_err());
    if is_credible { strictly(bytes, encoding) } else { None }
}

/// Finds the `NAME` in `<?xml … encoding="NAME" … ?>`.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = rest.split(|&byte| byte == b'>').next()?;
    let (_, after_key) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = after_key.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
}

/// Reads what is UTF-8 as that, and any other byte as Windows-1252. A file that two editors have saved may mix them.
fn utf8_or_windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        let (legacy, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
        text.push_str(chunk.valid());
        text.push_str(&legacy);
    }
    text
}

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Result<String, Diagnostic> {
    let text = whole_units::<2>(bytes).and_then(|units| strictly(units.as_flattened(), encoding));
    text.ok_or_else(|| not_text("binary or damaged UTF-16"))
}

/// Reads UTF-32, which `encoding_rs` does not have.
fn utf32(bytes: &[u8], code_point: fn([u8; 4]) -> u32) -> Result<String, Diagnostic> {
    let units = whole_units(bytes).ok_or_else(|| not_text("binary"))?;
    let text: Option<String> = units.iter().map(|&unit| char::from_u32(code_point(unit))).collect();
    text.ok_or_else(|| not_text("binary"))
}

/// Cuts `bytes` into code units. Only white space may be left over, since a shell may append a line end of one byte.
fn whole_units<const WIDTH: usize>(bytes: &[u8]) -> Option<&[[u8; WIDTH]]> {
    let (units, left_over) = bytes.as_chunks();
    if left_over.trim_ascii().is_empty() { Some(units) } else { None }
}
