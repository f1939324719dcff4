//! Cuts a source into tokens for an editor to colour.
//!
//! It takes any text, since a model is broken for most of the time that it is being typed. The spans that it gives are
//! in order, do not overlap, and fall between characters.

use loopfold_model::Span;

use crate::detect::detect;
use crate::format::Format;
use crate::syntax::{Lexer, Token, TokenKind};
use crate::uppaal::xml::{self, XmlTokenKind};
use crate::{prism, pta};

/// How a token is coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A keyword, a JSON key or an XML tag.
    Keyword,
    /// A name without quotes, or the name of an XML attribute.
    Name,
    /// A number, without its sign.
    Number,
    /// Text in quotes.
    Text,
    /// A comment, or XML that is no part of the model.
    Comment,
    /// An operator or punctuation.
    Operator,
    /// A character that belongs to no token, or a quote or a comment that is not closed.
    Invalid,
}

/// Returns the tokens of `source` in order, whatever its format. They do not overlap; the text between them is plain.
pub fn highlight(source: &str) -> Vec<(Span, Style)> {
    match detect(source) {
        Format::Pta => with_comments(source, Format::Pta, pta::tokens(source)),
        Format::Prism => with_comments(source, Format::Prism, prism::tokens(source)),
        Format::Jani => highlight_json(source),
        Format::Uppaal => highlight_xml(source),
    }
}

/// Puts the comments back among the `parsed` tokens. Only a parser knows which words are keywords, but it drops
/// comments.
fn with_comments(source: &str, format: Format, parsed: Vec<Token>) -> Vec<(Span, Style)> {
    let mut parsed = parsed.into_iter();
    let mut styles = Vec::new();
    for lexed in Lexer::new(source, format) {
        let token = if lexed.kind == TokenKind::Comment { lexed } else { parsed.next().unwrap_or(lexed) };
        styles.push((token.span, style_of(token.kind)));
    }
    styles
}

fn highlight_json(source: &str) -> Vec<(Span, Style)> {
    let mut styles: Vec<(Span, Style)> = Vec::new();
    for token in Lexer::new(source, Format::Jani) {
        // The text before a colon is a key.
        if token.is(":")
            && let Some((_, previous @ Style::Text)) = styles.last_mut()
        {
            *previous = Style::Keyword;
        }
        styles.push((token.span, style_of(token.kind)));
    }
    styles
}

fn highlight_xml(source: &str) -> Vec<(Span, Style)> {
    let mut styles = Vec::new();
    for token in xml::XmlLexer::new(source) {
        let style = match token.kind {
            XmlTokenKind::TagStart | XmlTokenKind::TagEnd | XmlTokenKind::ElementEnd => Style::Keyword,
            XmlTokenKind::AttributeName => Style::Name,
            XmlTokenKind::AttributeValue => Style::Text,
            XmlTokenKind::Comment | XmlTokenKind::Declaration => Style::Comment,
            XmlTokenKind::Invalid => Style::Invalid,
            XmlTokenKind::Text | XmlTokenKind::CData => {
                let text = xml::character_data(source, &[token]);
                let inner = text.tokens(Format::Uppaal).map(|token| (token.span, style_of(token.kind)));
                // Such text may be prose, in which no character is wrong.
                styles.extend(inner.filter(|&(_, style)| style != Style::Invalid));
                continue;
            }
        };
        styles.push((token.span, style));
    }
    styles
}

fn style_of(kind: TokenKind) -> Style {
    match kind {
        TokenKind::Word => Style::Name,
        TokenKind::Keyword => Style::Keyword,
        TokenKind::Quoted => Style::Text,
        TokenKind::Number => Style::Number,
        TokenKind::Comment => Style::Comment,
        TokenKind::Symbol(_) | TokenKind::Compare(_) => Style::Operator,
        TokenKind::Unclosed | TokenKind::Stray | TokenKind::End => Style::Invalid,
    }
}
