//! A cursor over tokens, on which the parsers of the three languages are built.
//!
//! It takes a text, and gives its tokens one by one, along with the errors for what is out of place. The cursor never
//! moves past the closing [`TokenKind::End`], so there is always a next token to look at.
//!
//! A method named `eat` takes the next token if it fits and tells whether it did. One named `expect` fails if it does
//! not.

use std::borrow::Cow;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

use super::characters::{normalised, plain_text};
use super::lexer::Lexer;
use super::mapped::MappedText;
use super::name::{Name, RESERVED_WORDS};
use super::quotes::unquoted;
use super::token::{Token, TokenKind};
use crate::decode::may_be_misdecoded;
use crate::errors::{Errors, error_at};
use crate::format::Format;
use crate::wording::cited;

/// The text that the spans of the tokens lead to.
#[derive(Clone, Copy)]
enum Source<'a> {
    Whole(&'a str),
    Mapped(&'a MappedText),
}

/// Where within an expression the parser is.
#[derive(Default)]
pub(super) struct Nesting {
    /// The brackets that are open.
    pub brackets: usize,
    /// The operators that wait for their right operand.
    pub operators: usize,
    /// Whether a comma between two numbers separates them, and so cannot be a decimal comma.
    pub is_in_list: bool,
    /// Whether something else follows the expression directly, so that a bracket after a name may belong to that.
    pub is_before_operand: bool,
}

pub struct Parser<'a> {
    source: Source<'a>,
    pub(super) format: Format,
    /// Whether `not`, `and`, `or` and `imply` are operators, whatever the format.
    pub(super) has_uppaal_words: bool,
    /// The tokens without the comments, closed by [`TokenKind::End`].
    tokens: Vec<Token>,
    /// The index of the next token.
    position: usize,
    pub(super) nesting: Nesting,
    /// The errors that the parser has recovered from.
    pub errors: Errors,
}

impl<'a> Parser<'a> {
    /// Makes a parser of all of `source`.
    pub fn new(source: &'a str, format: Format) -> Self {
        Self::over(Source::Whole(source), Lexer::new(source, format), 0, format)
    }

    /// Makes a parser of text from within a file, whose spans are those of the file. If the text is empty, errors point
    /// at the byte `start`.
    pub fn of_mapped(text: &'a MappedText, start: usize, format: Format) -> Self {
        Self::over(Source::Mapped(text), text.tokens(format), start, format)
    }

    /// Does as [`Self::of_mapped`] for the text of a question.
    pub fn of_question(text: &'a MappedText, start: usize, format: Format) -> Self {
        Self::over(Source::Mapped(text), text.tokens_of_question(format), start, format)
    }

    /// Lets `not`, `and`, `or` and `imply` be operators from here on, as they are in UPPAAL.
    pub fn with_uppaal_words(&mut self) -> &mut Self {
        self.has_uppaal_words = true;
        self
    }

    fn over(source: Source<'a>, tokens: impl Iterator<Item = Token>, start: usize, format: Format) -> Self {
        let mut tokens: Vec<Token> = tokens.filter(|token| token.kind != TokenKind::Comment).collect();
        let end = tokens.last().map_or(start, |token| token.span.end);
        tokens.push(Token { kind: TokenKind::End, span: Span::new(end, end) });
        let has_uppaal_words = format == Format::Uppaal;
        Self {
            source,
            format,
            has_uppaal_words,
            tokens,
            position: 0,
            nesting: Nesting::default(),
            errors: Errors::default(),
        }
    }

    /// Returns all the tokens. The words that were taken as keywords are marked as such.
    pub fn into_tokens(self) -> Vec<Token> {
        self.tokens
    }
}

/// Looking at tokens.
impl<'a> Parser<'a> {
    /// Returns the next token, without taking it.
    pub fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    /// Returns the token that stands `distance` after the next.
    pub fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    /// Returns the last token that was taken. There must be one.
    pub fn previous(&self) -> Token {
        self.tokens[self.position - 1]
    }

    pub fn is_at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    /// Returns the span from `start` to the end of the last token that was taken.
    pub fn span_from(&self, start: Span) -> Span {
        let end = if self.position == 0 { 0 } else { self.previous().span.end };
        Span::new(start.start.min(end), end)
    }

    /// Returns the text of a word or a number, in its plain form.
    pub fn text(&self, token: Token) -> Cow<'a, str> {
        let written = self.written(token.span);
        if written.is_ascii() {
            return written.into();
        }
        normalised(&plain_text(written)).into_owned().into()
    }

    /// Returns the blanks and the comments before the token that stands `distance` after the next, which is not the first.
    pub fn gap_before(&self, distance: usize) -> &'a str {
        let before = if distance == 0 { self.previous() } else { self.ahead(distance - 1) };
        self.written(Span::new(before.span.end, self.ahead(distance).span.start))
    }

    fn written(&self, span: Span) -> &'a str {
        match self.source {
            Source::Whole(source) => &source[span.range()],
            Source::Mapped(text) => text.text_from(span),
        }
    }

    /// Tells whether `token` spells `keyword`. Only `.pta` takes keywords in any case.
    pub fn is_keyword(&self, token: Token, keyword: &str) -> bool {
        if !matches!(token.kind, TokenKind::Word | TokenKind::Keyword) {
            return false;
        }
        // Most words are told apart by a plain first letter, which spares finding their plain form.
        let first = self.written(token.span).as_bytes()[0];
        if first.is_ascii_alphabetic() && !first.eq_ignore_ascii_case(&keyword.as_bytes()[0]) {
            return false;
        }
        let text = self.text(token);
        if self.format == Format::Pta { text.eq_ignore_ascii_case(keyword) } else { text == keyword }
    }

    pub fn is_any_keyword(&self, token: Token, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.is_keyword(token, keyword))
    }

    /// Tells whether `token` is a word of `.pta` that can never be a name.
    pub fn is_reserved(&self, token: Token) -> bool {
        self.format == Format::Pta && token.kind == TokenKind::Word && RESERVED_WORDS.contains(&&*self.text(token))
    }

    /// Tells whether `name :=`, `name'` or `Automaton.name :=` starts `distance` tokens after the next.
    pub fn starts_update(&self, distance: usize) -> bool {
        let length = if self.ahead(distance + 1).is(".") { 3 } else { 1 };
        self.ahead(distance).is_name() && self.ahead(distance + length).is_any(&[":=", "'"])
    }
}

/// Taking tokens.
impl Parser<'_> {
    /// Takes the next token, whatever it is.
    pub fn advance(&mut self) -> Token {
        let token = self.peek();
        if !self.is_at_end() {
            self.position += 1;
        }
        token
    }

    /// Takes the next token, and marks it as a keyword if it is a word.
    pub fn advance_as_keyword(&mut self) {
        if self.peek().kind == TokenKind::Word {
            self.tokens[self.position].kind = TokenKind::Keyword;
        }
        self.advance();
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.peek().is(symbol);
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        let is_there = self.is_keyword(self.peek(), keyword);
        if is_there {
            self.advance_as_keyword();
        }
        is_there
    }

    /// Takes the next token if it is one of the keywords in `table`, and returns what the table has for it.
    pub fn eat_keyword_of<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        for &(keyword, meaning) in table {
            if self.eat_keyword(keyword) {
                return Some(meaning);
            }
        }
        None
    }

    pub fn expect(&mut self, symbol: &str) -> Fallible<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Does as [`Self::expect`], and gives its error this `help`.
    pub fn expect_with_help(&mut self, symbol: &str, help: &str) -> Fallible<()> {
        self.expect(symbol).map_err(|error| error.with_help(help).into())
    }

    /// Takes a word or a quoted name. `what` says what is expected, with its article.
    pub fn name(&mut self, what: &str) -> Fallible<Name> {
        let token = self.peek();
        if self.is_reserved(token) {
            let word = self.text(token);
            return Err(self.expected(what).with_help(format!("as a name, `{word}` needs quotes: \"{word}\"")).into());
        }
        let text = match token.kind {
            TokenKind::Word => self.text(token).into_owned(),
            TokenKind::Quoted => normalised(&unquoted(self.written(token.span))).into_owned(),
            _ => return Err(self.expected(what)),
        };
        self.advance();
        Ok(Name { text, span: token.span })
    }

    /// Reads one or more items, with the symbol `separator` between them.
    pub fn separated<T>(
        &mut self,
        separator: &str,
        mut read: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut items = vec![read(self)?];
        while self.eat(separator) {
            items.push(read(self)?);
        }
        Ok(items)
    }

    /// Runs `read` where commas separate expressions, so that `0,5` is two numbers and no mistaken decimal comma.
    pub fn in_list<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let was_in_list = std::mem::replace(&mut self.nesting.is_in_list, true);
        let result = read(self);
        self.nesting.is_in_list = was_in_list;
        result
    }
}

/// Reporting errors, and going on after them.
impl Parser<'_> {
    /// Makes the error for the next token, which stands where `what` should.
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let token = self.peek();
        let written = self.written(token.span);
        let message = match token.kind {
            TokenKind::Unclosed if written.starts_with('/') => "this comment is never closed by `*/`".into(),
            TokenKind::Unclosed => "this quote is not closed on its line".into(),
            TokenKind::End => format!("expected {what}, but the text ends"),
            // Such a character may be invisible, or look like another.
            TokenKind::Stray if !written.is_ascii() || written.contains(char::is_control) => {
                let code_point = written.chars().next().map_or(0, u32::from);
                format!("expected {what}, found `{}` (U+{code_point:04X})", written.escape_debug())
            }
            _ => format!("expected {what}, found {}", cited(&self.text(token))),
        };
        let mut error = error_at(Code::Syntax, message, self.place_of_expected(what));
        error.help = help_for_unexpected(token, written).map(String::from);
        error
    }

    /// What is missing at the end of a line belongs to that line, so its error points at the token before.
    fn place_of_expected(&self, what: &str) -> Span {
        let token = self.peek();
        if self.position == 0 {
            return token.span;
        }
        let before = self.previous().span;
        let is_on_later_line = self.written(Span::new(before.end, token.span.start)).contains(['\n', '\r']);
        let starts_something_else = is_on_later_line && (self.is_reserved(token) || what == "`;`");
        if self.is_at_end() || starts_something_else { before } else { token.span }
    }

    /// Runs `read`, and records its error if it fails.
    pub fn recover<T>(&mut self, read: impl FnOnce(&mut Self) -> Fallible<T>) -> Option<T> {
        let result = read(self);
        self.nesting = Nesting::default();
        self.errors.record(result)
    }

    /// Runs `read`. If it fails, records its error and skips to where reading `resumes`.
    ///
    /// At least one token is passed on failure, so that a loop around this always ends.
    pub fn read_or_skip(&mut self, read: impl FnOnce(&mut Self) -> Fallible<()>, resumes: impl Fn(&Self) -> bool) {
        let start = self.position;
        if self.recover(read).is_none() {
            if self.position == start {
                self.advance();
            }
            self.skip_until(resumes);
        }
    }

    /// Takes tokens until `stops` holds or the text ends.
    pub fn skip_until(&mut self, stops: impl Fn(&Self) -> bool) {
        while !self.is_at_end() && !stops(self) {
            self.advance();
        }
    }

    /// Returns the number of tokens that have been taken, as a place to come back to.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Goes back to an earlier [`Self::position`].
    pub fn rewind(&mut self, position: usize) {
        debug_assert!(position <= self.position);
        self.position = position;
    }

    /// Does as [`Self::rewind`] after an error, which may have left brackets open.
    pub fn start_again(&mut self, position: usize) {
        self.rewind(position);
        self.nesting = Nesting::default();
    }

    /// Returns the tokens that have been taken since an earlier [`Self::position`].
    pub fn tokens_since(&self, position: usize) -> &[Token] {
        &self.tokens[position..self.position]
    }

    /// Returns the text of those tokens on one line, without comments. Each of the `respelt` symbols is replaced by its word.
    pub fn text_since(&self, position: usize, respelt: &[(&str, &str)]) -> String {
        self.text_of(self.tokens_since(position), respelt)
    }

    /// Returns likewise the text of the tokens at these `distances` after the next.
    pub fn text_ahead(&self, distances: std::ops::Range<usize>) -> String {
        self.text_of(self.tokens[self.position..].get(distances).unwrap_or_default(), &[])
    }

    fn text_of(&self, tokens: &[Token], respelt: &[(&str, &str)]) -> String {
        let mut text = String::new();
        let mut previous: Option<(Token, bool)> = None;
        for &token in tokens {
            let word = respelt.iter().find(|(symbol, _)| token.is(symbol)).map(|&(_, word)| word);
            if let Some((previous, was_respelt)) = previous
                && (was_respelt
                    || word.is_some()
                    || !self.written(Span::new(previous.span.end, token.span.start)).is_empty())
            {
                text.push(' ');
            }
            text += word.unwrap_or(self.written(token.span));
            previous = Some((token, word.is_some()));
        }
        text
    }
}

/// Guesses why a `token`, `written` so, stands where it cannot.
fn help_for_unexpected(token: Token, written: &str) -> Option<&'static str> {
    match written {
        "#" | "%" => Some("a comment starts with `//`"),
        "\u{fffd}" => Some("a character was lost when the file was saved in another encoding"),
        _ if token.kind == TokenKind::Stray && written.starts_with(may_be_misdecoded) => {
            Some("if the file is in a legacy code page other than Windows-1252, save it as UTF-8")
        }
        _ => None,
    }
}
