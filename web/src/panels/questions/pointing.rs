//! Finds the part of a question that an error speaks of.

use std::ops::Range;

use loopfold_core::Diagnostic;
use loopfold_core::unstable::Listed;

/// The bytes of the question's text that the error points at, if it points into that. `text` is what the question was read
/// from. The range is empty where something is missing.
pub fn faulty_part(question: &Listed, text: &str, error: &Diagnostic) -> Option<Range<usize>> {
    let span = error.span.filter(|_| error.in_questions == question.in_questions)?;
    // What is missing at the end may be missed only on the next line.
    let gap = text.get(question.span.end..span.start).unwrap_or_default();
    if span.start < question.span.start || !gap.trim().is_empty() {
        return None;
    }
    let length = question.query.len();
    if let Some(offset) = text.get(question.span.range())?.rfind(&question.query) {
        let start = question.span.start + offset;
        return Some(span.start.checked_sub(start)?.min(length)..(span.end - start).min(length));
    }
    // A question that is written on several lines, or in XML, is shown otherwise. A word of it may still be told.
    let part = text.get(span.range()).filter(|part| question.query.matches(part).count() == 1)?;
    question.query.find(part).map(|start| start..start + part.len())
}

#[cfg(test)]
mod tests {
    use loopfold_core::{Code, Span};

    use super::*;

    /// The question, with brackets around what an error at these bytes of the text points at.
    fn pointed(text: &str, written: Range<usize>, query: &str, error: Range<usize>) -> Option<String> {
        let span = Span::new(written.start, written.end);
        let question = Listed { name: None, query: query.into(), in_questions: false, span };
        let error = Diagnostic::new(Code::Syntax, "").at(Span::new(error.start, error.end));
        let Range { start, end } = faulty_part(&question, text, &error)?;
        Some(format!("{}‹{}›{}", &query[..start], &query[start..end], &query[end..]))
    }

    #[test]
    fn an_error_is_found_within_its_question_however_that_is_written() {
        assert_eq!(pointed("\"a\": E<> Dne;", 0..13, "E<> Dne", 9..12).unwrap(), "E<> ‹Dne›");
        assert_eq!(pointed("E<> (A\n", 0..6, "E<> (A", 7..7).unwrap(), "E<> (A‹›");
        assert_eq!(pointed("E&lt;&gt; Dne", 0..13, "E<> Dne", 10..13).unwrap(), "E<> ‹Dne›");
        assert_eq!(pointed("E<> A\nlabel B", 0..5, "E<> A", 12..13), None);
    }
}
