//! Loopfold's core for JavaScript.
//!
//! It takes JavaScript values, and gives the report that the command line prints as JSON. A wrong argument throws a
//! `TypeError`, and a faulty model never throws. `index.d.ts` documents what the package offers.

#![warn(missing_docs)]

use std::collections::BTreeMap;

use js_sys::{Date, TypeError, Uint8Array};
use loopfold_core::{Diagnostic, Observer, Options, Question, Report, check_observed, decode, unstable};
use serde::Serialize;
use serde_json::{Map, Value};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::{JsCast, JsValue, wasm_bindgen};

/// Gives the core the time, which it needs only to say how long the naive run took.
struct WallClock;

impl Observer for WallClock {
    fn seconds(&mut self) -> Option<f64> {
        Some(Date::now() / 1e3)
    }
}

/// Computes the expected time of a model, which is given as a string or as bytes.
#[wasm_bindgen]
pub fn check(source: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let options = start(options)?;
    match read_text(&source, "source")? {
        Ok(source) => to_js(&check_observed(&source, &options, &mut WallClock)),
        Err(error) => to_js(&Report::from(vec![error])),
    }
}

/// Answers one question about a model.
#[wasm_bindgen]
pub fn ask(source: JsValue, question: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let options = start(options)?;
    let question = read_question(question).ok_or_else(|| {
        TypeError::new("the question must be a string, or an object with one of `query`, `property` and `quantile`")
    })?;
    match read_text(&source, "source")? {
        Ok(source) => to_js(&unstable::ask(&source, &question, &options, &mut WallClock)),
        Err(error) => to_js(&Report::from(vec![error])),
    }
}

/// Answers every question that a model states, or else every one in the file `questions`.
#[wasm_bindgen]
pub fn verify(source: JsValue, questions: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let options = start(options)?;
    let source = read_text(&source, "source")?;
    let is_absent = questions.is_undefined() || questions.is_null();
    let questions = if is_absent { None } else { Some(read_text(&questions, "questions")?) };
    let answers = match (source, questions.transpose()) {
        (Ok(source), Ok(questions)) => {
            loopfold_core::verify(&source, questions.as_deref(), &options).map_err(|failure| failure.errors)
        }
        (Err(error), _) => Err(vec![error]),
        (_, Err(error)) => Err(vec![Diagnostic::new(error.code, format!("in the questions: {}", error.message))]),
    };
    match answers {
        Ok(answers) => to_js(&BTreeMap::from([("results", answers)])),
        Err(errors) => to_js(&Report::from(errors)),
    }
}

/// Does what every entry does first, and returns its options.
fn start(options: JsValue) -> Result<Options, TypeError> {
    console_error_panic_hook::set_once();
    read_options(options).map_err(|cause| TypeError::new(&format!("wrong options: {cause}")))
}

/// The text of the argument `name`, or the reason why its bytes are no text.
fn read_text(argument: &JsValue, name: &str) -> Result<Result<String, Diagnostic>, TypeError> {
    match (argument.as_string(), argument.dyn_ref::<Uint8Array>()) {
        (Some(text), _) => Ok(Ok(text)),
        (_, Some(bytes)) => Ok(decode(&bytes.to_vec())),
        _ => Err(TypeError::new(&format!("the {name} must be a string or a Uint8Array"))),
    }
}

/// Reads a query, or an object such as `{ quantile: 0.999 }`. It is `None` for any other value.
fn read_question(question: JsValue) -> Option<Question> {
    if let Some(query) = question.as_string() {
        return Some(Question::Query(query));
    }
    let mut given: Map<String, Value> = serde_wasm_bindgen::from_value(question).ok()?;
    given.retain(|_, value| !value.is_null());
    // A number counts as the decimal that it prints as.
    if let Some(probability @ Value::Number(_)) = given.get_mut("quantile") {
        *probability = probability.to_string().into();
    }
    serde_json::from_value(given.into()).ok()
}

/// Reads the options by way of JSON values, since a direct reading would pass over a misspelt key.
fn read_options(options: JsValue) -> Result<Options, String> {
    let given: Option<Map<String, Value>> =
        serde_wasm_bindgen::from_value(options).map_err(|_| "expected a plain object")?;
    let mut given = given.unwrap_or_default();
    // An option that is `undefined` or `null` counts as absent.
    given.retain(|_, value| !value.is_null());
    if let Some(max_states) = given.remove("maxStates") {
        given.insert("max_states".into(), max_states);
    }
    // The core reads each constant from text, so that 0.1 is exactly one tenth.
    if let Some(Value::Object(constants)) = given.get_mut("constants") {
        for value in constants.values_mut() {
            if value.is_number() || value.is_boolean() {
                *value = value.to_string().into();
            }
        }
    }
    serde_json::from_value(given.into()).map_err(|error| error.to_string().replace("max_states", "maxStates"))
}

/// The report as `JSON.parse` would give it.
fn to_js(report: &impl Serialize) -> Result<JsValue, JsValue> {
    let mut report = serde_json::to_value(report).expect("a report is plain data");
    round_laps(&mut report);
    Ok(report.serialize(&Serializer::json_compatible())?)
}

/// Rounds each cycle's count of laps to a double, since serde-wasm-bindgen fails on an integer past 2⁵³.
fn round_laps(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(round_laps),
        Value::Object(fields) => {
            if let Some(laps @ Value::Number(_)) = fields.get_mut("iterations") {
                *laps = laps.as_f64().into();
            }
            fields.values_mut().for_each(round_laps);
        }
        _ => {}
    }
}
