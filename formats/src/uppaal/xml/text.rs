//! Works out what the text and the attribute values of XML stand for.
//!
//! It replaces XML's five predefined entities and its character references. It knows no other entity, so the result is
//! never longer than what was written.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

use super::lexer::{CDATA_END, CDATA_START, XmlToken, XmlTokenKind};
use crate::errors::error_at;
use crate::syntax::MappedText;
use crate::wording::cited;

/// Returns the text that these `tokens` of `source` make together. Each is text or a CDATA section.
pub fn character_data(source: &str, tokens: &[XmlToken]) -> MappedText {
    let mut text = MappedText::default();
    for &XmlToken { kind, span } in tokens {
        if kind == XmlTokenKind::CData {
            let inside = Span::new(span.start + CDATA_START.len(), span.end - CDATA_END.len());
            text.push(&source[inside.range()], inside);
        } else {
            push_with_references_replaced(&mut text, source, span);
        }
    }
    text
}

/// Returns the value of an attribute that is `written` so between its quotes. An error points at `span`.
pub fn attribute_value(written: &str, span: Span) -> Fallible<String> {
    for (offset, _) in written.match_indices('&') {
        if let Some(name) = reference_name(&written[offset..])
            && referenced_character(name).is_none()
        {
            let message = format!("{} stands for no character", cited(&format!("&{name};")));
            return Err(error_at(Code::Syntax, message, span));
        }
    }
    // XML reads a tab or a line end in an attribute as a space.
    let spaced = written.replace("\r\n", " ").replace(['\t', '\n', '\r'], " ");
    let mut value = MappedText::default();
    push_with_references_replaced(&mut value, &spaced, Span::new(0, spaced.len()));
    Ok(value.as_str().to_owned())
}

/// Adds a `span` of `source` to `text`. An `&` that starts no known reference stands for itself, as in `a && b`.
fn push_with_references_replaced(text: &mut MappedText, source: &str, span: Span) {
    let mut copied_until = span.start;
    for (offset, _) in source[span.range()].match_indices('&') {
        let start = span.start + offset;
        let Some(name) = reference_name(&source[start..span.end]) else { continue };
        let Some(character) = referenced_character(name) else { continue };
        let reference = Span::new(start, start + "&;".len() + name.len());
        text.push(&source[copied_until..start], Span::new(copied_until, start));
        text.push(character.encode_utf8(&mut [0; 4]), reference);
        copied_until = reference.end;
    }
    text.push(&source[copied_until..span.end], Span::new(copied_until, span.end));
}

/// Returns the `name` of the `&name;` that `text` starts with.
fn reference_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    let length = rest.find(|next: char| !next.is_ascii_alphanumeric() && next != '#')?;
    let (name, after) = rest.split_at(length);
    if after.starts_with(';') { Some(name) } else { None }
}

fn referenced_character(name: &str) -> Option<char> {
    match name {
        "lt" => Some('<'),
        "gt" => Some('>'),
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => {
            let code_point = match name.strip_prefix("#x") {
                Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
                None => name.strip_prefix('#')?.parse().ok()?,
            };
            char::from_u32(code_point).filter(|&character| character != '\0')
        }
    }
}
