//! A cursor over tokens, for the parsers of the three languages.

use std::borrow::Cow;

use super::{Errors, Kind, Lexer, MappedText, Name, Token, cited, fault, normalised};
use crate::Format;
use crate::decode::{OTHER_CODE_PAGE, is_legacy};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

/// The words that start a `.pta` declaration. In lower case they are names only in quotes.
pub const RESERVED: [&str; 6] = ["pta", "const", "clock", "var", "location", "edge"];

#[derive(Clone, Copy)]
enum Source<'a> {
    Whole(&'a str),
    Mapped(&'a MappedText),
}

pub struct Parser<'a> {
    source: Source<'a>,
    pub format: Format,
    /// Without comments, and closed by [`Kind::End`].
    pub tokens: Vec<Token>,
    pub at: usize,
    pub errors: Errors,
    pub(super) brackets: usize,
    pub(super) depth: usize,
    /// Whether a comma between two numbers separates them.
    pub in_list: bool,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, format: Format) -> Self {
        Self::over(Source::Whole(source), Lexer::whole(source, format), 0, format)
    }

    /// A parser of text from within a file, whose spans are those of the file. If it is empty, errors point at `start`.
    pub fn of_mapped(text: &'a MappedText, start: usize, format: Format) -> Self {
        Self::over(Source::Mapped(text), text.tokens(format), start, format)
    }

    fn over(source: Source<'a>, tokens: impl Iterator<Item = Token>, start: usize, format: Format) -> Self {
        let mut tokens: Vec<_> = tokens.filter(|token| token.kind != Kind::Comment).collect();
        let end = tokens.last().map_or(start, |token| token.span.end);
        tokens.push(Token { kind: Kind::End, span: Span::new(end, end) });
        Self { source, format, tokens, at: 0, errors: Errors::default(), brackets: 0, depth: 0, in_list: false }
    }

    pub fn peek(&self) -> Token {
        self.tokens[self.at]
    }

    pub fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    pub fn is_done(&self) -> bool {
        self.peek().kind == Kind::End
    }

    pub fn bump(&mut self) -> Token {
        let token = self.peek();
        self.at += usize::from(!self.is_done());
        token
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: Span) -> Span {
        let end = self.at.checked_sub(1).map_or(0, |last| self.tokens[last].span.end);
        Span::new(start.start.min(end), end)
    }

    fn written(&self, span: Span) -> &'a str {
        match self.source {
            Source::Whole(source) => &source[span.range()],
            Source::Mapped(text) => text.at(span),
        }
    }

    /// The text of a word or a number, in its plain form.
    pub fn text(&self, token: Token) -> Cow<'a, str> {
        let text = self.written(token.span);
        if text.is_ascii() {
            return text.into();
        }
        normalised(&Lexer::whole(text, self.format).text()).into_owned().into()
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.peek().is(symbol);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, symbol: &str) -> Fallible<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn is_keyword(&self, token: Token, keyword: &str) -> bool {
        // Most words are told apart by a plain first letter, which spares finding their plain form.
        let may_match = |first: u8| !first.is_ascii_alphabetic() || first.eq_ignore_ascii_case(&keyword.as_bytes()[0]);
        matches!(token.kind, Kind::Word | Kind::Keyword) && may_match(self.written(token.span).as_bytes()[0]) && {
            let text = self.text(token);
            if self.format == Format::Pta { text.eq_ignore_ascii_case(keyword) } else { text == keyword }
        }
    }

    pub fn is_any_keyword(&self, token: Token, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.is_keyword(token, keyword))
    }

    pub fn is_reserved(&self, token: Token) -> bool {
        self.format == Format::Pta && token.kind == Kind::Word && RESERVED.contains(&&*self.text(token))
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        let found = self.is_keyword(self.peek(), keyword);
        if found {
            self.tokens[self.at].kind = Kind::Keyword;
            self.at += 1;
        }
        found
    }

    /// Takes a word or a quoted name. `what` says what is expected, with its article.
    pub fn name(&mut self, what: &str) -> Fallible<Name> {
        let token = self.peek();
        if self.is_reserved(token) {
            let word = self.text(token);
            return Err(self.expected(what).with_help(format!("as a name, `{word}` needs quotes: \"{word}\"")).into());
        }
        let text = match token.kind {
            Kind::Word => self.text(token).into_owned(),
            Kind::Quoted => normalised(&unquoted(self.written(token.span))).into_owned(),
            _ => return Err(self.expected(what)),
        };
        Ok(Name { text, span: self.bump().span })
    }

    /// The error for the next token, where `what` should be.
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let token = self.peek();
        let text = self.written(token.span);
        let message = match token.kind {
            Kind::Unclosed if text.starts_with('/') => "this comment is never closed by `*/`".into(),
            Kind::Unclosed => "this quote is not closed on its line".into(),
            Kind::End => format!("expected {what}, but the text ends"),
            Kind::Stray if !text.is_ascii() || text.contains(char::is_control) => {
                let code = text.chars().next().map_or(0, u32::from);
                format!("expected {what}, found `{}` (U+{code:04X})", text.escape_debug())
            }
            _ => format!("expected {what}, found {}", cited(&self.text(token))),
        };
        let before = self.tokens[self.at.saturating_sub(1)].span;
        // What is missing at the end of a line belongs to that line.
        let is_on_later_line =
            self.at > 0 && self.written(Span::new(before.end, token.span.start)).contains(['\n', '\r']);
        let is_missing = token.kind == Kind::End || is_on_later_line && (self.is_reserved(token) || what == "`;`");
        let error = fault(Code::Syntax, message, if is_missing { before } else { token.span });
        match text {
            "#" | "%" => error.with_help("a comment starts with `//`").into(),
            "\u{fffd}" => error.with_help("a character was lost when the file was saved in another encoding").into(),
            _ if token.kind == Kind::Stray && text.starts_with(is_legacy) => error.with_help(OTHER_CODE_PAGE).into(),
            _ => error,
        }
    }

    /// Runs `read`, and records its error if it fails.
    pub fn recover<T>(&mut self, read: impl FnOnce(&mut Self) -> Fallible<T>) -> Option<T> {
        let result = read(self);
        (self.brackets, self.depth, self.in_list) = (0, 0, false);
        self.errors.keep(result)
    }

    pub fn skip_until(&mut self, stops: impl Fn(&Self) -> bool) {
        while !self.is_done() && !stops(self) {
            self.at += 1;
        }
    }
}

/// The text between quotes. A backslash that starts no escape stands for itself.
fn unquoted(quoted: &str) -> String {
    let mut characters = quoted.chars();
    characters.next();
    characters.next_back();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        let escaped = match characters.clone().next().filter(|_| character == '\\') {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            next => next.filter(|next| matches!(next, '\\' | '"' | '“' | '”' | '„' | '＂')),
        };
        text.push(escaped.inspect(|_| _ = characters.next()).unwrap_or(character));
    }
    text
}
