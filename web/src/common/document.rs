//! The user's work: a model's text, and what is asked about it. Everything else on the page is derived from it.

use std::rc::Rc;

use loopfold_core::Options;
use loopfold_formats::{Format, Survey, detect, survey_pta_or_prism};
use loopfold_worker::UserQuestions;
use serde::Deserialize;

/// The most characters in the name of a document.
const LONGEST_NAME: usize = 48;
/// The longest text that the page can read between two keystrokes.
const MOST_SHORT_BYTES: usize = 256_000;

/// A model and what is asked about it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    /// The model's text, in any format.
    pub source: Rc<str>,
    /// The values given to constants, the target, the objective, Δ and the limit on states.
    pub options: Options,
    /// The questions that the user has added to the model's own.
    pub questions: UserQuestions,
    /// Tells apart the models that this tab has opened. Edits keep it.
    pub serial: u64,
}

impl Document {
    /// Makes a document with the default options. Line ends become LF, as they do in a text area, so that an offset
    /// means the same in both.
    pub fn new(source: &str) -> Self {
        Self { source: with_plain_line_ends(source).into(), ..Self::default() }
    }

    /// Whether the text is empty but for white space.
    pub fn is_blank(&self) -> bool {
        self.source.trim().is_empty()
    }

    /// Whether both have the same text, options and questions, whichever was opened when.
    pub fn has_same_content(&self, other: &Self) -> bool {
        self.source == other.source && self.options == other.options && self.questions == other.questions
    }

    /// Whether the page surveys the text itself. The readers of JANI and UPPAAL are only in the worker.
    pub fn can_be_surveyed(&self) -> bool {
        is_short(&self.source) && matches!(detect(&self.source), Format::Pta | Format::Prism)
    }

    /// The text's constants, labels and properties, if the page can survey it.
    pub fn survey(&self) -> Option<Survey> {
        if self.can_be_surveyed() { survey_pta_or_prism(&self.source, &self.options) } else { None }
    }

    /// What to call it in a list: its own name, else its opening comment, else its format.
    pub fn name(&self) -> String {
        let own_name = self.survey().and_then(|survey| survey.name).or_else(|| self.name_in_json());
        match own_name.as_deref().or(self.opening_comment()) {
            Some(name) if !name.is_empty() => name.chars().take(LONGEST_NAME).collect(),
            _ => format!("{} model", detect(&self.source).name()),
        }
    }

    /// The name of a JANI model.
    fn name_in_json(&self) -> Option<String> {
        #[derive(Deserialize)]
        struct Named {
            name: String,
        }
        is_short(&self.source).then(|| serde_json::from_str(&self.source).ok()).flatten().map(|Named { name }| name)
    }

    fn opening_comment(&self) -> Option<&str> {
        let first_line = self.source.trim_start().lines().next()?;
        Some(first_line.strip_prefix("//")?.trim())
    }
}

/// The text without a byte-order mark, and with LF for every end of a line.
pub fn with_plain_line_ends(text: &str) -> String {
    text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n")
}

/// Whether the page reads this text itself. A longer one is left to the worker.
pub fn is_short(source: &str) -> bool {
    source.len() <= MOST_SHORT_BYTES
}

/// Whether this number can be Δ, the probability below which unrolling stops.
pub fn is_valid_delta(delta: f64) -> bool {
    delta > 0.0 && delta <= 1.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_model_is_called_by_its_name_or_its_first_line() {
        let names =
            ["pta upload clock x", "\n// Two tries\nclock x", "{}", r#"{"automata": [{"name": "a"}], "name": "link"}"#]
                .map(|source| Document::new(source).name());
        assert_eq!(names, ["upload", "Two tries", "JANI model", "link"]);
    }
}
