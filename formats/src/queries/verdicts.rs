//! Parses a query in UPPAAL's syntax: `E<> p` and its like, `p --> q`, `sup` and `inf`.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Objective};

use super::operands::condition;
use crate::errors::error_at;
use crate::stated::{Condition, Form, Modality};
use crate::syntax::Parser;

/// Each expression of a `sup` gets a copy of the condition. This many bytes may be copied.
const MAX_COPIED_BYTES: usize = 1 << 16;

/// Reads `E<> p`, whose first three tokens have this `modality`.
pub fn verdict(parser: &mut Parser<'_>, modality: Modality) -> Fallible<Form> {
    (0..3).for_each(|_| _ = parser.advance());
    Ok(Form::Verdict(modality, condition(parser)?))
}

/// Reads `p --> q`.
pub fn leads_to(parser: &mut Parser<'_>) -> Fallible<Form> {
    let cause = condition(parser)?;
    if !parser.eat("-->") {
        return Err(parser.expected("an operator or `-->`"));
    }
    Ok(Form::LeadsTo(cause, condition(parser)?))
}

/// Reads `sup{p}: a, b`, and gives a question for each of its expressions, with the text that would ask it alone.
pub fn bounds(parser: &mut Parser<'_>, objective: Objective) -> Fallible<Vec<(String, Form)>> {
    let start = parser.position();
    let mut states = Condition::always(parser.advance().span);
    if parser.eat("{") {
        states = condition(parser)?;
        parser.expect("}")?;
    }
    parser.expect(":")?;
    let head = parser.text_since(start, &[]);
    let bounded = parser.in_list(|parser| parser.separated(",", condition))?;
    if head.len().saturating_mul(bounded.len() - 1) > MAX_COPIED_BYTES {
        let message = format!("written out, this list repeats more than {MAX_COPIED_BYTES} bytes, which is the limit");
        return Err(error_at(Code::Limit, message, states.term.span));
    }
    let question = |Condition { term, text }| (format!("{head} {text}"), Form::Bound(objective, states.clone(), term));
    Ok(bounded.into_iter().map(question).collect())
}
