//! What the languages share: tokens, and expressions whose names are not yet resolved.

mod expression;
pub mod functions;
mod lexer;
mod mapped;
mod parser;
mod print;
mod term;

pub use lexer::{Kind, Lexer, Token, is_blank, is_word, normalised};
pub use mapped::MappedText;
pub use parser::{Parser, RESERVED};
pub use term::{Name, Term, TermKind, Type, too_deep};

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

/// Past this many errors, more would not help.
const MOST_ERRORS: usize = 50;

/// The errors found so far, each once.
#[derive(Clone, Debug, Default)]
pub struct Errors(pub Vec<Diagnostic>);

impl Errors {
    pub fn push(&mut self, error: Diagnostic) {
        if !self.is_full() && !self.0.contains(&error) {
            self.0.push(error);
        }
    }

    /// The result's value; its error is recorded.
    pub fn keep<T>(&mut self, result: Fallible<T>) -> Option<T> {
        result.map_err(|error| self.push(*error)).ok()
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= MOST_ERRORS
    }
}

pub fn fault(code: Code, message: impl Into<String>, span: Span) -> Box<Diagnostic> {
    Diagnostic::new(code, message).at(span).into()
}

/// The refusal of `feature`, a noun phrase such as "an array".
pub fn unsupported(feature: impl std::fmt::Display, span: Span) -> Box<Diagnostic> {
    fault(Code::Unsupported, format!("{feature} is not supported"), span)
}

/// Refuses a long name for an automaton, since each use of a local name holds a copy of it.
pub fn check_qualifier(name: &Name) -> Fallible<()> {
    const MOST_CHARACTERS: usize = 200;
    let message = || format!("this name has more than {MOST_CHARACTERS} characters, which is the limit");
    if name.text.chars().count() > MOST_CHARACTERS { Err(fault(Code::Limit, message(), name.span)) } else { Ok(()) }
}

/// A user's text in backticks, cut short if it is long.
pub fn cited(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// The first few of `names`, cited.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<_> = names.by_ref().take(12).map(cited).collect();
    shown.join(", ") + if names.next().is_some() { ", …" } else { "" }
}

/// A question that offers the candidate nearest to a misspelt `name`, if one is near.
pub fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let lower = Some(name).filter(|name| name.len() <= 64)?.to_lowercase();
    let most = lower.chars().count().div_ceil(3).min(lower.chars().count().saturating_sub(1)).min(3);
    // A comparison costs the square of the length.
    let affordable = 2_000_000 / name.len().pow(2).max(100);
    let alike = candidates.into_iter().filter(|other| other.len().abs_diff(name.len()) <= 2 * most).take(affordable);
    let (distance, nearest) = alike.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other)).min()?;
    (distance <= most).then(|| format!("did you mean {}?", cited(nearest)))
}
