//! Places in two texts: a model's source, and questions that are written apart from it.
//!
//! An expression of a question may hold a label of the model, so one span must be able to lie in either text. The offsets
//! of the questions therefore go on after those of the source, until a diagnostic is handed to the user.

use super::lines::Lines;
use super::message::Diagnostic;
use super::span::Span;

/// A source and its questions, with their lines.
pub struct Texts<'a> {
    /// The lines of the model.
    pub model: Lines<'a>,
    questions: Lines<'a>,
    questions_start: usize,
}

impl<'a> Texts<'a> {
    /// Finds the lines of both texts.
    pub fn new(source: &'a str, questions: &'a str) -> Self {
        let questions_start = Self::questions_start(source);
        Self { model: Lines::new(source), questions: Lines::new(questions), questions_start }
    }

    /// The offset of the first byte of the questions that go with this source.
    pub fn questions_start(source: &str) -> usize {
        source.len() + 1
    }

    /// The span counted from the start of the questions, if it lies in those.
    pub fn within_questions(&self, span: Span) -> Option<Span> {
        let start = span.start.checked_sub(self.questions_start)?;
        Some(Span::new(start, span.end - self.questions_start))
    }

    /// The diagnostics, each with its text and with its span, line and column in that text.
    pub fn located(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        for diagnostic in &mut diagnostics {
            let Some(span) = diagnostic.span else { continue };
            let within_questions = self.within_questions(span);
            let lines = if within_questions.is_some() { &self.questions } else { &self.model };
            let span = within_questions.unwrap_or(span);
            diagnostic.in_questions = within_questions.is_some();
            diagnostic.span = Some(span);
            diagnostic.line = Some(lines.line(span.start));
            diagnostic.column = Some(lines.column(span.start));
        }
        diagnostics
    }
}
