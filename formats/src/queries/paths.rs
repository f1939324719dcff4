//! Parses what stands between the square brackets of a PRISM property: one temporal operator, perhaps negated.
//!
//! As in PRISM, a temporal operator binds less tightly than any other, so `F a & b` is `F (a & b)`.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;
use loopfold_model::{Code, Diagnostic, limits};

use super::heads::{closing_bracket, depth_change, eat_word, remaining, word_at};
use super::operands::{bound, condition};
use crate::errors::too_deep;
use crate::stated::{
    BINARY_OPERATORS, Deadline, Path, UNARY_OPERATORS, linear_temporal_logic, lower_time_bound, other_bound,
    other_filter, refusal,
};
use crate::syntax::{Parser, Token, TokenKind};

/// Reads `[ path ]`.
pub fn bracketed_path(parser: &mut Parser<'_>) -> Fallible<Path> {
    parser.expect_with_help("[", "the path stands in square brackets, as in `Pmax=? [ F a ]`")?;
    let mut brackets = 0;
    let mut is_negated = false;
    while let Some(negations) = negations_before_whole_path(parser) {
        brackets += 1;
        if brackets > limits::NESTING {
            return Err(too_deep(parser.peek().span));
        }
        is_negated ^= negations % 2 == 1;
        (0..=negations).for_each(|_| _ = parser.advance());
    }
    let mut path = plain_path(parser)?;
    path.is_negated ^= is_negated;
    for _ in 0..brackets {
        parser.expect(")")?;
    }
    parser.expect("]")?;
    Ok(path)
}

/// If `(…)` or `!(…)` is all that is left of the path, returns the number of its negations. `!(a) U b` is no such path.
fn negations_before_whole_path(parser: &Parser<'_>) -> Option<usize> {
    let negations = remaining(parser).take_while(|(_, token)| token.is("!")).count();
    if !parser.ahead(negations).is("(") {
        return None;
    }
    parser.ahead(closing_bracket(parser, negations)? + 1).is_any(&[")", "]"]).then_some(negations)
}

/// Reads a path without brackets around it.
fn plain_path(parser: &mut Parser<'_>) -> Fallible<Path> {
    let start = parser.position();
    // A model may have a location called `F`, so what is no unary path may still be a binary one.
    let unary = word_at(parser, 0, &UNARY_OPERATORS).map(|operator| unary_path(parser, operator));
    let outcome = match unary {
        Some(Ok(path)) => Ok(path),
        Some(Err(error)) => {
            parser.start_again(start);
            binary_path(parser).or(Err(error))
        }
        None => binary_path(parser),
    };
    outcome.map_err(|error| {
        parser.start_again(start);
        if matches!(error.code, Code::Syntax | Code::UnknownName) {
            other_logic(parser).unwrap_or(error)
        } else {
            error
        }
    })
}

fn unary_path(parser: &mut Parser<'_>, operator: &str) -> Fallible<Path> {
    parser.advance();
    let deadline = deadline(parser)?;
    let operand = condition(parser)?;
    check_end(parser)?;
    Path::unary(operator, deadline, operand)
}

fn binary_path(parser: &mut Parser<'_>) -> Fallible<Path> {
    let left = condition(parser)?;
    let Some(operator) = eat_word(parser, &BINARY_OPERATORS) else {
        let mut error = parser.expected("an operator or `U`").with_help("a path is `F a`, `G a` or `a U b`");
        if let Some(name) = left.term.as_name().filter(|name| ["f", "g"].contains(name)) {
            error.span = Some(left.term.span);
            error.message = format!("expected a path, found `{name}`");
            error.help = Some(format!("did you mean `{}`?", name.to_uppercase()));
        }
        return Err(error.into());
    };
    let deadline = deadline(parser)?;
    let right = condition(parser)?;
    check_end(parser)?;
    Path::binary(left, operator, deadline, right)
}

fn check_end(parser: &Parser<'_>) -> Fallible<()> {
    match parser.peek() {
        next if next.is_any(&[")", "]"]) => Ok(()),
        // This is how older releases of PRISM write a filter.
        next if next.is("{") => Err(other_filter(next.span)),
        _ => Err(parser.expected("an operator or `]`")),
    }
}

/// Reads the `<=T`, `<T` or `[0,T]` after a temporal operator, if one is there.
fn deadline(parser: &mut Parser<'_>) -> Fallible<Option<Deadline>> {
    let first = parser.peek();
    match first.kind {
        TokenKind::Compare(comparison @ (Comparison::AtMost | Comparison::Less)) => {
            parser.advance();
            Ok(Some(Deadline { time: bound(parser)?, is_strict: comparison == Comparison::Less }))
        }
        TokenKind::Compare(Comparison::AtLeast | Comparison::Greater) => Err(lower_time_bound(first.span)),
        _ if first.is("=") => Err(lower_time_bound(first.span)),
        _ if first.is_any(&["^", "{"]) => Err(other_bound(first.span)),
        _ if first.is("[") => {
            parser.advance();
            let earliest = parser.in_list(bound)?;
            if !earliest.is_zero() {
                return Err(lower_time_bound(earliest.span));
            }
            parser.expect(",")?;
            let time = bound(parser)?;
            parser.expect("]")?;
            Ok(Some(Deadline { time, is_strict: false }))
        }
        _ => Ok(None),
    }
}

/// Names the logic of the path that comes next, which could not be read, if it has `X` or a second temporal operator.
fn other_logic(parser: &Parser<'_>) -> Option<Box<Diagnostic>> {
    let mut depth = 0;
    let mut has_operator = false;
    for (distance, token) in remaining(parser) {
        depth += depth_change(token);
        if !may_follow_operator(parser.ahead(distance + 1)) {
            continue;
        }
        if word_at(parser, distance, &["X"]).is_some() {
            return Some(refusal("the operator `X`", token.span, "ask what happens by a time, as in `F<=10 a`"));
        }
        let is_in_place =
            match (word_at(parser, distance, &UNARY_OPERATORS), word_at(parser, distance, &BINARY_OPERATORS)) {
                (Some(_), _) => distance == 0,
                (_, Some(_)) => depth == 0 && !has_operator,
                _ => continue,
            };
        if !is_in_place {
            return Some(linear_temporal_logic(token.span));
        }
        has_operator = true;
    }
    None
}

fn may_follow_operator(token: Token) -> bool {
    token.is_name() || token.is_any(&["(", "!"]) || token.kind == TokenKind::Compare(Comparison::AtMost)
}
