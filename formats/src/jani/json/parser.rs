//! Parses the text of a JSON file, by recursive descent.
//!
//! The grammar is that of RFC 8259, with no comments and no trailing commas. It also takes what typesetting does to a
//! file: curled quotes, long minus signs and unusual blanks. It recurses once for each open list or object, and stops
//! at the limit on nesting.

use std::borrow::Cow;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span, limits};

use super::tree::{Json, JsonValue, Member};
use crate::errors::{error_at, too_deep};
use crate::syntax::characters::{DOUBLE_QUOTES, TYPESET_MINUS_SIGNS, is_blank};

/// The hexadecimal digits after a `\u`.
const UNIT_DIGITS: usize = 4;

/// Returns the one value that `source` holds.
pub fn parse(source: &str) -> Fallible<Json<'_>> {
    let mut parser = JsonParser { source, position: 0 };
    let json = parser.value(0)?;
    match parser.peek() {
        Some(_) => Err(parser.expected("the end of the text")),
        None => Ok(json),
    }
}

struct JsonParser<'a> {
    source: &'a str,
    /// The byte at which the next character starts.
    position: usize,
}

impl<'a> JsonParser<'a> {
    /// Reads a value that stands within `depth` lists and objects.
    fn value(&mut self, depth: usize) -> Fallible<Json<'a>> {
        let first = self.peek();
        let start = self.position;
        let value = match first {
            Some('{' | '[') if depth == limits::NESTING => Err(too_deep(Span::new(start, start + 1))),
            Some('{') => self.object(depth + 1),
            Some('[') => self.list(depth + 1),
            Some(quote) if DOUBLE_QUOTES.contains(&quote) => self.text(quote).map(JsonValue::Text),
            _ => self.word(),
        }?;
        Ok(Json { value, span: Span::new(start, self.position) })
    }

    fn list(&mut self, depth: usize) -> Fallible<JsonValue<'a>> {
        self.eat('[');
        let mut items = Vec::new();
        while !self.eat(']') {
            if !items.is_empty() && !self.eat(',') {
                return Err(self.expected("`,` or `]`"));
            }
            items.push(self.value(depth)?);
        }
        Ok(JsonValue::List(items))
    }

    fn object(&mut self, depth: usize) -> Fallible<JsonValue<'a>> {
        self.eat('{');
        let mut members = Vec::new();
        while !self.eat('}') {
            if !members.is_empty() && !self.eat(',') {
                return Err(self.expected("`,` or `}`"));
            }
            let (key, key_span) = self.key()?;
            members.push(Member { key, key_span, value: self.value(depth)? });
        }
        Ok(JsonValue::Object(members))
    }

    /// Reads a key and the colon after it.
    fn key(&mut self) -> Fallible<(Cow<'a, str>, Span)> {
        let Some(quote) = self.peek().filter(|next| DOUBLE_QUOTES.contains(next)) else {
            return Err(self.expected("a key in double quotes"));
        };
        let start = self.position;
        let key = self.text(quote)?;
        let span = Span::new(start, self.position);
        if self.eat(':') { Ok((key, span)) } else { Err(self.expected("`:`")) }
    }

    /// Reads `null`, `true`, `false` or a number.
    fn word(&mut self) -> Fallible<JsonValue<'a>> {
        let is_inside = |next: char| {
            next.is_ascii_alphanumeric() || matches!(next, '+' | '-' | '.') || TYPESET_MINUS_SIGNS.contains(&next)
        };
        let rest = self.rest();
        let length = rest.find(|next| !is_inside(next)).unwrap_or(rest.len());
        let value = match &rest[..length] {
            "null" => JsonValue::Null,
            "true" => JsonValue::Bool(true),
            "false" => JsonValue::Bool(false),
            number if number.starts_with(|first: char| !first.is_ascii_alphabetic()) => JsonValue::Number(number),
            _ => return Err(self.expected("a JSON value")),
        };
        self.position += length;
        Ok(value)
    }

    /// Reads a text, whose `opening` quote is the next character.
    fn text(&mut self, opening: char) -> Fallible<Cow<'a, str>> {
        let start = self.position;
        self.position += opening.len_utf8();
        let mut text = Cow::Borrowed("");
        loop {
            text += self.ordinary_characters(opening);
            match self.rest().chars().next() {
                None | Some('\n' | '\r') => {
                    let span = Span::new(start, self.position);
                    return Err(error_at(Code::Syntax, "this quote is not closed on its line", span));
                }
                Some('\\') => text.to_mut().push(self.escape()?),
                Some(closing) => {
                    self.position += closing.len_utf8();
                    return Ok(text);
                }
            }
        }
    }

    /// Takes the characters up to a closing quote, a backslash or a line end.
    ///
    /// A curled quote closes a text only if the `opening` one was curled too. Otherwise it is part of the text.
    fn ordinary_characters(&mut self, opening: char) -> &'a str {
        let rest = self.rest();
        let length = if opening == '"' {
            rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | b'\n' | b'\r'))
        } else {
            rest.find(|next| DOUBLE_QUOTES.contains(&next) || matches!(next, '\\' | '\n' | '\r'))
        };
        let ordinary = &rest[..length.unwrap_or(rest.len())];
        self.position += ordinary.len();
        ordinary
    }

    /// Reads a backslash and what follows it, and returns the character that they stand for.
    fn escape(&mut self) -> Fallible<char> {
        let backslash = Span::new(self.position, self.position + 1);
        let invalid = || error_at(Code::Syntax, "this is no escape of JSON", backslash);
        let character = match self.rest().as_bytes().get(1) {
            Some(b'u') => return self.unicode_escape().ok_or_else(invalid),
            Some(&literal @ (b'"' | b'\\' | b'/')) => literal.into(),
            Some(b'b') => '\x08',
            Some(b'f') => '\x0c',
            Some(b'n') => '\n',
            Some(b'r') => '\r',
            Some(b't') => '\t',
            _ => return Err(invalid()),
        };
        self.position += 2;
        Ok(character)
    }

    /// Reads one `\uXXXX`, or the two of a surrogate pair.
    fn unicode_escape(&mut self) -> Option<char> {
        let first = self.code_unit()?;
        if let Some(character) = char::from_u32(first.into()) {
            return Some(character);
        }
        let second = self.code_unit()?;
        char::decode_utf16([first, second]).next()?.ok()
    }

    fn code_unit(&mut self) -> Option<u16> {
        let digits = self.rest().strip_prefix("\\u")?.get(..UNIT_DIGITS)?;
        self.position += "\\u".len() + UNIT_DIGITS;
        u16::from_str_radix(digits, 16).ok()
    }

    fn rest(&self) -> &'a str {
        &self.source[self.position..]
    }

    /// Passes blanks, and returns the character after them without taking it.
    fn peek(&mut self) -> Option<char> {
        loop {
            // Most of a file is indentation and ASCII, which need no decoding.
            match *self.source.as_bytes().get(self.position)? {
                b' ' | b'\t' | b'\n' | b'\r' => self.position += 1,
                byte if byte.is_ascii_graphic() => return Some(byte.into()),
                _ => match self.rest().chars().next()? {
                    blank if is_blank(blank) => self.position += blank.len_utf8(),
                    other => return Some(other),
                },
            }
        }
    }

    /// Takes the next character if it is `wanted`, and tells whether it did.
    fn eat(&mut self, wanted: char) -> bool {
        let is_there = self.peek() == Some(wanted);
        if is_there {
            self.position += wanted.len_utf8();
        }
        is_there
    }

    /// Makes the error for the next character, which stands where `what` should.
    fn expected(&mut self, what: &str) -> Box<Diagnostic> {
        let Some(found) = self.peek() else {
            let end = self.source.trim_end().len();
            return error_at(Code::Syntax, format!("expected {what}, but the text ends"), Span::new(end, end));
        };
        let shown = if found.is_ascii_graphic() { found.to_string() } else { found.escape_debug().to_string() };
        let span = Span::new(self.position, self.position + found.len_utf8());
        error_at(Code::Syntax, format!("expected {what}, found `{shown}`"), span)
    }
}
