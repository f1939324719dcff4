//! Reads any JANI property as a question, and words it in PRISM's syntax.
//!
//! It never fails: a property that cannot be answered keeps the reason.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;
use loopfold_model::{Diagnostic, Objective};

use super::expression::{Namespace, comparison_named};
use super::json::{Field, Json};
use crate::stated::{
    self, BINARY_OPERATORS, Condition, Deadline, Form, Measure, Path, Reward, UNARY_OPERATORS, calculation,
    lower_time_bound, other_filter, refusal, reward_without_goal, steady_state,
};
use crate::syntax::Term;
use crate::syntax::quotes::quoted;
use crate::wording::cited;

/// The filters that give a number itself, when there is one initial state.
pub const FILTERS_OF_NUMBERS: [&str; 5] = ["values", "min", "max", "avg", "sum"];
/// Those that do so for a truth value.
const FILTERS_OF_TRUTHS: [&str; 3] = ["values", "∀", "∃"];
const NUMBERS: [&str; 6] = ["Pmin", "Pmax", "Emin", "Emax", "Smin", "Smax"];

/// A part of a property, with its text.
struct Worded<T> {
    value: T,
    text: String,
}

/// `Pmax` or `Emin` with its operands.
struct Number {
    objective: Objective,
    measure: Measure,
    /// The text before the `=?`.
    head: String,
    /// The text between the square brackets.
    path: String,
}

/// Reads the `expression` of the `property` with this `name`.
pub fn question(name: &str, expression: &Json<'_>, property: &Json<'_>) -> stated::Question {
    let (text, form) = match filtered(expression) {
        Ok(Worded { value, text }) => (text, Ok(value)),
        Err(error) => {
            let inner = expression.get("values").unwrap_or(expression);
            (format!("{} …", operator(inner).unwrap_or(name)), Err(error))
        }
    };
    stated::Question { name: Some(name.into()), text, span: property.span, form }
}

/// Returns the operator of `json`, if it has one.
pub fn operator<'a>(json: &'a Json<'_>) -> Option<&'a str> {
    json.get("op")?.text()
}

fn filtered(json: &Json<'_>) -> Fallible<Worded<Form>> {
    if operator(json) != Some("filter") {
        return form(json);
    }
    let [_, function, states, values] = json.fields(["op", "fun", "states", "values"])?;
    let states = states.required()?;
    if operator(states) != Some("initial") {
        return Err(other_filter(states.span));
    }
    let form = form(values.required()?)?;
    let function = function.name()?;
    let fitting: &[&str] = if matches!(form.value, Form::Value(..)) { &FILTERS_OF_NUMBERS } else { &FILTERS_OF_TRUTHS };
    if fitting.contains(&function.text.as_str()) { Ok(form) } else { Err(other_filter(function.span)) }
}

fn form(json: &Json<'_>) -> Fallible<Worded<Form>> {
    let (inner, is_negated) = without_negations(json)?;
    if let Some(comparison) = operator(inner).and_then(comparison_named) {
        return threshold(inner, if is_negated { comparison.negated() } else { comparison });
    }
    match operator(json) {
        Some(quantifier @ ("∀" | "∃")) => {
            let [_, operand] = json.fields(["op", "exp"])?;
            let path = path(operand.required()?)?;
            let text = format!("{} [ {} ]", if quantifier == "∀" { "A" } else { "E" }, path.text);
            Ok(Worded { value: path.value.quantified(quantifier == "∀", json.span)?, text })
        }
        _ => {
            let Number { objective, measure, head, path } = number(json)?;
            Ok(Worded { value: Form::Value(Some(objective), measure), text: format!("{head}=? [ {path} ]") })
        }
    }
}

/// Returns what stands within any number of `¬`, and whether that number is odd.
fn without_negations<'a>(mut json: &'a Json<'a>) -> Fallible<(&'a Json<'a>, bool)> {
    let mut is_negated = false;
    while operator(json) == Some("¬") {
        let [_, operand] = json.fields(["op", "exp"])?;
        json = operand.required()?;
        is_negated = !is_negated;
    }
    Ok((json, is_negated))
}

/// Reads a number and a bound, on either side of a `comparison`.
fn threshold(json: &Json<'_>, comparison: Comparison) -> Fallible<Worded<Form>> {
    let [_, left, right] = json.fields(["op", "left", "right"])?;
    let is_number = |json: &Json<'_>| operator(json).is_some_and(|name| NUMBERS.contains(&name));
    let (measured, comparison, bound) = match [left.required()?, right.required()?] {
        [left, right] if is_number(left) && is_number(right) => return Err(calculation(json.span)),
        [left, right] if is_number(right) => (right, comparison.mirrored(), left),
        [left, right] => (left, comparison, right),
    };
    let Number { objective, measure, head, path } = number(measured)?;
    let bound = Namespace::global().term(bound)?;
    let symbol = if comparison == Comparison::Equal { "=" } else { comparison.symbol() };
    let text = format!("{head}{symbol}{} [ {path} ]", bound_text(&bound));
    Ok(Worded { value: Form::Threshold(Some(objective), measure, comparison, bound), text })
}

fn number(json: &Json<'_>) -> Fallible<Number> {
    let Some(name) = operator(json).filter(|name| NUMBERS.contains(name)) else { return Err(other_kind(json)) };
    let (letter, case) = name.split_at(1);
    let objective = if case == "max" { Objective::Max } else { Objective::Min };
    match letter {
        "P" => {
            let [_, operand] = json.fields(["op", "exp"])?;
            let Worded { value, text } = path(operand.required()?)?;
            Ok(Number { objective, measure: Measure::Probability(value), head: name.into(), path: text })
        }
        "E" => {
            if let Some(instant) =
                ["step-instant", "time-instant", "reward-instants"].iter().find_map(|key| json.get(key))
            {
                return Err(reward_without_goal(instant.span));
            }
            let [_, amount, accumulated, goal] = json.fields(["op", "exp", "accumulate", "reach"])?;
            let goal = condition(goal.json.ok_or_else(|| reward_without_goal(json.span))?)?;
            let reward = reward(amount.required()?, accumulated)?;
            let path = format!("F {}", goal.text);
            Ok(Number { objective, measure: Measure::Expectation(reward.value, goal), head: reward.text + case, path })
        }
        _ => Err(steady_state(json.span)),
    }
}

/// Makes the error for a property that is no probability and no expected value.
fn other_kind(json: &Json<'_>) -> Box<Diagnostic> {
    if ["left", "right"].iter().any(|side| json.get(side).is_some_and(Json::is_object)) {
        return calculation(json.span);
    }
    let kind = format!("a property of the kind {}", cited(operator(json).unwrap_or("state")));
    refusal(&kind, json.span, "Loopfold answers `Pmin`, `Pmax`, `Emin` and `Emax`, which may be compared with a number")
}

fn reward(amount: &Json<'_>, accumulated: Field<'_>) -> Fallible<Worded<Reward>> {
    let kinds = accumulated.items()?;
    if kinds.is_empty() {
        return Err(reward_without_goal(amount.span));
    }
    if let Some(other) = kinds.iter().find(|kind| !matches!(kind.text(), Some("time" | "steps"))) {
        return Err(refusal("this way to accumulate a reward", other.span, "accumulate `time`, `steps` or both"));
    }
    let has = |wanted| kinds.iter().any(|kind| kind.text() == Some(wanted));
    let amount = Namespace::global().term(amount)?;
    let written = amount.to_pta();
    let text = if written == "1" && !has("steps") { "T".into() } else { format!("R{{{}}}", quoted(&written)) };
    Ok(Worded { value: Reward::Accumulated { amount, over_time: has("time"), over_steps: has("steps") }, text })
}

fn path(json: &Json<'_>) -> Fallible<Worded<Path>> {
    let (json, is_negated) = without_negations(json)?;
    if let Some(bounds) = json.get("step-bounds").or(json.get("reward-bounds")) {
        return Err(stated::other_bound(bounds.span));
    }
    let (mut value, text) = match operator(json) {
        Some(name) if UNARY_OPERATORS.contains(&name) => {
            let [_, operand, bounds] = json.fields(["op", "exp", "time-bounds"])?;
            let operand = condition(operand.required()?)?;
            let deadline = deadline(bounds)?;
            let text = format!("{name}{} {}", deadline.text, operand.text);
            (Path::unary(name, deadline.value, operand)?, text)
        }
        Some(name) if BINARY_OPERATORS.contains(&name) => {
            let [_, left, right, bounds] = json.fields(["op", "left", "right", "time-bounds"])?;
            let left = condition(left.required()?)?;
            let right = condition(right.required()?)?;
            let deadline = deadline(bounds)?;
            // Tools write `F b` as `true U b`.
            if name == "U" && left.text == "true" {
                let text = format!("F{} {}", deadline.text, right.text);
                (Path::unary("F", deadline.value, right)?, text)
            } else {
                let text = format!("{} {name}{} {}", left.text, deadline.text, right.text);
                (Path::binary(left, name, deadline.value, right)?, text)
            }
        }
        _ => return Err(stated::linear_temporal_logic(json.span)),
    };
    value.is_negated ^= is_negated;
    Ok(Worded { value, text: if is_negated { format!("!({text})") } else { text } })
}

fn condition(json: &Json<'_>) -> Fallible<Condition> {
    let term = Namespace::global().term(json)?;
    Ok(Condition { text: term.to_pta(), term })
}

/// Reads `time-bounds`, which may be absent.
fn deadline(bounds: Field<'_>) -> Fallible<Worded<Option<Deadline>>> {
    let none = Worded { value: None, text: String::new() };
    let Some(json) = bounds.json else { return Ok(none) };
    let [lower, lower_is_strict, upper, is_strict] =
        json.fields(["lower", "lower-exclusive", "upper", "upper-exclusive"])?;
    let namespace = Namespace::global();
    if lower_is_strict.is_true()? || namespace.optional_term(lower)?.is_some_and(|lower| !lower.is_zero()) {
        return Err(lower_time_bound(json.span));
    }
    let Some(time) = namespace.optional_term(upper)? else { return Ok(none) };
    let is_strict = is_strict.is_true()?;
    let text = format!("{}{}", if is_strict { "<" } else { "<=" }, bound_text(&time));
    Ok(Worded { value: Some(Deadline { time, is_strict }), text })
}

fn bound_text(bound: &Term) -> String {
    if bound.operands.is_empty() { bound.to_pta() } else { format!("({})", bound.to_pta()) }
}
