//! Reads JANI's properties.
//!
//! One that asks for a reward over time can give `check` its target. Any other keeps the reason why it cannot, and is an
//! error only if it is chosen for that.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Objective};

use super::expression::Namespace;
use super::json::Json;
use super::question::{FILTERS_OF_NUMBERS, operator};
use crate::draft::{Property, Question};
use crate::errors::{error_with_help, unsupported};
use crate::syntax::Term;
use crate::wording::cited;

pub fn property(json: &Json<'_>) -> Fallible<Property> {
    let [name, expression] = json.fields(["name", "expression"])?;
    let expression = expression.required()?;
    let name = name.name()?;
    let stated = super::question::question(&name.text, expression, json);
    Ok(Property { name, stated, question: question(expression), goal: goal(expression) })
}

/// Returns the case that `json` asks for, if it is an expected value.
fn objective(json: &Json<'_>) -> Option<Objective> {
    match operator(json)? {
        "Emax" => Some(Objective::Max),
        "Emin" => Some(Objective::Min),
        _ => None,
    }
}

/// Returns the `reach` of an expected value of any reward, within any filter.
fn goal(json: &Json<'_>) -> Option<Term> {
    let value = if operator(json) == Some("filter") { json.get("values")? } else { json };
    objective(value)?;
    Namespace::global().term_refused_on_use(value.get("reach")?).ok()
}

fn question(json: &Json<'_>) -> Fallible<Question> {
    let json = if operator(json) == Some("filter") { filtered_value(json)? } else { json };
    let Some(objective) = objective(json) else {
        let kind = operator(json).unwrap_or("state");
        let error = unsupported(format!("a property of the kind {}", cited(kind)), json.span);
        return Err(error
            .with_help(
                "only an `Emax` or `Emin` that accumulates time gives a target; `verify` answers the other properties",
            )
            .into());
    };
    let [_, rate, accumulated, target] = json.fields(["op", "exp", "accumulate", "reach"])?;
    if !matches!(accumulated.items()?, [only] if only.text() == Some("time")) {
        let span = accumulated.json.unwrap_or(json).span;
        let message = "this property accumulates a reward that is not time";
        let help = "to give the expected time its target, `\"accumulate\"` must be `[\"time\"]`";
        return Err(error_with_help(Code::Unsupported, message, span, help));
    }
    let target = target.json.ok_or_else(|| unsupported("an expected value without `\"reach\"`", json.span))?;
    let namespace = Namespace::global();
    Ok(Question { objective, target: namespace.term(target)?, rate: namespace.term(rate.required()?)? })
}

/// Returns what a `filter` is applied to, if the filter just gives its value in the initial state.
fn filtered_value<'a>(filter: &'a Json<'a>) -> Fallible<&'a Json<'a>> {
    let [_, function, states, values] = filter.fields(["op", "fun", "states", "values"])?;
    let function = function.name()?;
    let states = states.required()?;
    if !FILTERS_OF_NUMBERS.contains(&function.text.as_str()) {
        return Err(unsupported(format!("a property with the filter {}", cited(&function.text)), function.span));
    }
    if operator(states) != Some("initial") {
        return Err(unsupported("a property of states other than the initial one", states.span));
    }
    values.required()
}
