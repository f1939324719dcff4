//! Lists what can be asked of a model: its constants, labels, locations and properties.
//!
//! The page builds its form and its sliders from this. It takes any text and never fails, since the form must stay
//! usable while a model lacks a constant or a target.

use loopfold_model::{ConstantId, Objective, Options};
use serde::{Deserialize, Serialize};

use crate::detect::detect;
use crate::draft::{Draft, Slider};
use crate::errors::ReaderErrors;
use crate::format::Format;
use crate::lower::{Constants, Scope};
use crate::read::{Read, read_source};
use crate::surveyed::{SliderRange, SurveyedConstant, nearest_double};
use crate::syntax::characters::normalised;
use crate::syntax::{Term, Type};
use crate::uppaal::Reading;
use crate::{prism, pta};

/// What can be asked of a model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    /// The format that it is written in.
    pub format: Format,
    /// The name that the source gives it.
    pub name: Option<String>,
    /// What the source says about it.
    pub description: Option<String>,
    /// Its constants, in the order in which they are written.
    pub constants: Vec<SurveyedConstant>,
    /// Its labels, each of which can be given as the target.
    pub labels: Vec<String>,
    /// Its locations, each of which can be given as the target. In a network they are written `Automaton.location`.
    pub locations: Vec<String>,
    /// Its properties, in the order in which they are written.
    pub properties: Vec<SurveyedProperty>,
    /// Whether it can be checked with neither a target nor a property.
    pub has_default_target: bool,
}

impl Survey {
    /// Tells whether the property `name` asks for an expected time, so that the options of `check` may name it.
    pub fn has_time_property(&self, name: &str) -> bool {
        let normal = normalised(name);
        self.properties.iter().find(|property| property.name == normal).is_some_and(|it| it.objective.is_some())
    }
}

/// A named question that a model holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SurveyedProperty {
    /// Its name.
    pub name: String,
    /// The case that it asks for. This is `None` if it does not ask for an expected time, and so would be refused.
    pub objective: Option<Objective>,
}

/// Surveys as much of `source` as can be read. Only the constants of `options` count.
pub fn survey(source: &str, options: &Options) -> Survey {
    match read_source(source, options, Constants::Folded) {
        Read::Draft(draft, _) => survey_draft(&draft, options),
        Read::Uppaal(reading) => survey_uppaal(&reading),
    }
}

/// Does as [`survey()`] for a `.pta` or PRISM source, and gives nothing for any other.
///
/// A program that calls only this links neither of the other two readers.
pub fn survey_pta_or_prism(source: &str, options: &Options) -> Option<Survey> {
    let errors = &mut ReaderErrors::default();
    let draft = match detect(source) {
        Format::Pta => pta::draft(source, options, errors),
        Format::Prism => prism::draft(source, errors),
        Format::Jani | Format::Uppaal => return None,
    };
    Some(survey_draft(&draft, options))
}

fn survey_uppaal(reading: &Reading<'_>) -> Survey {
    let network = reading.partial_network();
    let mut locations = Vec::new();
    for automaton in &network.automata {
        let qualifier = if network.drawn { String::new() } else { format!("{}.", automaton.name) };
        locations.extend(automaton.locations.iter().map(|location| qualifier.clone() + &location.name));
    }
    Survey {
        format: Format::Uppaal,
        name: network.name.clone(),
        constants: reading.constants().to_vec(),
        locations,
        has_default_target: network.automata.iter().any(|automaton| automaton.final_locations().next().is_some()),
        ..Survey::default()
    }
}

fn survey_draft(draft: &Draft, options: &Options) -> Survey {
    let mut scope = Scope::with_constants(draft, options, Constants::Folded);
    let mut properties = Vec::new();
    for property in &draft.properties {
        let objective = scope.time_question(property).map(|question| question.objective);
        properties.push(SurveyedProperty { name: property.name.text.clone(), objective });
    }
    Survey {
        format: draft.format,
        name: draft.name.clone(),
        description: draft.description.clone(),
        constants: draft.constants.indices().map(|id| survey_constant(id, &mut scope)).collect(),
        labels: draft.label_names().map(String::from).collect(),
        locations: location_names(draft),
        properties,
        has_default_target: scope.default_question().is_ok(),
    }
}

fn location_names(draft: &Draft) -> Vec<String> {
    let is_network = draft.automata.len() > 1;
    let locations = draft.named_locations().into_iter();
    locations.map(|location| if is_network { location.qualified_name() } else { location.name.into() }).collect()
}

fn survey_constant(id: ConstantId, scope: &mut Scope<'_>) -> SurveyedConstant {
    let constant = &scope.draft.constants[id];
    let value = scope.constants[id].value().cloned();
    let written = constant.value.as_ref();
    let written_type = written.and_then(|term| scope.term(term)).map(|typed| typed.ty);
    SurveyedConstant {
        name: constant.name.text.clone(),
        name_span: constant.name.span,
        kind: constant.declared_type.or(written_type).unwrap_or(Type::Real),
        is_open: written.is_none(),
        is_derived: written.is_some_and(|term| !term.names().is_empty()),
        value_span: written.map(|term| term.span),
        number: value.as_ref().and_then(nearest_double),
        value: value.map(|value| value.to_string()),
        slider: constant.slider.as_ref().and_then(|slider| slider_range(slider, scope)),
    }
}

fn slider_range(slider: &Slider, scope: &mut Scope<'_>) -> Option<SliderRange> {
    let mut number = |term: &Term| nearest_double(&scope.constant_value(term)?);
    let step = slider.step.as_ref().and_then(&mut number).filter(|&step| step > 0.0);
    let low = number(&slider.low)?;
    let high = number(&slider.high)?;
    if low < high { Some(SliderRange { low, high, step }) } else { None }
}
