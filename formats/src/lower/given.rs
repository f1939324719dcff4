//! Expressions that come with the question, and so have no place in the source.

use crate::Format;
use crate::syntax::{Parser, Term, cited};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

/// The value given for the constant `name`.
pub fn value(name: &str, text: &str) -> Fallible<Term> {
    let term = expression(text, Format::Pta, &format!("the value of {name}"))?;
    if term.names().is_empty() {
        return Ok(term);
    }
    let message = format!("the value of {name} must be a number, `true` or `false`, not {}", cited(text));
    Err(Diagnostic::new(Code::Type, message).into())
}

/// Reads all of `text`, which errors call `what`.
pub fn expression(text: &str, format: Format, what: &str) -> Fallible<Term> {
    let mut parser = Parser::new(text, format);
    let read = parser.expression().and_then(|term| match parser.is_done() {
        true => Ok(term),
        false => Err(parser.expected("an operator")),
    });
    let mut term = read.map_err(|mut error| {
        (error.message, error.span) = (format!("in {what}: {}", error.message), None);
        error
    })?;
    term.visit_mut(&mut |part| part.span = Span::NOWHERE);
    Ok(term)
}
