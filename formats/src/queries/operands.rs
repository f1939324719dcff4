//! Parses the conditions and the numbers within a question, in the language of the model's format.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Operator;

use crate::stated::Condition;
use crate::syntax::{Parser, Term, TermKind};

/// Reads an expression, and keeps its text.
pub fn condition(parser: &mut Parser<'_>) -> Fallible<Condition> {
    let start = parser.position();
    let term = parser.expression()?;
    term.check_only_reads()?;
    Ok(Condition { term, text: parser.text_since(start, &[]) })
}

/// Reads a deadline or a threshold, which a condition or a bracket follows directly.
///
/// It belongs to PRISM's syntax, so `9/10` is a fraction even where the model's language would round that to 0.
pub fn bound(parser: &mut Parser<'_>) -> Fallible<Term> {
    let mut term = parser.arithmetic_before_operand()?;
    term.visit_mut(&mut |part| {
        if let TermKind::Chain(operators) = &mut part.kind {
            operators.iter_mut().filter(|it| **it == Operator::Quotient).for_each(|it| *it = Operator::Divide);
        }
    });
    Ok(term)
}
