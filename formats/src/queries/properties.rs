//! Parses a property in PRISM's syntax: a probability, a time or a reward, which is asked for or compared with a bound.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;
use loopfold_model::{Objective, Span};

use super::heads::{OPERATORS, asks_for_value_at, eat_word, word_at};
use super::operands::bound;
use super::paths::bracketed_path;
use crate::stated::{Form, Measure, Path, Reward, calculation, other_filter, refusal, reward_without_goal};
use crate::syntax::{Parser, Term, TokenKind};

/// The filters that give a number itself, when they range over one state.
const FILTERS_OF_NUMBERS: [&str; 4] = ["min", "max", "avg", "sum"];
/// Those that do so for a truth value.
const FILTERS_OF_TRUTHS: [&str; 2] = ["forall", "exists"];
/// Those that do so for either.
const FILTERS_OF_ANYTHING: [&str; 4] = ["state", "first", "print", "printall"];

/// Tells whether a property may start at the next token.
pub fn starts_property(parser: &Parser<'_>) -> bool {
    word_at(parser, 0, &OPERATORS).is_some() || starts_filter(parser) || starts_quantifier(parser)
}

pub fn starts_filter(parser: &Parser<'_>) -> bool {
    word_at(parser, 0, &["filter"]).is_some() && parser.ahead(1).is("(")
}

fn starts_quantifier(parser: &Parser<'_>) -> bool {
    word_at(parser, 0, &["A", "E"]).is_some() && parser.ahead(1).is("[")
}

/// Reads a property.
pub fn property(parser: &mut Parser<'_>) -> Fallible<Form> {
    let form = if starts_filter(parser) { filter(parser)? } else { unfiltered(parser)? };
    let next = parser.peek();
    if matches!(next.kind, TokenKind::Compare(_)) || next.is_any(&["+", "-", "*", "/", "&&", "&", "||", "|", "=>", "="])
    {
        return Err(calculation(next.span));
    }
    Ok(form)
}

/// Reads `filter(operator, property, "init")`.
fn filter(parser: &mut Parser<'_>) -> Fallible<Form> {
    let keyword = parser.advance().span;
    parser.expect("(")?;
    let operator = parser.advance();
    parser.expect(",")?;
    if word_at(parser, 0, &OPERATORS).is_none() && !starts_quantifier(parser) {
        return Err(other_filter(keyword));
    }
    let form = unfiltered(parser)?;
    let fitting: &[&str] = if matches!(form, Form::Value(..)) { &FILTERS_OF_NUMBERS } else { &FILTERS_OF_TRUTHS };
    let gives_value = parser.is_any_keyword(operator, fitting) || parser.is_any_keyword(operator, &FILTERS_OF_ANYTHING);
    let is_initial = parser.eat(",")
        && parser.peek().kind == TokenKind::Quoted
        && parser.name("a label")?.text == "init"
        && (parser.peek().is(")") || parser.is_at_end());
    if !gives_value || !is_initial {
        return Err(other_filter(keyword));
    }
    parser.expect(")")?;
    Ok(form)
}

fn unfiltered(parser: &mut Parser<'_>) -> Fallible<Form> {
    let start = parser.peek().span;
    if let Some(quantifier) = eat_word(parser, &["A", "E"]) {
        return bracketed_path(parser)?.quantified(quantifier == "A", parser.span_from(start));
    }
    let operator = eat_word(parser, &OPERATORS).ok_or_else(|| parser.expected("`P`, `T` or `R`"))?;
    let (letter, suffix) = operator.split_at(1);
    let reward = match letter {
        "P" => None,
        "T" => Some(Reward::Time),
        _ => Some(reward(parser, start)?),
    };
    let suffix = if suffix.is_empty() { eat_word(parser, &["min", "max"]) } else { Some(suffix) };
    let objective = suffix.map(|suffix| if suffix == "max" { Objective::Max } else { Objective::Min });
    let threshold = threshold(parser, objective)?;
    let measure = match reward {
        None => Measure::Probability(bracketed_path(parser)?),
        Some(reward) => expectation(parser, reward)?,
    };
    Ok(match threshold {
        None => Form::Value(objective, measure),
        Some((comparison, bound)) => {
            Form::Threshold(objective.or(hardest_case(comparison)), measure, comparison, bound)
        }
    })
}

/// Returns the case that decides whether every scheduler meets a bound in this way.
fn hardest_case(comparison: Comparison) -> Option<Objective> {
    match comparison {
        Comparison::AtLeast | Comparison::Greater => Some(Objective::Min),
        Comparison::AtMost | Comparison::Less => Some(Objective::Max),
        Comparison::Equal | Comparison::NotEqual => None,
    }
}

/// Reads the `{"name"}` or `{number}` after the `R` at `operator`. Without either, the first reward is meant.
fn reward(parser: &mut Parser<'_>, operator: Span) -> Fallible<Reward> {
    if !parser.eat("{") {
        return Ok(Reward::Numbered(Term::integer(1, operator)));
    }
    let is_named = parser.peek().kind == TokenKind::Quoted;
    let reward = if is_named { Reward::Named(parser.name("a name")?) } else { Reward::Numbered(bound(parser)?) };
    parser.expect("}")?;
    Ok(reward)
}

/// Reads `=?`, which gives nothing, or a comparison with its bound.
fn threshold(parser: &mut Parser<'_>, objective: Option<Objective>) -> Fallible<Option<(Comparison, Term)>> {
    if asks_for_value_at(parser, 0) {
        parser.advance();
        parser.advance();
        return Ok(None);
    }
    let comparison = match parser.peek().kind {
        // That the two extremes differ from a number says nothing of the schedulers between them.
        TokenKind::Compare(comparison) if comparison != Comparison::NotEqual || objective.is_some() => comparison,
        _ if parser.peek().is("=") && !parser.ahead(1).is("[") => Comparison::Equal,
        _ => return Err(parser.expected("`=?`, or a bound such as `>=0.9`")),
    };
    parser.advance();
    Ok(Some((comparison, bound(parser)?)))
}

/// Reads the `[ F goal ]` of an expected value.
fn expectation(parser: &mut Parser<'_>, reward: Reward) -> Fallible<Measure> {
    let start = parser.peek();
    if start.is("[") && word_at(parser, 1, &["C", "I", "S"]).is_some() {
        return Err(reward_without_goal(parser.ahead(1).span));
    }
    match bracketed_path(parser)? {
        Path { meanwhile: None, goal, deadline: None, is_negated: false } => Ok(Measure::Expectation(reward, goal)),
        _ => {
            let help = "an expected value runs until a goal, with no deadline: `Tmax=? [ F a ]`";
            Err(refusal("an expected value of a path other than `F a`", parser.span_from(start.span), help))
        }
    }
}
