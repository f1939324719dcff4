//! JANI's properties. Those that ask for an expected time are answered; any other is refused once it is chosen.

use super::declarations::deferred;
use super::expression::Locals;
use super::json::Json;
use crate::draft::{Property, Question};
use crate::syntax::{Term, cited, fault, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Objective};

/// The filters that give the value itself, when there is one initial state.
const PLAIN_FILTERS: [&str; 5] = ["values", "min", "max", "avg", "sum"];

pub fn property(json: &Json<'_>) -> Fallible<Property> {
    let [name, expression] = json.fields(["name", "expression"])?;
    let expression = expression.required()?;
    Ok(Property { name: name.name()?, question: question(expression), goal: goal(expression) })
}

/// The `reach` of an expected value, within any filter.
fn goal(json: &Json<'_>) -> Option<Term> {
    let value = if operator(json) == Some("filter") { json.get("values")? } else { json };
    let reach = value.get("reach").filter(|_| matches!(operator(value), Some("Emax" | "Emin")))?;
    deferred(reach, &Locals::default()).ok()
}

fn operator<'a>(json: &'a Json<'_>) -> Option<&'a str> {
    json.get("op")?.text()
}

fn question<'a>(mut json: &'a Json<'a>) -> Fallible<Question> {
    if operator(json) == Some("filter") {
        let [_, function, states, values] = json.fields(["op", "fun", "states", "values"])?;
        let (function, states) = (function.name()?, states.required()?);
        if !PLAIN_FILTERS.contains(&&*function.text) {
            return Err(unsupported(format!("a property with the filter {}", cited(&function.text)), function.span));
        }
        if operator(states) != Some("initial") {
            return Err(unsupported("a property of states other than the initial one", states.span));
        }
        json = values.required()?;
    }
    let objective = match operator(json) {
        Some("Emax") => Objective::Max,
        Some("Emin") => Objective::Min,
        other => {
            let error = unsupported(format!("a property of the kind {}", cited(other.unwrap_or("state"))), json.span);
            return Err(error.with_help("Loopfold answers `Emax` and `Emin` properties that accumulate time").into());
        }
    };
    let [_, rate, accumulated, target] = json.fields(["op", "exp", "accumulate", "reach"])?;
    if !matches!(accumulated.items()?, [only] if only.text() == Some("time")) {
        let span = accumulated.json.unwrap_or(json).span;
        let error = fault(Code::Unsupported, "this property accumulates a reward that is not time", span);
        return Err(error.with_help("Loopfold computes expected times: `\"accumulate\"` must be `[\"time\"]`").into());
    }
    let target = target.json.ok_or_else(|| unsupported("an expected value without `\"reach\"`", json.span))?;
    let globals = Locals::default();
    Ok(Question { objective, target: globals.term(target)?, rate: globals.term(rate.required()?)? })
}
