//! What is asked about a model, as links and saved work hold it.
//!
//! Both must be readable for ever, so this serde form is fixed and does not follow the core's [`Options`].

use std::collections::BTreeMap;

use loopfold_core::{Objective, Options};
use serde::{Deserialize, Serialize};

use crate::common::{Document, is_valid_delta, with_plain_line_ends};

/// The Δ of a link or a saved model that names none.
const DEFAULT_DELTA: f64 = 1e-6;

/// The options and the questions that belong to a model. The limit on states belongs to the machine, and is not among them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    constants: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    property: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<Objective>,
    #[serde(skip_serializing_if = "Option::is_none")]
    delta: Option<f64>,
    #[serde(skip_serializing_if = "String::is_empty")]
    questions: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    question_constants: BTreeMap<String, String>,
}

impl Settings {
    /// The part of a document that is stored beside its text.
    pub fn of(document: &Document) -> Self {
        let Options { constants, target, property, objective, delta, .. } = document.options.clone();
        let delta = (delta != DEFAULT_DELTA).then_some(delta);
        let questions = document.questions.text.to_string();
        let question_constants = document.questions.constants.clone();
        Self { constants, target, property, objective, delta, questions, question_constants }
    }

    /// The document with this text and these settings, or `None` if Δ is no probability.
    pub fn into_document(self, source: &str) -> Option<Document> {
        let delta = self.delta.unwrap_or(DEFAULT_DELTA);
        if !is_valid_delta(delta) {
            return None;
        }
        let mut document = Document::new(source);
        document.options.constants = self.constants;
        document.options.target = self.target;
        document.options.property = self.property;
        document.options.objective = self.objective;
        document.options.delta = delta;
        document.questions.text = with_plain_line_ends(&self.questions).into();
        document.questions.constants = self.question_constants;
        Some(document)
    }
}
