//! The tokens of `.pta`, PRISM and UPPAAL's labels.
//!
//! A token holds no text, only its kind and its span. Operators that mean the same have the same kind, however they
//! were spelt.

use loopfold_model::Span;
use loopfold_model::expr::Comparison;

/// An operator or a punctuation mark, in its ASCII spelling.
///
/// A source may have millions of tokens. A reference to a `&str` is half the size of the `&str`, which keeps them
/// small.
pub type Symbol = &'static &'static str;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    /// A word that the parser has taken as a keyword. The lexer cannot tell, since `Final` may name a location.
    Keyword,
    /// Text in double quotes.
    Quoted,
    /// A decimal number, without a sign.
    Number,
    Comment,
    /// Any operator or punctuation mark but a comparison.
    Symbol(Symbol),
    Compare(Comparison),
    /// A quote or a comment that is never closed.
    Unclosed,
    /// A character that starts no token.
    Stray,
    /// The end of the text. The parser adds it after the last token.
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl Token {
    /// Tells whether this is the operator or punctuation mark `symbol`.
    pub fn is(self, symbol: &str) -> bool {
        matches!(self.kind, TokenKind::Symbol(own) if *own == symbol)
    }

    /// Tells whether this is one of the `symbols`.
    pub fn is_any(self, symbols: &[&str]) -> bool {
        symbols.iter().any(|symbol| self.is(symbol))
    }

    /// Tells whether this has the form of a name: a word, or text in quotes.
    pub fn is_name(self) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Quoted)
    }
}
