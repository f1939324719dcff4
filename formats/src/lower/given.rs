//! Parses the expressions that come with the question: a target, and the values of constants.
//!
//! They have no place in the source, so neither their terms nor their errors have spans. An error says in words where
//! it is.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

use crate::format::Format;
use crate::syntax::{Parser, Term};
use crate::wording::cited;

/// Parses the `text` that is given for the constant `name`. It may be a calculation, but may not read a name.
pub fn value(name: &str, text: &str) -> Fallible<Term> {
    let what = format!("the value of {}", cited(name));
    let term = expression(text, Format::Pta, &what)?;
    if term.names().is_empty() {
        return Ok(term);
    }
    Err(Diagnostic::new(Code::Type, format!("{what} must be a number, `true` or `false`, not {}", cited(text))).into())
}

/// Parses all of `text`, which errors call `what`.
pub fn expression(text: &str, format: Format, what: &str) -> Fallible<Term> {
    match whole_expression(&mut Parser::new(text, format)) {
        Ok(mut term) => {
            term.visit_mut(&mut |part| part.span = Span::NOWHERE);
            Ok(term)
        }
        Err(mut error) => {
            error.message = format!("in {what}: {}", error.message);
            error.span = None;
            Err(error)
        }
    }
}

fn whole_expression(parser: &mut Parser<'_>) -> Fallible<Term> {
    let term = parser.expression()?;
    if parser.is_at_end() { Ok(term) } else { Err(parser.expected("an operator")) }
}
