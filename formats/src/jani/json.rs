//! JSON with a span on every value and numbers left as text, which general readers do not give.

use std::borrow::Cow;

use crate::syntax::{Name, cited, fault, is_blank, normalised, suggestion, too_deep, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::limits;
use loopfold_model::{Code, Diagnostic, Span};

pub struct Json<'a> {
    pub value: Value<'a>,
    pub span: Span,
}

pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    Text(Cow<'a, str>),
    List(Vec<Json<'a>>),
    Object(Vec<Member<'a>>),
}

pub struct Member<'a> {
    key: Cow<'a, str>,
    key_span: Span,
    value: Json<'a>,
}

/// A member that an object may have.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub json: Option<&'a Json<'a>>,
    key: &'static str,
    owner: Span,
}

impl<'a> Field<'a> {
    pub fn required(self) -> Fallible<&'a Json<'a>> {
        self.json.ok_or_else(|| fault(Code::Syntax, format!("this object lacks `\"{}\"`", self.key), self.owner))
    }

    /// The items of a list that may be absent.
    pub fn items(self) -> Fallible<&'a [Json<'a>]> {
        self.json.map_or(Ok(&[]), Json::items)
    }

    pub fn name(self) -> Fallible<Name> {
        self.required()?.name()
    }
}

impl<'a> Json<'a> {
    pub fn parse(source: &'a str) -> Fallible<Self> {
        let mut reader = Reader { source, at: 0 };
        let json = reader.value(0)?;
        if reader.next().is_some() { Err(reader.expected("the end of the text")) } else { Ok(json) }
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        fault(Code::Syntax, format!("expected {what} here"), self.span)
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let Value::Object(members) = &self.value else { return None };
        members.iter().find(|member| member.key == key).map(|member| &member.value)
    }

    /// The members with these keys. Any other is refused, but for comments and the `x-` notes of tools.
    pub fn fields<const N: usize>(&'a self, keys: [&'static str; N]) -> Fallible<[Field<'a>; N]> {
        let Value::Object(members) = &self.value else { return Err(self.expected("an object")) };
        let mut fields = keys.map(|key| Field { json: None, key, owner: self.span });
        for member in members {
            match fields.iter_mut().find(|field| field.key == member.key) {
                Some(Field { json: json @ None, .. }) => *json = Some(&member.value),
                None if member.key == "comment" || member.key.starts_with("x-") => {}
                known => return Err(member.refusal(known.is_some(), &keys)),
            }
        }
        Ok(fields)
    }

    pub fn items(&self) -> Fallible<&[Self]> {
        if let Value::List(items) = &self.value { Ok(items) } else { Err(self.expected("a list")) }
    }

    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    pub fn name(&self) -> Fallible<Name> {
        let text = self.text().ok_or_else(|| self.expected("a name in quotes"))?;
        Ok(Name { text: normalised(text).into_owned(), span: self.span })
    }
}

impl Member<'_> {
    fn refusal(&self, is_repeated: bool, keys: &[&str]) -> Box<Diagnostic> {
        if is_repeated {
            return fault(Code::Syntax, format!("{} is written twice", cited(&self.key)), self.key_span);
        }
        let mut error = unsupported(format!("the key {} in this place", cited(&self.key)), self.key_span);
        error.help = suggestion(&self.key, keys.iter().copied());
        error
    }
}

/// A word processor or a PDF may have curled the quotes.
const QUOTES: [char; 4] = ['"', '“', '”', '„'];

struct Reader<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    /// Passes blanks and shows the character after them.
    fn next(&mut self) -> Option<char> {
        let bytes = self.source.as_bytes();
        loop {
            match *bytes.get(self.at)? {
                b' ' | b'\t' | b'\n' | b'\r' => self.at += 1,
                byte @ b'!'..=b'~' => return Some(byte.into()),
                _ => match self.source[self.at..].chars().next()? {
                    blank if is_blank(blank) => self.at += blank.len_utf8(),
                    other => return Some(other),
                },
            }
        }
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.next() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn expected(&mut self, what: &str) -> Box<Diagnostic> {
        let Some(found) = self.next() else {
            let end = self.source.trim_end().len();
            return fault(Code::Syntax, format!("expected {what}, but the text ends"), Span::new(end, end));
        };
        let shown = if found.is_ascii_graphic() { found.to_string() } else { found.escape_debug().to_string() };
        fault(Code::Syntax, format!("expected {what}, found `{shown}`"), Span::new(self.at, self.at + found.len_utf8()))
    }

    fn value(&mut self, depth: usize) -> Fallible<Json<'a>> {
        let (first, start) = (self.next(), self.at);
        let value = match first {
            Some('{' | '[') if depth == limits::NESTING => Err(too_deep(Span::new(start, start + 1))),
            Some('{') => self.object(depth + 1),
            Some('[') => self.list(depth + 1),
            Some(quote) if QUOTES.contains(&quote) => self.text().map(Value::Text),
            _ => self.word(),
        }?;
        Ok(Json { value, span: Span::new(start, self.at) })
    }

    /// Takes what stands before an item, and tells whether one follows.
    fn continues(&mut self, is_first: bool, closing: char) -> Fallible<bool> {
        self.at += usize::from(is_first);
        if self.eat(closing) {
            return Ok(false);
        }
        if is_first || self.eat(',') { Ok(true) } else { Err(self.expected(&format!("`,` or `{closing}`"))) }
    }

    fn list(&mut self, depth: usize) -> Fallible<Value<'a>> {
        let mut items = Vec::new();
        while self.continues(items.is_empty(), ']')? {
            items.push(self.value(depth)?);
        }
        Ok(Value::List(items))
    }

    fn object(&mut self, depth: usize) -> Fallible<Value<'a>> {
        let mut members = Vec::new();
        while self.continues(members.is_empty(), '}')? {
            let (key, key_span) = self.key()?;
            members.push(Member { key, key_span, value: self.value(depth)? });
        }
        Ok(Value::Object(members))
    }

    fn key(&mut self) -> Fallible<(Cow<'a, str>, Span)> {
        if !self.next().is_some_and(|quote| QUOTES.contains(&quote)) {
            return Err(self.expected("a key in double quotes"));
        }
        let (start, key) = (self.at, self.text()?);
        let span = Span::new(start, self.at);
        if self.eat(':') { Ok((key, span)) } else { Err(self.expected("`:`")) }
    }

    fn word(&mut self) -> Fallible<Value<'a>> {
        let rest = &self.source[self.at..];
        let is_inside = |next: char| next.is_ascii_alphanumeric() || matches!(next, '+' | '-' | '.' | '−' | '–');
        let word = &rest[..rest.find(|next| !is_inside(next)).unwrap_or(rest.len())];
        let value = match word {
            "null" => Value::Null,
            "true" | "false" => Value::Bool(word == "true"),
            _ if word.starts_with(|first: char| !first.is_ascii_alphabetic()) => Value::Number(word),
            _ => return Err(self.expected("a JSON value")),
        };
        self.at += word.len();
        Ok(value)
    }

    fn text(&mut self) -> Fallible<Cow<'a, str>> {
        let (start, is_curled) = (self.at, self.source.as_bytes()[self.at] != b'"');
        self.at += if is_curled { '“'.len_utf8() } else { 1 };
        let mut text = Cow::Borrowed("");
        loop {
            let rest = &self.source[self.at..];
            let length = match is_curled {
                true => rest.find(|next| QUOTES.contains(&next) || matches!(next, '\\' | '\n' | '\r')),
                false => rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | b'\n' | b'\r')),
            };
            let (plain, rest) = rest.split_at(length.unwrap_or(rest.len()));
            text += plain;
            self.at += plain.len();
            let Some(last) = rest.chars().next().filter(|last| !matches!(last, '\n' | '\r')) else {
                return Err(fault(Code::Syntax, "this quote is not closed on its line", Span::new(start, self.at)));
            };
            self.at += last.len_utf8();
            if last != '\\' {
                return Ok(text);
            }
            let backslash = Span::new(self.at - 1, self.at);
            let escaped = self.escaped().ok_or_else(|| fault(Code::Syntax, "this is no escape of JSON", backslash))?;
            text.to_mut().push(escaped);
        }
    }

    /// The character that the text after a backslash stands for.
    fn escaped(&mut self) -> Option<char> {
        let letter = *self.source.as_bytes().get(self.at)?;
        self.at += 1;
        if letter != b'u' {
            let index = b"\"\\/bfnrt".iter().position(|&known| known == letter)?;
            return Some(b"\"\\/\x08\x0c\n\r\t"[index].into());
        }
        let unit = |at: usize| u16::from_str_radix(self.source.get(at..at + 4)?, 16).ok();
        let second = unit(self.at + 6).filter(|_| self.source.get(self.at + 4..self.at + 6) == Some("\\u"));
        let character = char::decode_utf16([unit(self.at)?].into_iter().chain(second)).next()?.ok()?;
        self.at += character.len_utf16() * 6 - 2;
        Some(character)
    }
}
