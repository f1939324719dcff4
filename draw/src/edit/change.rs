//! One replacement in a text, and the places in the syntax tree where replacements go.
//!
//! A clause may stand anywhere among those of its declaration, but a new one goes where people would write it: for a
//! location, the flags, then the invariant, then the position; for an edge, the action, the guard, then the branch
//! point.

use loopfold_formats::pta::{Clause, Edge};
use loopfold_model::Span;

/// Puts `text` in place of `span`.
pub struct Change {
    pub span: Span,
    pub text: String,
}

impl Change {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::new(offset, offset), text)
    }

    pub fn remove(span: Span) -> Self {
        Self::replace(span, "")
    }

    /// Removes a `clause`, if it is written.
    pub fn remove_clause<T>(clause: &Option<Clause<T>>) -> Option<Self> {
        span_of(clause).map(Self::remove)
    }

    /// Gives a `clause` this `value`, or removes it if the value is empty. A new one goes at the byte `place`.
    pub fn set_clause<T>(clause: &Option<Clause<T>>, keyword: &str, value: &str, place: usize) -> Self {
        match clause {
            Some(clause) if value.is_empty() => Self::remove(clause.span),
            Some(clause) => Self::replace(clause.value_span, value),
            None if value.is_empty() => Self::insert(place, ""),
            None => Self::insert(place, format!(" {keyword} {value}")),
        }
    }
}

/// Returns the span of a `clause`, if it is written.
pub fn span_of<T>(clause: &Option<Clause<T>>) -> Option<Span> {
    clause.as_ref().map(|clause| clause.span)
}

/// Returns the byte after `first`, and after those of the `others` that are written.
pub fn after<const N: usize>(first: Span, others: [Option<Span>; N]) -> usize {
    others.into_iter().flatten().fold(first, Span::to).end
}

/// Returns the byte after the last token that `edge` has before its branches.
pub fn end_of_head(edge: &Edge) -> usize {
    after(edge.source.span, [span_of(&edge.action), span_of(&edge.guard), span_of(&edge.branch_point)])
}
