//! What the text and the attributes of XML stand for.

use super::pieces::{Piece, VERBATIM_END, VERBATIM_START};
use crate::syntax::{MappedText, cited, fault};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

/// The text that these pieces of `source` make together.
pub fn joined(source: &str, pieces: &[(Piece, Span)]) -> MappedText {
    let mut text = MappedText::default();
    for &(piece, span) in pieces {
        if piece == Piece::Verbatim {
            let inside = Span::new(span.start + VERBATIM_START.len(), span.end - VERBATIM_END.len());
            text.push(&source[inside.range()], inside);
        } else {
            push_resolved(&mut text, source, span);
        }
    }
    text
}

/// An `&` that starts no known reference stands for itself, as in a hand-written `a && b`.
fn push_resolved(text: &mut MappedText, source: &str, span: Span) {
    let mut done = span.start;
    for (offset, _) in source[span.range()].match_indices('&') {
        let start = span.start + offset;
        let Some(name) = reference_name(&source[start..span.end]) else { continue };
        let Some(character) = referenced(name) else { continue };
        text.push(&source[done..start], Span::new(done, start));
        done = start + "&;".len() + name.len();
        text.push(character.encode_utf8(&mut [0; 4]), Span::new(start, done));
    }
    text.push(&source[done..span.end], Span::new(done, span.end));
}

/// The value of an attribute that is written as `written`, somewhere within `span`.
pub fn attribute_value(written: &str, span: Span) -> Fallible<String> {
    let mut names = written.match_indices('&').filter_map(|(at, _)| reference_name(&written[at..]));
    if let Some(unknown) = names.find(|name| referenced(name).is_none()) {
        let message = format!("{} stands for no character", cited(&format!("&{unknown};")));
        return Err(fault(Code::Syntax, message, span));
    }
    // XML reads a tab or a line end in an attribute as a space.
    let spaced = written.replace("\r\n", " ").replace(['\t', '\n', '\r'], " ");
    Ok(joined(&spaced, &[(Piece::Text, Span::new(0, spaced.len()))]).as_str().to_owned())
}

/// The `name` of the `&name;` that `text` starts with.
fn reference_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    let (name, after) = rest.split_at(rest.find(|next: char| !next.is_ascii_alphanumeric() && next != '#')?);
    after.starts_with(';').then_some(name)
}

fn referenced(name: &str) -> Option<char> {
    let code = match name {
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "amp" => return Some('&'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        _ => match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        },
    };
    char::from_u32(code).filter(|&character| character != '\0')
}
