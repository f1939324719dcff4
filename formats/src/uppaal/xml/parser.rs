//! Builds the tree of elements from the tokens of an XML file.
//!
//! It keeps its own stack of open elements, and stops at the limit on nesting. It fetches nothing, and it refuses any
//! declaration that could change what the elements say.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span, limits};

use super::element::Element;
use super::lexer::{XmlLexer, XmlToken, XmlTokenKind, split_quoted};
use super::text::{attribute_value, character_data};
use crate::errors::{error_at, error_with_help, too_deep, unsupported};
use crate::syntax::characters::is_blank;
use crate::wording::cited;

/// The declarations that may stand before the root element, and that are ignored there.
const HARMLESS_DECLARATIONS: [&str; 4] = ["DOCTYPE", "ELEMENT", "ATTLIST", "NOTATION"];

/// Returns the root element of `source`.
pub fn parse(source: &str) -> Fallible<Element<'_>> {
    let mut builder = TreeBuilder { source, ancestors: Vec::new(), current: Element::default(), texts: Vec::new() };
    let mut tokens = XmlLexer::new(source);
    while let Some(token) = tokens.next() {
        match token.kind {
            XmlTokenKind::TagStart => builder.start_element(token.span)?,
            XmlTokenKind::AttributeName => builder.add_attribute(token.span, tokens.next())?,
            XmlTokenKind::ElementEnd => builder.end_element(token.span)?,
            XmlTokenKind::Declaration => builder.check_declaration(token.span)?,
            XmlTokenKind::Text | XmlTokenKind::CData => builder.texts.push(token),
            XmlTokenKind::Comment | XmlTokenKind::TagEnd => {}
            XmlTokenKind::AttributeValue | XmlTokenKind::Invalid => return Err(builder.malformed(token.span)),
        }
    }
    builder.into_root()
}

struct TreeBuilder<'a> {
    source: &'a str,
    /// The open elements around the current one, outermost first.
    ancestors: Vec<Element<'a>>,
    /// The innermost open element. Outside the root, it is a nameless one that stands for the whole file.
    current: Element<'a>,
    /// The tokens of text since the last start tag.
    texts: Vec<XmlToken>,
}

impl<'a> TreeBuilder<'a> {
    fn written(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    fn start_element(&mut self, tag: Span) -> Fallible<()> {
        if self.ancestors.len() == limits::NESTING {
            return Err(too_deep(tag));
        }
        let name = &self.written(tag)["<".len()..];
        let parent = std::mem::replace(&mut self.current, Element { name, span: tag, ..Element::default() });
        self.ancestors.push(parent);
        self.texts.clear();
        Ok(())
    }

    /// Adds the attribute whose name is at `name_span`. The token after the name is `next`.
    fn add_attribute(&mut self, name_span: Span, next: Option<XmlToken>) -> Fallible<()> {
        let name = self.written(name_span);
        let missing = || error_at(Code::Syntax, format!("{} needs a value in quotes", cited(name)), name_span);
        let token = next.filter(|token| token.kind == XmlTokenKind::AttributeValue).ok_or_else(missing)?;
        let after_sign = &self.written(token.span)["=".len()..];
        let (written, _) = split_quoted(after_sign).ok_or_else(missing)?;
        let value = attribute_value(written, token.span)?;
        match self.current.attributes.insert(name, value) {
            Some(_) => {
                Err(error_at(Code::Syntax, format!("the attribute {} is written twice", cited(name)), name_span))
            }
            None => Ok(()),
        }
    }

    fn end_element(&mut self, tag: Span) -> Fallible<()> {
        let written = self.written(tag);
        let is_own_tag = match written.strip_prefix("</").and_then(|rest| rest.strip_suffix('>')) {
            Some(name) => name.trim_matches(is_blank) == self.current.name,
            // The tag is `/>`.
            None => true,
        };
        let Some(parent) = self.ancestors.pop_if(|_| is_own_tag) else { return Err(self.wrong_end_tag(tag)) };
        let mut element = std::mem::replace(&mut self.current, parent);
        element.span.end = tag.end;
        if element.children.is_empty() {
            element.text = character_data(self.source, &self.texts);
        }
        self.current.children.push(element);
        Ok(())
    }

    /// Lets pass only the declarations that cannot change what the elements say.
    fn check_declaration(&self, span: Span) -> Fallible<()> {
        let written = self.written(span);
        let declares = |keyword: &str| {
            let start = written["<!".len()..].get(..keyword.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(keyword))
        };
        if declares("ENTITY") {
            let message = "this declares an XML entity; as entities can expand without bound, the limit is none";
            Err(error_with_help(Code::Limit, message, span, "write its text in place"))
        } else if declares("ATTLIST") && written.contains(['"', '\'']) {
            Err(unsupported("a default value for an XML attribute", span))
        } else if self.ancestors.is_empty() && HARMLESS_DECLARATIONS.into_iter().any(declares) {
            Ok(())
        } else {
            Err(self.malformed(span))
        }
    }

    fn into_root(self) -> Fallible<Element<'a>> {
        let Element { name, span, children, .. } = self.current;
        if !self.ancestors.is_empty() {
            return Err(error_at(Code::Syntax, format!("the text ends before `</{name}>`"), span));
        }
        let not_one = |span| error_at(Code::Syntax, "an XML file has exactly one outermost element", span);
        let mut outermost = children.into_iter();
        let root = outermost.next().ok_or_else(|| not_one(Span::NOWHERE))?;
        match outermost.next() {
            Some(second) => Err(not_one(second.span)),
            None => Ok(root),
        }
    }

    fn wrong_end_tag(&self, tag: Span) -> Box<Diagnostic> {
        let wanted = match self.current.name {
            "" => "the end of the text".into(),
            name => cited(&format!("</{name}>")),
        };
        error_at(Code::Syntax, format!("expected {wanted}, found {}", cited(self.written(tag))), tag)
    }

    fn malformed(&self, span: Span) -> Box<Diagnostic> {
        error_at(Code::Syntax, format!("{} is not well-formed XML", cited(self.written(span))), span)
    }
}
