//! Cuts any text into the pieces of XML. It never fails, since the editor colours a broken file too.

use crate::syntax::is_blank;
use loopfold_model::Span;

pub const VERBATIM_START: &str = "<![CDATA[";
pub const VERBATIM_END: &str = "]]>";
const QUOTES: [char; 4] = ['"', '“', '”', '„'];
const APOSTROPHES: [char; 3] = ['\'', '‘', '’'];

#[derive(Clone, Copy, PartialEq)]
pub enum Piece {
    /// `<name`.
    Open,
    Attribute,
    /// With its `=` and its quotes.
    Value,
    /// `>`.
    Opened,
    /// `/>` or `</name>`.
    Close,
    Text,
    /// `<![CDATA[…]]>`.
    Verbatim,
    /// A comment or a processing instruction.
    Remark,
    /// `<!DOCTYPE …` up to its `>` or `[`, or a declaration between its brackets.
    Declaration,
    Invalid,
}

/// Cuts any text into pieces.
pub fn pieces(source: &str) -> impl Iterator<Item = (Piece, Span)> {
    let (mut at, mut is_in_tag) = (0, false);
    std::iter::from_fn(move || {
        if is_in_tag {
            at = source.len() - source[at..].trim_start_matches(is_blank).len();
        }
        let rest = Some(&source[at..]).filter(|rest| !rest.is_empty())?;
        let (piece, length) = if is_in_tag { in_tag(rest) } else { in_content(rest) };
        is_in_tag = matches!(piece, Piece::Open | Piece::Attribute | Piece::Value);
        at += length;
        Some((piece, Span::new(at - length, at)))
    })
}

fn name_length(text: &str) -> usize {
    text.find(|next: char| !next.is_alphanumeric() && !"_-.:".contains(next)).unwrap_or(text.len())
}

fn in_content(rest: &str) -> (Piece, usize) {
    // The end is looked for after the start, or `<!-->` would close itself.
    let between = |start: &str, piece, end: &str| match rest[start.len()..].find(end) {
        Some(length) => (piece, start.len() + length + end.len()),
        None => (Piece::Invalid, rest.len()),
    };
    match rest.match_indices('<').map(|(at, _)| at).find(|&at| starts_markup(&rest[at + 1..])) {
        Some(0) if rest.starts_with("<!--") => between("<!--", Piece::Remark, "-->"),
        Some(0) if rest.starts_with(VERBATIM_START) => between(VERBATIM_START, Piece::Verbatim, VERBATIM_END),
        Some(0) if rest.starts_with("<!") => declaration(rest),
        Some(0) if rest.starts_with("<?") => between("<?", Piece::Remark, "?>"),
        Some(0) if rest.starts_with("</") => between("</", Piece::Close, ">"),
        Some(0) => (Piece::Open, 1 + name_length(&rest[1..])),
        length => (Piece::Text, length.unwrap_or(rest.len())),
    }
}

/// Whether a `<` before this text starts markup. People who edit a file by hand write `x <= 5` and `a <? b` as they are.
fn starts_markup(after: &str) -> bool {
    let name = after.strip_prefix('?').unwrap_or(after);
    after.starts_with(['/', '!']) || name.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// A `>` or a `[` in quotes does not end a declaration.
fn declaration(rest: &str) -> (Piece, usize) {
    let mut open_quote = None;
    for (at, character) in rest.char_indices() {
        match (open_quote, character) {
            (None, '>' | '[') => return (Piece::Declaration, at + 1),
            (None, '"' | '\'') => open_quote = Some(character),
            (Some(quote), _) if quote == character => open_quote = None,
            _ => {}
        }
    }
    (Piece::Invalid, rest.len())
}

fn in_tag(rest: &str) -> (Piece, usize) {
    if let Some((_, after)) = rest.strip_prefix('=').and_then(quoted) {
        return (Piece::Value, rest.len() - after.len());
    }
    match name_length(rest) {
        _ if rest.starts_with('>') => (Piece::Opened, 1),
        _ if rest.starts_with("/>") => (Piece::Close, 2),
        0 => (Piece::Invalid, rest.chars().next().map_or(0, char::len_utf8)),
        length => (Piece::Attribute, length),
    }
}

/// The text within the quotes that `text` starts with, and the text after them. They may have been curled.
pub fn quoted(text: &str) -> Option<(&str, &str)> {
    let mut characters = text.trim_start_matches(is_blank).chars();
    let (opening, rest) = (characters.next()?, characters.as_str());
    let family = [&QUOTES[..], &APOSTROPHES[..]].into_iter().find(|family| family.contains(&opening))?;
    let closes = |next: char| next == opening || !opening.is_ascii() && family.contains(&next);
    let (inside, after) = rest.split_at(rest.find(|next| closes(next) || next == '<')?);
    Some((inside, after.strip_prefix(closes)?))
}
