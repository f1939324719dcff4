//! Tokens for an editor to colour.

use super::syntax::{Kind, Lexer, Token};
use super::uppaal::xml::{self, Piece};
use super::{Format, detect, prism, pta};
use loopfold_model::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Also a JSON key and an XML tag.
    Keyword,
    Name,
    Number,
    /// Text in quotes.
    Text,
    Comment,
    /// Also punctuation.
    Operator,
    Invalid,
}

/// The tokens of `source` in order, in whatever format it is. They do not overlap; the text between them is plain.
pub fn highlight(source: &str) -> Vec<(Span, Style)> {
    let format = detect(source);
    let lexer = Lexer::whole(source, format);
    let mut parsed = match format {
        Format::Pta => pta::tokens(source).into_iter(),
        Format::Prism => prism::tokens(source).into_iter(),
        Format::Jani => return json(lexer),
        Format::Uppaal => return markup(source),
    };
    lexer
        .map(|token| styled(if token.kind == Kind::Comment { token } else { parsed.next().unwrap_or(token) }))
        .collect()
}

fn json(lexer: Lexer<'_>) -> Vec<(Span, Style)> {
    let mut styles: Vec<(Span, Style)> = Vec::new();
    for token in lexer {
        if let Some((_, key @ Style::Text)) = styles.last_mut().filter(|_| token.is(":")) {
            *key = Style::Keyword;
        }
        styles.push(styled(token));
    }
    styles
}

fn markup(source: &str) -> Vec<(Span, Style)> {
    let mut styles = Vec::new();
    for (piece, span) in xml::pieces(source) {
        let style = match piece {
            Piece::Open | Piece::Opened | Piece::Close => Style::Keyword,
            Piece::Attribute => Style::Name,
            Piece::Value => Style::Text,
            Piece::Remark | Piece::Declaration => Style::Comment,
            Piece::Invalid => Style::Invalid,
            Piece::Text | Piece::Verbatim => {
                // Such text may be prose, in which no character is wrong.
                let text = xml::joined(source, &[(piece, span)]);
                styles.extend(text.tokens(Format::Uppaal).map(styled).filter(|it| it.1 != Style::Invalid));
                continue;
            }
        };
        styles.push((span, style));
    }
    styles
}

fn styled(token: Token) -> (Span, Style) {
    let style = match token.kind {
        Kind::Word => Style::Name,
        Kind::Keyword => Style::Keyword,
        Kind::Quoted => Style::Text,
        Kind::Number => Style::Number,
        Kind::Comment => Style::Comment,
        Kind::Symbol(_) | Kind::Compare(_) => Style::Operator,
        Kind::Unclosed | Kind::Stray | Kind::End => Style::Invalid,
    };
    (token.span, style)
}
