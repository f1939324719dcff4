//! A JSON value, and the ways in which a reader takes it apart.
//!
//! Each method asks for one shape, and fails with an error that points at the value if it has another. A key that the
//! reader does not ask for is refused, so no part of a model is ignored in silence.

use std::borrow::Cow;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

use crate::errors::{error_at, unsupported};
use crate::syntax::Name;
use crate::syntax::characters::normalised;
use crate::wording::{cited, suggestion};

/// A value, with the place where it is written.
pub struct Json<'a> {
    pub value: JsonValue<'a>,
    pub span: Span,
}

pub enum JsonValue<'a> {
    Null,
    Bool(bool),
    /// The text of a number, so that no digit is lost. It is checked where it is read.
    Number(&'a str),
    Text(Cow<'a, str>),
    List(Vec<Json<'a>>),
    /// The members in written order. A key may repeat.
    Object(Vec<Member<'a>>),
}

/// A key of an object, with its value.
pub struct Member<'a> {
    pub key: Cow<'a, str>,
    pub key_span: Span,
    pub value: Json<'a>,
}

/// A member that a reader has asked an object for, and that may be absent.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    /// The value, if the object has this key.
    pub json: Option<&'a Json<'a>>,
    key: &'static str,
    object_span: Span,
}

impl<'a> Field<'a> {
    /// Returns the value, which must be there.
    pub fn required(self) -> Fallible<&'a Json<'a>> {
        self.json
            .ok_or_else(|| error_at(Code::Syntax, format!("this object lacks `\"{}\"`", self.key), self.object_span))
    }

    /// Returns the items of a list. One that is absent is empty.
    pub fn items(self) -> Fallible<&'a [Json<'a>]> {
        self.json.map_or(Ok(&[]), Json::items)
    }

    /// Returns the value as a name, which must be there.
    pub fn name(self) -> Fallible<Name> {
        self.required()?.name()
    }

    /// Returns the value as a truth value, which is false if it is absent.
    pub fn is_true(self) -> Fallible<bool> {
        match self.json {
            None => Ok(false),
            Some(&Json { value: JsonValue::Bool(truth), .. }) => Ok(truth),
            Some(other) => Err(other.expected("`true` or `false`")),
        }
    }

    /// Returns the value, if it is there and is text.
    pub fn text(self) -> Option<&'a str> {
        self.json?.text()
    }
}

impl<'a> Json<'a> {
    /// Makes the error for this value, which stands where `what` should.
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        error_at(Code::Syntax, format!("expected {what} here"), self.span)
    }

    pub fn is_object(&self) -> bool {
        matches!(self.value, JsonValue::Object(_))
    }

    /// Returns the value for `key`, if this is an object that has it. The other keys are not checked.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let JsonValue::Object(members) = &self.value else { return None };
        members.iter().find(|member| member.key == key).map(|member| &member.value)
    }

    /// Returns one field for each of the `keys`. Any other key is refused, but for comments and the `x-` notes of
    /// tools.
    pub fn fields<const N: usize>(&'a self, keys: [&'static str; N]) -> Fallible<[Field<'a>; N]> {
        let JsonValue::Object(members) = &self.value else { return Err(self.expected("an object")) };
        let mut fields = keys.map(|key| Field { json: None, key, object_span: self.span });
        for member in members {
            match fields.iter_mut().find(|field| field.key == member.key) {
                Some(field) if field.json.is_some() => return Err(member.repeated()),
                Some(field) => field.json = Some(&member.value),
                None if member.key == "comment" || member.key.starts_with("x-") => {}
                None => return Err(member.unknown(&keys)),
            }
        }
        Ok(fields)
    }

    /// Returns the items of this value, which must be a list.
    pub fn items(&self) -> Fallible<&[Self]> {
        match &self.value {
            JsonValue::List(items) => Ok(items),
            _ => Err(self.expected("a list")),
        }
    }

    /// Returns this value, if it is text.
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            JsonValue::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Returns this value, which must be text, as a name.
    pub fn name(&self) -> Fallible<Name> {
        let text = self.text().ok_or_else(|| self.expected("a name in quotes"))?;
        Ok(Name { text: normalised(text).into_owned(), span: self.span })
    }
}

impl Member<'_> {
    fn repeated(&self) -> Box<Diagnostic> {
        error_at(Code::Syntax, format!("{} is written twice", cited(&self.key)), self.key_span)
    }

    fn unknown(&self, known_keys: &[&str]) -> Box<Diagnostic> {
        let mut error = unsupported(format!("the key {} in this place", cited(&self.key)), self.key_span);
        error.help = suggestion(&self.key, known_keys.iter().copied());
        error
    }
}
