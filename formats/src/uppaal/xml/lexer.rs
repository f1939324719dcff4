//! Cuts any text into the tokens of XML.
//!
//! It never fails, since the editor colours a broken file too: what is not XML becomes [`XmlTokenKind::Invalid`]. Every
//! byte belongs to exactly one token, but for the blanks within a tag.

use loopfold_model::Span;

use crate::syntax::characters::{DOUBLE_QUOTES, is_blank};

pub const CDATA_START: &str = "<![CDATA[";
pub const CDATA_END: &str = "]]>";
const SINGLE_QUOTES: [char; 3] = ['\'', '‘', '’'];

#[derive(Clone, Copy, PartialEq)]
pub enum XmlTokenKind {
    /// The `<name` that starts an element.
    TagStart,
    AttributeName,
    /// An attribute's value, with its `=` and its quotes.
    AttributeValue,
    /// The `>` after an element's attributes.
    TagEnd,
    /// The `/>` or `</name>` that ends an element.
    ElementEnd,
    /// Text between tags, which may hold references such as `&lt;`.
    Text,
    /// `<![CDATA[…]]>`.
    CData,
    /// A comment or a processing instruction.
    Comment,
    /// `<!DOCTYPE …` up to its `>` or `[`, or a declaration between its brackets.
    Declaration,
    Invalid,
}

#[derive(Clone, Copy)]
pub struct XmlToken {
    pub kind: XmlTokenKind,
    pub span: Span,
}

/// An iterator over the tokens of a text.
pub struct XmlLexer<'a> {
    source: &'a str,
    position: usize,
    /// Whether the position is among an element's attributes.
    is_in_tag: bool,
}

impl<'a> XmlLexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, position: 0, is_in_tag: false }
    }
}

impl Iterator for XmlLexer<'_> {
    type Item = XmlToken;

    fn next(&mut self) -> Option<XmlToken> {
        let mut rest = &self.source[self.position..];
        if self.is_in_tag {
            rest = rest.trim_start_matches(is_blank);
        }
        if rest.is_empty() {
            return None;
        }
        let start = self.source.len() - rest.len();
        let (kind, length) = if self.is_in_tag { token_in_tag(rest) } else { token_in_content(rest) };
        self.position = start + length;
        self.is_in_tag =
            matches!(kind, XmlTokenKind::TagStart | XmlTokenKind::AttributeName | XmlTokenKind::AttributeValue);
        Some(XmlToken { kind, span: Span::new(start, self.position) })
    }
}

/// Returns the kind and the length of the token that `rest` starts with, between tags.
fn token_in_content(rest: &str) -> (XmlTokenKind, usize) {
    let text_length = text_length(rest);
    if text_length > 0 {
        (XmlTokenKind::Text, text_length)
    } else if rest.starts_with("<!--") {
        delimited(rest, "<!--", "-->", XmlTokenKind::Comment)
    } else if rest.starts_with(CDATA_START) {
        delimited(rest, CDATA_START, CDATA_END, XmlTokenKind::CData)
    } else if rest.starts_with("<!") {
        declaration(rest)
    } else if rest.starts_with("<?") {
        delimited(rest, "<?", "?>", XmlTokenKind::Comment)
    } else if rest.starts_with("</") {
        delimited(rest, "</", ">", XmlTokenKind::ElementEnd)
    } else {
        (XmlTokenKind::TagStart, "<".len() + name_length(&rest[1..]))
    }
}

/// Returns the kind and the length of the token that `rest` starts with, among an element's attributes.
fn token_in_tag(rest: &str) -> (XmlTokenKind, usize) {
    if let Some((_, after)) = rest.strip_prefix('=').and_then(split_quoted) {
        return (XmlTokenKind::AttributeValue, rest.len() - after.len());
    }
    if rest.starts_with('>') {
        return (XmlTokenKind::TagEnd, ">".len());
    }
    if rest.starts_with("/>") {
        return (XmlTokenKind::ElementEnd, "/>".len());
    }
    match name_length(rest) {
        0 => (XmlTokenKind::Invalid, rest.chars().next().map_or(0, char::len_utf8)),
        length => (XmlTokenKind::AttributeName, length),
    }
}

/// Counts the bytes before the next markup.
fn text_length(rest: &str) -> usize {
    let mut angle_brackets = rest.match_indices('<').map(|(offset, _)| offset);
    angle_brackets.find(|&offset| starts_markup(&rest[offset + 1..])).unwrap_or(rest.len())
}

/// Tells whether a `<` before this text starts markup. People who edit a file write `x <= 5` and `a <? b` as they are.
fn starts_markup(after: &str) -> bool {
    let name = after.strip_prefix('?').unwrap_or(after);
    after.starts_with(['/', '!']) || name.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

fn name_length(text: &str) -> usize {
    text.find(|next: char| !next.is_alphanumeric() && !"_-.:".contains(next)).unwrap_or(text.len())
}

/// Measures a token of this `kind` that runs from `start` to `end`.
fn delimited(rest: &str, start: &str, end: &str, kind: XmlTokenKind) -> (XmlTokenKind, usize) {
    // The end is looked for after the start, or `<!-->` would close itself.
    match rest[start.len()..].find(end) {
        Some(inside) => (kind, start.len() + inside + end.len()),
        None => (XmlTokenKind::Invalid, rest.len()),
    }
}

/// Measures a declaration. A `>` or a `[` in quotes does not end it.
fn declaration(rest: &str) -> (XmlTokenKind, usize) {
    let mut open_quote = None;
    for (offset, character) in rest.char_indices() {
        match (open_quote, character) {
            (None, '>' | '[') => return (XmlTokenKind::Declaration, offset + 1),
            (None, '"' | '\'') => open_quote = Some(character),
            (Some(quote), _) if quote == character => open_quote = None,
            _ => {}
        }
    }
    (XmlTokenKind::Invalid, rest.len())
}

/// Returns the text within the quotes that `text` starts with, and the text after them.
///
/// A straight quote is closed only by itself. A curled one is closed by any quote that is, like it, single or double.
pub fn split_quoted(text: &str) -> Option<(&str, &str)> {
    let mut characters = text.trim_start_matches(is_blank).chars();
    let opening = characters.next()?;
    let rest = characters.as_str();
    let alike: &[char] = if DOUBLE_QUOTES.contains(&opening) {
        &DOUBLE_QUOTES
    } else if SINGLE_QUOTES.contains(&opening) {
        &SINGLE_QUOTES
    } else {
        return None;
    };
    let closes = |next: char| next == opening || (!opening.is_ascii() && alike.contains(&next));
    // A value never holds a `<`, so a quote that was left open does not swallow the elements after it.
    let length = rest.find(|next| closes(next) || next == '<')?;
    let (inside, after) = rest.split_at(length);
    Some((inside, after.strip_prefix(closes)?))
}
