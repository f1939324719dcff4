//! Names the questions that PRISM and UPPAAL have and Loopfold lacks, and offers the nearest that it answers.
//!
//! It looks at a question only once that could not be read, so a model may still have a variable called `control`.

use loopfold_model::{Code, Diagnostic, Span};

use super::heads::{bound_at, closing_bracket, is_diamond, is_operator_at, modality_at, remaining, word_at};
use super::properties::starts_filter;
use crate::errors::error_with_help;
use crate::stated::{calculation, refusal, steady_state};
use crate::syntax::{Parser, TokenKind};

const STRATEGY_WORDS: [&str; 7] = ["strategy", "saveStrategy", "loadStrategy", "minE", "maxE", "minPr", "maxPr"];
/// The words that start the checks of charts and of ECDAR's specifications, before a colon.
const REFINEMENT_WORDS: [&str; 5] = ["sat", "refinement", "consistency", "specification", "implementation"];
/// Help does not repeat a part of a question that has more bytes.
const MAX_REPEATED_BYTES: usize = 80;

/// Returns the refusal of the question that comes next, if its first words say that it is of a kind that is not answered.
pub fn refused_kind(parser: &Parser<'_>) -> Option<Box<Diagnostic>> {
    let span = parser.peek().span;
    let next = parser.ahead(1);
    let starts_with = |words: &[&str]| word_at(parser, 0, words).is_some();
    Some(if starts_with(&["Pr"]) && next.is("[") {
        statistical("`Pr`", span, &nearest_probability(parser))
    } else if starts_with(&["Pr"]) && !next.is_any(&[".", "="]) {
        statistical("`Pr` of a formula of MITL", span, "`Pmin=? [ F<=T a ]` or `Pmin=? [ a U<=T b ]`")
    } else if starts_with(&["E"]) && next.is("[") && modality_at(parser, 0).is_none() && is_estimate(parser) {
        statistical("`E[…]`", span, &nearest_bound(parser))
    } else if starts_with(&["simulate"]) && (next.is("[") || next.kind == TokenKind::Number) {
        statistical("`simulate`", span, "`sup: e` for how far a value goes, or `E<> a` for a run that shows a state")
    } else if starts_with(&STRATEGY_WORDS) && (next.is_name() || next.is_any(&["(", "{"])) {
        strategy(span)
    } else if starts_with(&["control", "control_t"]) && next.is_any(&[":", "*"]) {
        game(span)
    } else if starts_with(&["bounds"]) && next.is_any(&[":", "{"]) {
        refusal("`bounds`", span, "ask `inf: e` and `sup: e`")
    } else if starts_with(&REFINEMENT_WORDS) && next.is(":") {
        refusal("a check against a chart or a specification", span, "state what must hold as `A[] a` or `a --> b`")
    } else if starts_with(&["multi"]) && next.is("(") {
        refusal("a question with several objectives, `multi`,", span, "ask for each objective by itself")
    } else if starts_with(&["S"]) && is_operator_at(parser, 0) {
        steady_state(span)
    } else {
        return None;
    })
}

/// Returns the refusal of the question that comes next, if a later part of it is of such a kind.
pub fn refused_part(parser: &Parser<'_>) -> Option<Box<Diagnostic>> {
    // The operator of `filter(max, Pmax=? …` is its fifth token.
    let own_head = if starts_filter(parser) { 4 } else { 0 };
    let mut has_head = false;
    for (distance, token) in remaining(parser).take_while(|(_, token)| !token.is(";")) {
        let next = parser.ahead(distance + 1);
        if word_at(parser, distance, &["under"]).is_some() && next.is_name() {
            return Some(strategy(token.span));
        }
        if word_at(parser, distance, &["control"]).is_some() && next.is(":") {
            return Some(game(token.span));
        }
        let is_arrow = token.is("-->");
        let is_verdict = is_arrow || modality_at(parser, distance).is_some();
        let is_bound = distance == 0 && bound_at(parser, 0).is_some();
        if !is_verdict && !is_bound && !is_operator_at(parser, distance) {
            continue;
        }
        if !has_head && (is_arrow || distance == own_head) {
            has_head = true;
        } else if is_verdict {
            let help = "a verdict has one operator, at its start; `A[] (a imply A<> b)` is written `a --> b`";
            return Some(refusal("a question within another", token.span, help));
        } else if has_head && is_within_brackets(parser, distance) {
            return Some(refusal("a question within another", token.span, "a path's operands are plain conditions"));
        } else {
            return Some(calculation(token.span));
        }
    }
    None
}

fn is_within_brackets(parser: &Parser<'_>, distance: usize) -> bool {
    let count = |bracket| remaining(parser).take(distance).filter(|(_, token)| token.is(bracket)).count();
    count("[") > count("]")
}

fn statistical(what: &str, span: Span, nearest: &str) -> Box<Diagnostic> {
    let message = format!("{what} is not supported: it assumes random delays, and here a scheduler picks them");
    error_with_help(Code::Unsupported, message, span, format!("ask {nearest}"))
}

fn strategy(span: Span) -> Box<Diagnostic> {
    let help = "`Pmax=? [ F a ]` and `Tmin=? [ F a ]` say what the best scheduler achieves";
    refusal("a strategy of UPPAAL Stratego", span, help)
}

fn game(span: Span) -> Box<Diagnostic> {
    let help = "one scheduler makes every choice here: `E<> a` asks whether it can reach a, and `E[] a` keep it";
    refusal("a game, `control:`,", span, help)
}

/// Tells whether `E[…](…)` comes next, which is no formula of CTL.
fn is_estimate(parser: &Parser<'_>) -> bool {
    closing_bracket(parser, 1).is_some_and(|closing| parser.ahead(closing + 1).is("("))
}

/// Returns the distances of the round brackets in `Pr[…](…)` or `E[…](…)`.
fn argument(parser: &Parser<'_>) -> Option<(usize, usize)> {
    let opening = closing_bracket(parser, 1)? + 1;
    Some((opening, closing_bracket(parser, opening)?))
}

/// Returns the text of the tokens at these `distances` if it is short, and else the `placeholder`.
fn repeated(parser: &Parser<'_>, distances: std::ops::Range<usize>, placeholder: &str) -> String {
    let text = parser.text_ahead(distances);
    if text.is_empty() || text.len() > MAX_REPEATED_BYTES { placeholder.into() } else { text }
}

/// Words `Pr[<=T](<> a)` as the question about the worst scheduler.
fn nearest_probability(parser: &Parser<'_>) -> String {
    let path = argument(parser).map_or("F<=T a".into(), |(opening, closing)| {
        let operator = if is_diamond(parser.ahead(opening + 1), parser.ahead(opening + 2)) { "F" } else { "G" };
        let bound_end = (2..opening).find(|&distance| parser.ahead(distance).is_any(&[";", "]"])).unwrap_or(opening);
        let bounds_time = matches!(parser.ahead(2).kind, TokenKind::Compare(_));
        let time = if bounds_time { repeated(parser, 3..bound_end, "T") } else { "T".into() };
        format!("{operator}<={time} {}", repeated(parser, opening + 3..closing, "a"))
    });
    format!("`Pmin=? [ {path} ]` for the least probability, or `Pmax` for the greatest")
}

/// Words `E[<=T](max: e)` as the question about the greatest value.
fn nearest_bound(parser: &Parser<'_>) -> String {
    let bound = argument(parser).map_or("sup: e".into(), |(opening, closing)| {
        let word = if word_at(parser, opening + 1, &["min"]).is_some() { "inf" } else { "sup" };
        format!("{word}: {}", repeated(parser, opening + 3..closing, "e"))
    });
    format!("`{bound}` for the extreme value, or `Tmax=? [ F a ]` for an expected time")
}
