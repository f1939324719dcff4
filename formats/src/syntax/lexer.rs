//! Cuts the text of `.pta`, PRISM or an UPPAAL label into tokens.
//!
//! It never fails: what is no token becomes [`TokenKind::Stray`] or [`TokenKind::Unclosed`], for the parser to report.
//! Every character that is not blank belongs to exactly one token.

use loopfold_model::Span;
use loopfold_model::expr::Comparison;

use super::characters::{continues_word, is_blank, plain, starts_word};
use super::token::{Symbol, Token, TokenKind};
use crate::format::Format;

/// The stroke that follows `=` in the decomposed form of `≠`.
const COMBINING_STROKE: char = '\u{338}';

/// An iterator over the tokens of a text, comments included.
#[derive(Clone)]
pub struct Lexer<'a> {
    source: &'a str,
    /// The byte at which the next character starts.
    position: usize,
    format: Format,
    /// Whether the text is a question, which has UPPAAL's `-->` and joined lines whatever its format.
    is_question: bool,
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.eat_while(is_blank);
        // UPPAAL lets a line end in a backslash, as C does.
        while (self.format == Format::Uppaal || self.is_question) && self.attempt(Self::eat_continuation) {}
        let start = self.position;
        let first = self.advance()?;
        let kind = self.rest_of_token(first);
        Some(Token { kind, span: Span::new(start, self.position) })
    }
}

impl<'a> Lexer<'a> {
    /// Makes a lexer of all of `source`.
    pub fn new(source: &'a str, format: Format) -> Self {
        Self { source, position: 0, format, is_question: false }
    }

    /// Makes a lexer of a question, whose conditions are in the language of this `format`.
    pub fn of_question(source: &'a str, format: Format) -> Self {
        Self { is_question: true, ..Self::new(source, format) }
    }

    /// Makes a lexer of one `span` of `source`. The spans of its tokens count from the start of `source`.
    pub fn within(source: &'a str, span: Span, format: Format) -> Self {
        Self { source: &source[..span.end], position: span.start, format, is_question: false }
    }

    pub fn without_comments(self) -> impl Iterator<Item = Token> {
        self.filter(|token| token.kind != TokenKind::Comment)
    }

    /// Reads the rest of the token that starts with `first`.
    fn rest_of_token(&mut self, first: char) -> TokenKind {
        match first {
            '0'..='9' => self.rest_of_number(),
            '.' if self.eat_digits() => {
                self.eat_exponent();
                TokenKind::Number
            }
            _ if starts_word(first) => {
                let is_uppaal = self.format == Format::Uppaal;
                self.eat_while(|character| continues_word(character) || (is_uppaal && matches!(character, '$' | '#')));
                TokenKind::Word
            }
            '"' => self.rest_of_quoted(),
            '/' if self.eat('/') => {
                self.eat_while(|character| !matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}'));
                TokenKind::Comment
            }
            '/' if self.eat('*') => self.rest_of_block_comment(),
            _ => self.rest_of_operator(first),
        }
    }

    fn eat_continuation(&mut self) -> bool {
        let has_backslash = self.eat('\\');
        self.eat_while(|character| matches!(character, ' ' | '\t'));
        let ends_line = self.eat_if(|character| matches!(character, '\n' | '\r'));
        self.eat_while(is_blank);
        has_backslash && ends_line
    }

    fn rest_of_number(&mut self) -> TokenKind {
        self.eat_digits();
        // A point counts only before a digit, since `0..4` is a range.
        self.attempt(|lexer| lexer.eat('.') && lexer.eat_digits());
        self.eat_exponent();
        TokenKind::Number
    }

    fn eat_exponent(&mut self) {
        self.attempt(|lexer| {
            let has_letter = lexer.eat_if(|character| matches!(character, 'e' | 'E'));
            lexer.eat_if(|character| matches!(character, '+' | '-'));
            has_letter && lexer.eat_digits()
        });
    }

    fn rest_of_quoted(&mut self) -> TokenKind {
        let is_ordinary = |character| !matches!(character, '"' | '\\' | '\n' | '\r');
        self.eat_while(is_ordinary);
        while self.eat('\\') {
            self.eat_if(|escaped| matches!(escaped, '"' | '\\'));
            self.eat_while(is_ordinary);
        }
        if self.eat('"') { TokenKind::Quoted } else { TokenKind::Unclosed }
    }

    /// Comments nest in `.pta`, and in no other language.
    fn rest_of_block_comment(&mut self) -> TokenKind {
        let mut depth = 1usize;
        while depth > 0 {
            match self.advance() {
                None => return TokenKind::Unclosed,
                Some('*') if self.eat('/') => depth -= 1,
                Some('/') if self.format == Format::Pta && self.eat('*') => depth += 1,
                Some(_) => {}
            }
        }
        TokenKind::Comment
    }

    /// Reads the longest operator that starts with `first`.
    fn rest_of_operator(&mut self, first: char) -> TokenKind {
        if let Some(symbol) = self.rest_of_long_symbol(first) {
            return TokenKind::Symbol(symbol);
        }
        if let Some(comparison) = self.rest_of_comparison(first) {
            return TokenKind::Compare(comparison);
        }
        short_symbol(first).map_or(TokenKind::Stray, TokenKind::Symbol)
    }

    fn rest_of_long_symbol(&mut self, first: char) -> Option<Symbol> {
        let is_uppaal = self.format == Format::Uppaal;
        Some(match first {
            '.' if self.eat('.') => &"..",
            '<' if self.attempt(|lexer| lexer.eat('=') && lexer.eat('>')) => &"<=>",
            '=' if self.eat('>') => &"=>",
            '-' if self.is_question && self.attempt(|lexer| lexer.eat('-') && lexer.eat('>')) => &"-->",
            '-' if self.eat('>') => &"->",
            ':' if self.eat('=') => &":=",
            // A single `&` or `|` is a bitwise operator in UPPAAL, and a logical one elsewhere.
            '&' if self.eat('&') || !is_uppaal => &"&&",
            '|' if self.eat('|') || !is_uppaal => &"||",
            _ if is_uppaal => return self.rest_of_uppaal_symbol(first),
            _ => return None,
        })
    }

    fn rest_of_uppaal_symbol(&mut self, first: char) -> Option<Symbol> {
        Some(match first {
            '<' if self.attempt(|lexer| lexer.eat('<') && lexer.eat('=')) => &"<<=",
            '>' if self.attempt(|lexer| lexer.eat('>') && lexer.eat('=')) => &">>=",
            '<' if self.eat('<') => &"<<",
            '>' if self.eat('>') => &">>",
            '*' if self.eat('*') => &"**",
            '&' if self.eat('=') => &"&=",
            '|' if self.eat('=') => &"|=",
            '^' if self.eat('=') => &"^=",
            '<' if self.eat('?') => &"<?",
            '>' if self.eat('?') => &">?",
            '+' if self.eat('+') => &"++",
            '-' if self.eat('-') => &"--",
            '+' if self.eat('=') => &"+=",
            '-' if self.eat('=') => &"-=",
            '*' if self.eat('=') => &"*=",
            '/' if self.eat('=') => &"/=",
            '%' if self.eat('=') => &"%=",
            _ => return None,
        })
    }

    fn rest_of_comparison(&mut self, first: char) -> Option<Comparison> {
        Some(match first {
            '<' if self.eat('=') => Comparison::AtMost,
            '>' if self.eat('=') => Comparison::AtLeast,
            '=' if self.eat('=') => Comparison::Equal,
            '!' if self.eat('=') => Comparison::NotEqual,
            '=' if self.eat(COMBINING_STROKE) => Comparison::NotEqual,
            '<' => Comparison::Less,
            '>' => Comparison::Greater,
            '≤' | '⩽' | '≦' => Comparison::AtMost,
            '≥' | '⩾' | '≧' => Comparison::AtLeast,
            '≠' => Comparison::NotEqual,
            _ => return None,
        })
    }

    /// Returns the next character in its plain form, and its length in the source.
    fn peek(&self) -> Option<(char, usize)> {
        let byte = *self.source.as_bytes().get(self.position)?;
        if byte.is_ascii() {
            return Some((byte.into(), 1));
        }
        let character = self.source[self.position..].chars().next()?;
        Some((plain(character), character.len_utf8()))
    }

    fn advance(&mut self) -> Option<char> {
        let (character, length) = self.peek()?;
        self.position += length;
        Some(character)
    }

    /// Takes the next character if `accepts` holds of it, and tells whether it did. The others named `eat` do likewise.
    fn eat_if(&mut self, accepts: impl Fn(char) -> bool) -> bool {
        match self.peek() {
            Some((character, length)) if accepts(character) => {
                self.position += length;
                true
            }
            _ => false,
        }
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.eat_if(|character| character == wanted)
    }

    fn eat_while(&mut self, accepts: impl Fn(char) -> bool) -> bool {
        let start = self.position;
        while self.eat_if(&accepts) {}
        self.position > start
    }

    fn eat_digits(&mut self) -> bool {
        self.eat_while(|character| character.is_ascii_digit())
    }

    /// Runs `read`, and gives back what it took unless it succeeds.
    fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let start = self.position;
        let succeeded = read(self);
        if !succeeded {
            self.position = start;
        }
        succeeded
    }
}

/// Returns the symbol that `character` is on its own.
fn short_symbol(character: char) -> Option<Symbol> {
    Some(match character {
        '(' => &"(",
        ')' => &")",
        '[' => &"[",
        ']' => &"]",
        '{' => &"{",
        '}' => &"}",
        ',' => &",",
        ';' => &";",
        ':' => &":",
        '.' => &".",
        '?' => &"?",
        '=' => &"=",
        '+' => &"+",
        '-' => &"-",
        '*' => &"*",
        '/' => &"/",
        '%' => &"%",
        '^' => &"^",
        '&' => &"&",
        '|' => &"|",
        '\'' => &"'",
        '!' | '¬' => &"!",
        '∧' => &"&&",
        '∨' => &"||",
        '→' | '⟶' => &"->",
        '⇒' | '⟹' => &"=>",
        '⇔' | '⟺' => &"<=>",
        '≔' | '←' => &":=",
        '…' => &"..",
        _ => return None,
    })
}
