//! What a model offers to be asked: its constants, labels and properties.

use serde::{Deserialize, Serialize};

use super::draft::Constant;
use super::lower::Scope;
use super::syntax::{Errors, Term, Type};
use super::{Format, draft};
use loopfold_model::value::Value;
use loopfold_model::{Objective, Options, Span};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    pub format: Format,
    pub name: Option<String>,
    pub description: Option<String>,
    pub constants: Vec<SurveyedConstant>,
    /// Each can be given as the target.
    pub labels: Vec<String>,
    /// Each can be given as the target. In a network they are written `Automaton.location`.
    pub locations: Vec<String>,
    pub properties: Vec<SurveyedProperty>,
    /// Whether the model can be checked with neither a target nor a property.
    pub has_default_target: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SurveyedConstant {
    pub name: String,
    /// A `missing-constant` error has this span too.
    pub name_span: Span,
    /// The declared type. Without one, that of the written value, and `Real` if there is none.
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
    pub slider: Option<SliderRange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SliderRange {
    pub low: f64,
    /// Above `low`.
    pub high: f64,
    /// Above zero.
    pub step: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SurveyedProperty {
    pub name: String,
    /// `None` if it does not ask for an expected time, and so would be refused.
    pub objective: Option<Objective>,
}

/// Surveys as much of `source` as can be read. Only the constants of `options` count.
pub fn survey(source: &str, options: &Options) -> Survey {
    let draft = draft(source, &mut Errors::default(), &mut Errors::default());
    let mut scope = Scope::new(&draft, options);
    let location = |(automaton, location, ..): (&str, &str, usize, usize)| match draft.automata.len() {
        1 => location.to_string(),
        _ => format!("{automaton}.{location}"),
    };
    let mut properties = Vec::new();
    for property in &draft.properties {
        let objective = scope.time_question(property).map(|question| question.objective);
        properties.push(SurveyedProperty { name: property.name.text.clone(), objective });
    }
    Survey {
        format: draft.format,
        name: draft.name.clone(),
        description: draft.description.clone(),
        constants: draft.constants.iter().enumerate().map(|(index, it)| constant(it, index, &mut scope)).collect(),
        labels: draft.labels.iter().map(|label| label.name.text.clone()).collect(),
        locations: draft.named_locations().map(location).collect(),
        properties,
        has_default_target: scope.own_question().is_ok(),
    }
}

fn constant(constant: &Constant, index: usize, scope: &mut Scope<'_>) -> SurveyedConstant {
    let value = scope.constants[index].as_ref().ok().map(|(value, _)| value.clone());
    let written_type = constant.value.as_ref().and_then(|term| scope.term(term)).map(|(_, found)| found);
    let mut number = |term: &Term| nearest(&scope.fixed(term)?.0);
    let slider = constant.slider.as_ref().and_then(|slider| {
        let step = slider.step.as_ref().and_then(&mut number).filter(|&step| step > 0.0);
        Some(SliderRange { low: number(&slider.low)?, high: number(&slider.high)?, step })
    });
    SurveyedConstant {
        name: constant.name.text.clone(),
        name_span: constant.name.span,
        kind: constant.declared_type.or(written_type).unwrap_or(Type::Real),
        is_open: constant.value.is_none(),
        is_derived: constant.value.as_ref().is_some_and(|term| !term.names().is_empty()),
        value_span: constant.value.as_ref().map(|term| term.span),
        number: value.as_ref().and_then(nearest),
        value: value.map(|value| value.to_string()),
        slider: slider.filter(|slider| slider.low < slider.high),
    }
}

fn nearest(value: &Value) -> Option<f64> {
    let number = value.to_rational().to_f64().value();
    (!matches!(value, Value::Bool(_)) && number.is_finite()).then_some(number)
}
