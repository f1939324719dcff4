//! Describes the errors and warnings for the editor to underline. `editor/src/problems.js` reads the description.

use loopfold_core::{Diagnostic, Span};
use serde::Serialize;

use super::offsets::Offsets;
use crate::common::wording::capitalised;
use crate::state::State;

#[derive(Serialize)]
struct Problem {
    from: u32,
    to: u32,
    severity: &'static str,
    sentences: Vec<String>,
}

/// The errors or warnings that have a place in the text, as a list in JSON.
pub fn problems_as_json(state: &State) -> String {
    let source = &state.document.source;
    let offsets = Offsets::of(source);
    let severity = if state.answers.has_error() { "error" } else { "warning" };
    let describe = |diagnostic: &Diagnostic| {
        let [from, to] = offsets.span_in_units(visible_span(source, diagnostic.span?));
        let sentences = std::iter::once(&diagnostic.message).chain(&diagnostic.help);
        Some(Problem { from, to, severity, sentences: sentences.map(|sentence| capitalised(sentence)).collect() })
    };
    let problems: Vec<Problem> = state.text_diagnostics().filter_map(describe).collect();
    serde_json::to_string(&problems).unwrap_or_else(|_| "[]".into())
}

/// A span with nothing to underline, as at the end of the text, takes the last character before it.
fn visible_span(text: &str, span: Span) -> Span {
    let is_invisible = text.get(span.range()).is_some_and(|covered| covered.trim_matches('\n').is_empty());
    if is_invisible && let Some((start, last)) = text[..span.start].trim_end().char_indices().next_back() {
        return Span::new(start, start + last.len_utf8());
    }
    span
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_at_the_end_underlines_the_last_character() {
        assert_eq!(visible_span("x ≤\n", Span::new(6, 6)), Span::new(2, 5));
    }
}
