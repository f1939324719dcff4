//! What a survey says of a constant. Lowering and UPPAAL's reader both fill this in.

use loopfold_model::Span;
use loopfold_model::value::Value;
use serde::{Deserialize, Serialize};

use crate::syntax::Type;

/// A constant of a model, with its value under the options.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SurveyedConstant {
    /// Its name.
    pub name: String,
    /// Where its name is declared. A `missing-constant` error has this span too.
    pub name_span: Span,
    /// Its declared type. Without one, that of its written value, and `Real` if there is none.
    pub kind: Type,
    /// Whether the source gives it no value.
    pub is_open: bool,
    /// Whether its written value reads other constants.
    pub is_derived: bool,
    /// Where its value is written.
    pub value_span: Option<Span>,
    /// Its exact value under the options, such as `0.999`, `1/3` or `true`.
    pub value: Option<String>,
    /// The nearest double to `value`, if that is a number.
    pub number: Option<f64>,
    /// The range that the source gives its slider, if that is a proper one.
    pub slider: Option<SliderRange>,
}

/// The values that a slider offers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SliderRange {
    /// The least value.
    pub low: f64,
    /// The greatest value, which is above `low`.
    pub high: f64,
    /// The distance between two values, which is above zero.
    pub step: Option<f64>,
}

/// Returns the double that is nearest to `value`, if that is a number within the doubles' range.
pub fn nearest_double(value: &Value) -> Option<f64> {
    match value {
        Value::Bool(_) => None,
        number => Some(number.to_rational().to_f64().value()).filter(|double| double.is_finite()),
    }
}
