//! An XML element, and the ways in which the UPPAAL reader takes it apart.
//!
//! Each method asks for one shape, and fails with an error that points at the element if it has another.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};
use rustc_hash::FxHashMap;

use crate::errors::{error_at, unsupported};
use crate::format::Format;
use crate::syntax::characters::{is_blank, plain_text};
use crate::syntax::{MappedText, Parser};
use crate::wording::cited;

#[derive(Default)]
pub struct Element<'a> {
    pub name: &'a str,
    pub(super) attributes: FxHashMap<&'a str, String>,
    pub(super) children: Vec<Element<'a>>,
    /// This is empty if the element has children, since no element of UPPAAL's has both.
    pub(super) text: MappedText,
    /// Where it is written, from its start tag to its end tag.
    pub span: Span,
}

impl Element<'_> {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.get(name).map(String::as_str)
    }

    /// Returns the children with this `name`, in order.
    pub fn children(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn has_child(&self, name: &str) -> bool {
        self.children(name).next().is_some()
    }

    /// Returns the child with this `name`, which may stand at most once.
    pub fn optional_child(&self, name: &str) -> Fallible<Option<&Self>> {
        let mut children = self.children(name);
        let first = children.next();
        match children.next() {
            Some(second) => Err(error_at(Code::Syntax, format!("`<{name}>` is written twice"), second.span)),
            None => Ok(first),
        }
    }

    /// Returns the child with this `name`, which must stand exactly once.
    pub fn required_child(&self, name: &str) -> Fallible<&Self> {
        let missing = || error_at(Code::Syntax, format!("this `<{}>` lacks `<{name}>`", self.name), self.span);
        self.optional_child(name)?.ok_or_else(missing)
    }

    /// Refuses any child that has none of these `names`, so that no part of a model is ignored in silence.
    pub fn allow_children(&self, names: &[&str]) -> Fallible<()> {
        match self.children.iter().find(|child| !names.contains(&child.name)) {
            Some(other) => Err(unsupported(format!("the element {} in this place", cited(other.name)), other.span)),
            None => Ok(()),
        }
    }

    /// Returns its text, with each character in its plain form and no blanks around it.
    pub fn text(&self) -> Fallible<String> {
        self.allow_children(&[])?;
        Ok(plain_text(self.text.as_str()).trim_matches(is_blank).into())
    }

    /// Returns its text as it stands, with its places in the file.
    pub fn mapped_text(&self) -> &MappedText {
        &self.text
    }

    /// Returns a parser of its text, in UPPAAL's language.
    pub fn parser(&self) -> Fallible<Parser<'_>> {
        self.allow_children(&[])?;
        Ok(Parser::of_mapped(&self.text, self.span.start, Format::Uppaal))
    }
}
