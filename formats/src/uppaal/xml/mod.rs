//! XML as a tree of elements.
//!
//! A general reader would lose the places within text, which errors point at. It would also refuse files that were
//! edited by hand or copied from a PDF, with a bare `<=` or curled quotes. On well-formed XML, the tests hold this one
//! to what `roxmltree` reads.

mod pieces;
#[cfg(test)]
mod tests;
mod text;

pub use pieces::{Piece, pieces};
use rustc_hash::FxHashMap;
pub use text::joined;

use crate::Format;
use crate::syntax::{Lexer, MappedText, Parser, cited, fault, is_blank, too_deep, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::limits;
use loopfold_model::{Code, Span};

#[derive(Default)]
pub struct Element<'a> {
    pub name: &'a str,
    attributes: FxHashMap<&'a str, String>,
    pub children: Vec<Element<'a>>,
    /// Empty if it has children, since no element of UPPAAL's has both.
    text: MappedText,
    pub span: Span,
}

impl<'a> Element<'a> {
    /// The root element.
    pub fn parse(source: &'a str) -> Fallible<Self> {
        let mut ancestors = Vec::new();
        let mut current = Self::default();
        // The pieces of text since the last tag.
        let mut texts = Vec::new();
        let mut pieces = pieces(source);
        while let Some((piece, span)) = pieces.next() {
            let written = &source[span.range()];
            match piece {
                Piece::Open if ancestors.len() == limits::NESTING => return Err(too_deep(span)),
                Piece::Open => {
                    let opened = Self { name: &written[1..], span, ..Self::default() };
                    ancestors.push(std::mem::replace(&mut current, opened));
                    texts.clear();
                }
                Piece::Attribute => current.add_attribute(source, span, pieces.next())?,
                Piece::Close => {
                    let matches =
                        written == "/>" || written[2..written.len() - 1].trim_matches(is_blank) == current.name;
                    let parent = ancestors.pop().filter(|_| matches).ok_or_else(|| current.unclosed(written, span))?;
                    current.span.end = span.end;
                    if current.children.is_empty() {
                        current.text = joined(source, &texts);
                    }
                    let child = std::mem::replace(&mut current, parent);
                    current.children.push(child);
                }
                Piece::Declaration => check_declaration(written, span, ancestors.is_empty())?,
                Piece::Text | Piece::Verbatim => texts.push((piece, span)),
                Piece::Remark | Piece::Opened => {}
                Piece::Value | Piece::Invalid => return Err(malformed(written, span)),
            }
        }
        if !ancestors.is_empty() {
            return Err(fault(Code::Syntax, format!("the text ends before `</{}>`", current.name), current.span));
        }
        let mut roots = current.children.into_iter();
        match (roots.next(), roots.next()) {
            (Some(root), None) => Ok(root),
            (_, second) => {
                let span = second.map_or(Span::NOWHERE, |second| second.span);
                Err(fault(Code::Syntax, "an XML file has exactly one outermost element", span))
            }
        }
    }

    /// Adds the attribute whose name is at `span`. The piece after the name is `next`.
    fn add_attribute(&mut self, source: &'a str, span: Span, next: Option<(Piece, Span)>) -> Fallible<()> {
        let name = &source[span.range()];
        let missing = || fault(Code::Syntax, format!("{} needs a value in quotes", cited(name)), span);
        let (_, value_span) = next.filter(|(piece, _)| *piece == Piece::Value).ok_or_else(missing)?;
        let after_sign = &source[value_span.start + 1..value_span.end];
        let (written, _) = pieces::quoted(after_sign).ok_or_else(missing)?;
        match self.attributes.insert(name, text::attribute_value(written, value_span)?) {
            Some(_) => Err(fault(Code::Syntax, format!("the attribute {} is written twice", cited(name)), span)),
            None => Ok(()),
        }
    }

    fn unclosed(&self, found: &str, span: Span) -> Box<loopfold_model::Diagnostic> {
        let wanted =
            if self.name.is_empty() { "the end of the text".into() } else { cited(&format!("</{}>", self.name)) };
        fault(Code::Syntax, format!("expected {wanted}, found {}", cited(found)), span)
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.get(name).map(String::as_str)
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The child that may stand once.
    pub fn child(&self, name: &str) -> Fallible<Option<&Self>> {
        match self.all(name).nth(1) {
            Some(second) => Err(fault(Code::Syntax, format!("`<{name}>` is written twice"), second.span)),
            None => Ok(self.all(name).next()),
        }
    }

    pub fn required(&self, name: &str) -> Fallible<&Self> {
        self.child(name)?
            .ok_or_else(|| fault(Code::Syntax, format!("this `<{}>` lacks `<{name}>`", self.name), self.span))
    }

    /// Refuses any child but these.
    pub fn allow(&self, names: &[&str]) -> Fallible<()> {
        match self.children.iter().find(|child| !names.contains(&child.name)) {
            Some(other) => Err(unsupported(format!("the element {} in this place", cited(other.name)), other.span)),
            None => Ok(()),
        }
    }

    /// Its text, with each character in its plain form and no blanks around it.
    pub fn text(&self) -> Fallible<String> {
        self.allow(&[])?;
        let text = self.text.as_str();
        Ok(Lexer::whole(text, Format::Uppaal).text().trim_matches(is_blank).into())
    }

    pub fn parser(&self) -> Fallible<Parser<'_>> {
        self.allow(&[])?;
        Ok(Parser::of_mapped(&self.text, self.span.start, Format::Uppaal))
    }
}

/// Lets pass only the declarations that cannot change what the elements say.
fn check_declaration(written: &str, span: Span, is_outside_root: bool) -> Fallible<()> {
    let is =
        |keyword: &str| written["<!".len()..].get(..keyword.len()).is_some_and(|it| it.eq_ignore_ascii_case(keyword));
    if is("ENTITY") {
        let message = "this declares an XML entity; as entities can expand without bound, the limit is none";
        Err(fault(Code::Limit, message, span).with_help("write its text in place").into())
    } else if is("ATTLIST") && written.contains(['"', '\'']) {
        Err(unsupported("a default value for an XML attribute", span))
    } else if is_outside_root && ["DOCTYPE", "ELEMENT", "ATTLIST", "NOTATION"].into_iter().any(is) {
        Ok(())
    } else {
        Err(malformed(written, span))
    }
}

fn malformed(written: &str, span: Span) -> Box<loopfold_model::Diagnostic> {
    fault(Code::Syntax, format!("{} is not well-formed XML", cited(written)), span)
}
