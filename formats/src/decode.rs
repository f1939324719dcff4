//! Turns the bytes of a file into text.
//!
//! A byte-order mark tells the encoding, or else the zero bytes of the first character do, or else an XML declaration.
//! The text that comes out is within the limit on size and has no NUL character. Every span refers to this text.

use encoding_rs::Encoding;
use loopfold_model::{Code, Diagnostic, limits};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// What Windows-1252 has for the bytes 0x80 to 0x9f. Every other byte is the character with its number.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Takes the label of an encoding and some bytes. If they are valid in it, it gives the encoding's name in the WHATWG
/// Encoding Standard, and their text.
pub type Decoder = fn(&str, &[u8]) -> Option<(String, String)>;

/// Turns the bytes of a model file into text, without its byte-order mark.
///
/// It tells the encoding from the bytes, by the rules under "Files" in the manual's `imports.md`. Line ends are kept.
///
/// # Errors
///
/// [`Code::Limit`] past 16 MiB, and [`Code::Syntax`] for a file that is not text.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    decode_with(bytes, |label, bytes| {
        let encoding = Encoding::for_label(label.as_bytes())?;
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        Some((encoding.name().into(), text.into()))
    })
}

/// Does as [`decode`], with this `decoder` for an encoding that the file declares.
///
/// A browser has a decoder of its own, so a page that calls only this is spared the tables of all encodings.
pub fn decode_with(bytes: &[u8], decoder: Decoder) -> Result<String, Diagnostic> {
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
        _ => as_declared(bytes, decoder).unwrap_or_else(|| utf8_or_windows_1252(bytes)),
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
    ('\u{a0}'..='\u{ff}').contains(&character) || WINDOWS_1252.contains(character)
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

/// Returns the text of an XML file, if it declares an encoding and is valid in it.
///
/// Editors save a file as UTF-8 without changing its declaration, and pasted text is UTF-8 whatever it declares. Other
/// encodings hardly ever make valid UTF-8 by chance, so that wins. ISO-2022-JP always does, as it uses only seven bits.
fn as_declared(bytes: &[u8], decoder: Decoder) -> Option<String> {
    let (name, text) = decoder(declared_encoding(bytes)?, bytes)?;
    let is_credible = match name.to_ascii_lowercase().as_str() {
        "iso-2022-jp" => true,
        // The declaration has just been read as ASCII.
        "utf-16le" | "utf-16be" => false,
        _ => str::from_utf8(bytes).is_err(),
    };
    is_credible.then_some(text)
}

/// Finds the `NAME` in `<?xml … encoding="NAME" … ?>`.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = rest.split(|&byte| byte == b'>').next()?;
    let (_, after_key) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    after_key.split(['"', '\'']).nth(1)
}

/// Reads what is UTF-8 as that, and any other byte as Windows-1252. A file that two editors have saved may mix them.
fn utf8_or_windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    text
}

fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80).and_then(|place| WINDOWS_1252.chars().nth(place.into())).unwrap_or(byte.into())
}

fn utf16(bytes: &[u8], code_unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let units = whole_units(bytes).map(|units| units.iter().map(|&unit| code_unit(unit)));
    let text = units.and_then(|units| char::decode_utf16(units).collect::<Result<String, _>>().ok());
    text.ok_or_else(|| not_text("binary or damaged UTF-16"))
}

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

#[cfg(test)]
mod tests {
    #[test]
    fn windows_1252_is_as_the_standard_has_it() {
        let bytes: Vec<u8> = (0..=255).collect();
        let own: String = bytes.iter().map(|&byte| super::windows_1252(byte)).collect();
        assert_eq!(own, encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0);
    }
}
