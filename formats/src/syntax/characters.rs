//! Says which characters are blank, which make words, and which stand for others.
//!
//! People copy models out of PDFs and word processors, which curl quotes, lengthen minus signs and join letters. These
//! functions map such text to one spelling, so that text which looks the same is read the same.

use std::borrow::Cow;

use super::unicode::composed;

/// The straight double quote, and the curled forms that a word processor puts in its place.
pub const DOUBLE_QUOTES: [char; 4] = ['"', '“', '”', '„'];
/// The minus sign and the en dash, which typesetting puts in place of a hyphen before a number.
pub const TYPESET_MINUS_SIGNS: [char; 2] = ['−', '–'];

/// How far the full-width forms of East Asian text lie from their ASCII characters.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;
const LIGATURES: [(char, &str); 5] = [('ﬀ', "ff"), ('ﬁ', "fi"), ('ﬂ', "fl"), ('ﬃ', "ffi"), ('ﬄ', "ffl")];

/// Returns the ASCII character that `character` is a typeset form of, or else `character` itself.
pub fn plain(character: char) -> char {
    match character {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '“' | '”' | '„' => '"',
        '’' | '‘' | '′' | '´' => '\'',
        '×' | '·' | '⋅' | '∗' => '*',
        '÷' | '⁄' | '∕' => '/',
        '∣' => '|',
        '！'..='～' => char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET).unwrap_or(character),
        _ => character,
    }
}

/// Returns `text` with each character in its [`plain`] form.
pub fn plain_text(text: &str) -> String {
    text.chars().map(plain).collect()
}

/// Tells whether `character` is white space, a mark of no width, or the end-of-file mark of DOS.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{1a}')
}

/// Tells whether a word may start with `character`. Words are Unicode's identifiers, in any script.
pub fn starts_word(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

/// Tells whether a word may go on with `character`. Subscript digits count, as in `x₁`.
pub fn continues_word(character: char) -> bool {
    unicode_ident::is_xid_continue(character) || ('₀'..='₉').contains(&character)
}

/// Tells whether `text` is read as one word, exactly as it stands.
pub fn is_word(text: &str) -> bool {
    text.starts_with(starts_word)
        && text.chars().all(|character| plain(character) == character && continues_word(character))
}

/// Returns the one spelling of all the names that look like `name`: Unicode's form NFC, with ligatures taken apart.
pub fn normalised(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let mut normal = composed(name);
    for (ligature, letters) in LIGATURES {
        normal = normal.replace(ligature, letters);
    }
    normal.into()
}
