//! Loopfold's core for JavaScript.
//!
//! It takes JavaScript values, and gives the report that the command line prints as JSON. A wrong argument throws a
//! `TypeError`, and a faulty model never throws. `index.d.ts` documents what the package offers.

#![warn(missing_docs)]

use js_sys::{Date, TypeError, Uint8Array};
use loopfold_core::{Diagnostic, Observer, Options, Report, check_observed, decode};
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
    console_error_panic_hook::set_once();
    let options = read_options(options).map_err(|cause| TypeError::new(&format!("wrong options: {cause}")))?;
    let source = read_source(&source).ok_or_else(|| TypeError::new("the source must be a string or a Uint8Array"))?;
    let report = match source {
        Ok(text) => check_observed(&text, &options, &mut WallClock),
        Err(error) => Report::from(vec![error]),
    };
    Ok(as_parsed_json(&report).serialize(&Serializer::json_compatible())?)
}

/// The model's text, or the reason why its bytes are no text. It is `None` for a value of another type.
fn read_source(source: &JsValue) -> Option<Result<String, Diagnostic>> {
    match source.as_string() {
        Some(text) => Some(Ok(text)),
        None => Some(decode(&source.dyn_ref::<Uint8Array>()?.to_vec())),
    }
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

/// The report as `JSON.parse` would give it. That rounds a count of laps past 2⁵³, on which serde-wasm-bindgen fails.
fn as_parsed_json(report: &Report) -> Value {
    let mut report = serde_json::to_value(report).expect("a report is plain data");
    if let Some(Value::Array(cycles)) = report.get_mut("cycles") {
        for cycle in cycles {
            cycle["iterations"] = cycle["iterations"].as_f64().into();
        }
    }
    report
}
