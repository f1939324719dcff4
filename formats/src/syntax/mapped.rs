//! Text that is put together from parts of a file, and knows where each part came from.
//!
//! An UPPAAL label is such text. In the file, `&lt;` may stand for one of its characters, and a comment may cut it in
//! two, even within a number. It is read as a whole, and errors still point into the file.

use super::{Lexer, Token};
use crate::Format;
use loopfold_model::Span;

#[derive(Default)]
pub struct MappedText {
    text: String,
    /// In order. None is empty.
    parts: Vec<Part>,
}

struct Part {
    in_text: Span,
    in_file: Span,
}

impl MappedText {
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Adds `text`, which is either a copy of the file at `in_file` or the one character that is meant there.
    pub fn push(&mut self, text: &str, in_file: Span) {
        if !text.is_empty() {
            let in_text = Span::new(self.text.len(), self.text.len() + text.len());
            self.parts.push(Part { in_text, in_file });
            self.text += text;
        }
    }

    /// Its tokens, each with its span in the file.
    pub fn tokens(&self, format: Format) -> impl Iterator<Item = Token> {
        let lexer = Lexer::whole(&self.text, format);
        lexer.map(|token| Token { span: self.in_file(token.span), ..token })
    }

    /// Where in the file a stretch of the text is. The stretch is not empty.
    fn in_file(&self, span: Span) -> Span {
        let first = &self.parts[self.parts.partition_point(|part| part.in_text.end <= span.start)];
        let last = &self.parts[self.parts.partition_point(|part| part.in_text.end < span.end)];
        Span::new(moved(span.start, first.in_text, first.in_file), moved(span.end, last.in_text, last.in_file))
    }

    /// The text that comes from a stretch of the file.
    pub fn at(&self, in_file: Span) -> &str {
        let in_text = |offset: usize| match self.parts.get(self.parts.partition_point(|part| part.in_file.end < offset))
        {
            Some(part) => moved(offset.max(part.in_file.start), part.in_file, part.in_text),
            None => self.text.len(),
        };
        &self.text[in_text(in_file.start)..in_text(in_file.end)]
    }
}

/// The offset in `to` that matches one in `from`. The two may differ in length only if they are one character.
fn moved(offset: usize, from: Span, to: Span) -> usize {
    if offset == from.end { to.end } else { to.start + (offset - from.start) }
}
