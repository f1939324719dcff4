//! Collects errors, and makes those that several readers share.
//!
//! A reader goes on after an error, so that one run reports as many as it can. A list holds each error once, and never
//! more than a person would read.

use std::fmt::Display;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span, limits};

use crate::wording::{cited, suggestion};

/// Past this many errors, more would not help.
const MAX_ERRORS: usize = 50;

/// The errors found so far, in the order in which they were found.
#[derive(Clone, Debug, Default)]
pub struct Errors(Vec<Diagnostic>);

impl Errors {
    /// Adds `error`, unless the list is full or has it already.
    pub fn push(&mut self, error: impl Into<Box<Diagnostic>>) {
        let error = *error.into();
        if !self.is_full() && !self.0.contains(&error) {
            self.0.push(error);
        }
    }

    /// Returns the value of `result`, or else records its error.
    pub fn record<T>(&mut self, result: Fallible<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                self.push(error);
                None
            }
        }
    }

    /// Tells whether further errors would be dropped, so that a caller can spare the work of describing them.
    pub fn is_full(&self) -> bool {
        self.len() >= MAX_ERRORS
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }

    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, Diagnostic> {
        self.0.iter_mut()
    }

    pub fn into_vec(self) -> Vec<Diagnostic> {
        self.0
    }
}

impl Extend<Diagnostic> for Errors {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, errors: I) {
        for error in errors {
            self.push(error);
        }
    }
}

/// The errors of a reader, by what they mean for its draft.
#[derive(Default)]
pub struct ReaderErrors {
    /// After one of these, text was skipped. It may have declared anything, so checking the draft would mislead.
    pub fatal: Errors,
    /// These leave the draft complete and worth checking, as a location that is declared twice does.
    pub recoverable: Errors,
}

/// Makes an error that points at `span`.
pub fn error_at(code: Code, message: impl Into<String>, span: Span) -> Box<Diagnostic> {
    Diagnostic::new(code, message).at(span).into()
}

/// Makes an error that points at `span`, and says how to fix it.
pub fn error_with_help(code: Code, message: impl Into<String>, span: Span, help: impl Into<String>) -> Box<Diagnostic> {
    Diagnostic::new(code, message).at(span).with_help(help).into()
}

/// Makes the error for something at `span` that stands where something of another type is needed.
pub fn type_error(message: impl Into<String>, span: Span) -> Box<Diagnostic> {
    error_at(Code::Type, message, span)
}

/// Makes the error for a `feature` that Loopfold lacks, given as a noun phrase such as "an array".
pub fn unsupported(feature: impl Display, span: Span) -> Box<Diagnostic> {
    error_at(Code::Unsupported, format!("{feature} is not supported"), span)
}

/// Makes the error for a `name` that is none of the `known` names of its `kind`, such as "location".
pub fn no_such<'a>(kind: &str, name: &str, span: Span, known: impl IntoIterator<Item = &'a str>) -> Box<Diagnostic> {
    let mut error = error_at(Code::UnknownName, format!("there is no {kind} {}", cited(name)), span);
    error.help = suggestion(name, known);
    error
}

/// Makes the error for the second declaration of a `name` of some `kind`, such as "location".
pub fn declared_twice(kind: &str, name: &str, span: Span) -> Box<Diagnostic> {
    error_at(Code::Syntax, format!("the {kind} {} is declared twice", cited(name)), span)
}

/// Makes the error for an expression, or for JSON or XML, that nests past the limit at `span`.
pub fn too_deep(span: Span) -> Box<Diagnostic> {
    error_at(Code::Limit, format!("nesting goes deeper than {} levels here, which is the limit", limits::NESTING), span)
}
