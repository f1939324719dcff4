//! Text that is put together from parts of a file, and knows where each part came from.
//!
//! An UPPAAL label is such text. In the file, `&lt;` may stand for one of its characters, and a comment may cut it in
//! two, even within a number. It is read as a whole, and errors still point into the file.

use loopfold_model::Span;

use super::lexer::Lexer;
use super::token::Token;
use crate::format::Format;

#[derive(Clone, Default)]
pub struct MappedText {
    text: String,
    /// The parts cover the text, in order. None of them is empty.
    parts: Vec<Part>,
}

/// The two places of one part. They differ in length only if the part is a single character.
#[derive(Clone)]
struct Part {
    in_text: Span,
    in_file: Span,
}

impl MappedText {
    /// Makes a copy of the `text` that stands in the file from the byte `start` on.
    pub fn copy(text: &str, start: usize) -> Self {
        let mut copy = Self::default();
        copy.push(text, Span::new(start, start + text.len()));
        copy
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Adds `text`, which is either a copy of the file at `in_file` or the one character that is meant there.
    pub fn push(&mut self, text: &str, in_file: Span) {
        debug_assert!(text.len() == in_file.range().len() || text.chars().count() == 1);
        if !text.is_empty() {
            let in_text = Span::new(self.text.len(), self.text.len() + text.len());
            self.parts.push(Part { in_text, in_file });
            self.text += text;
        }
    }

    /// Returns the tokens of the text, each with its span in the file.
    pub fn tokens(&self, format: Format) -> impl Iterator<Item = Token> {
        self.in_file(Lexer::new(&self.text, format))
    }

    /// Does as [`Self::tokens`] for the text of a question.
    pub fn tokens_of_question(&self, format: Format) -> impl Iterator<Item = Token> {
        self.in_file(Lexer::of_question(&self.text, format))
    }

    fn in_file(&self, tokens: Lexer<'_>) -> impl Iterator<Item = Token> {
        tokens.map(|token| Token { span: self.span_in_file(token.span), ..token })
    }

    /// Returns the text that comes from a span of the file.
    pub fn text_from(&self, in_file: Span) -> &str {
        &self.text[self.offset_in_text(in_file.start)..self.offset_in_text(in_file.end)]
    }

    /// Finds where in the file a span of the text is. The span must not be empty.
    fn span_in_file(&self, in_text: Span) -> Span {
        let first = &self.parts[self.parts.partition_point(|part| part.in_text.end <= in_text.start)];
        let last = &self.parts[self.parts.partition_point(|part| part.in_text.end < in_text.end)];
        let start = translated(in_text.start, first.in_text, first.in_file);
        let end = translated(in_text.end, last.in_text, last.in_file);
        Span::new(start, end)
    }

    /// Finds where in the text an offset of the file is. One that lies between two parts goes to the start of the
    /// later.
    fn offset_in_text(&self, in_file: usize) -> usize {
        let index = self.parts.partition_point(|part| part.in_file.end < in_file);
        match self.parts.get(index) {
            Some(part) => translated(in_file.max(part.in_file.start), part.in_file, part.in_text),
            None => self.text.len(),
        }
    }
}

/// Returns the offset in `to` that matches an `offset` in `from`, where these are the two places of one part.
fn translated(offset: usize, from: Span, to: Span) -> usize {
    if offset == from.end { to.end } else { to.start + (offset - from.start) }
}
