//! What the page reads from the text itself, because gestures and forms cannot wait for the worker.

use loopfold_core::Options;
use loopfold_formats::{Format, Survey};
use loopfold_model::outline::Outline;

use super::Document;

/// A longer text is not read between two keystrokes, and is left to the worker.
const MOST_BYTES: usize = 256_000;

pub fn is_short(source: &str) -> bool {
    source.len() <= MOST_BYTES
}

/// The outline of a short `.pta`, unless its text is broken.
pub fn outline_of(source: &str) -> Option<Outline> {
    let tree = (is_short(source) && loopfold_formats::detect(source) == Format::Pta)
        .then(|| loopfold_formats::pta::parse(source))?;
    tree.errors.is_empty().then(|| tree.outline(source))
}

pub fn survey_of(document: &Document) -> Option<Survey> {
    is_short(&document.source).then(|| loopfold_formats::survey(&document.source, &document.options))
}

/// Drops the value that was given to a constant whose own value has been edited: it would hide that edit.
pub fn yield_to_text(document: &mut Document, source_before: &str, survey_before: &Survey) {
    if document.options.constants.is_empty() {
        return;
    }
    let Some(survey) = survey_of(document) else { return };
    let written = |name: &str, source: &str, survey: &Survey| {
        let constant = survey.constants.iter().find(|constant| constant.name == name)?;
        Some(constant.value_span.and_then(|span| source.get(span.range())).map(String::from))
    };
    document.options.constants.retain(|name, _| {
        match (written(name, source_before, survey_before), written(name, &document.source, &survey)) {
            (Some(before), Some(now)) => before == now,
            _ => true,
        }
    });
}

/// The options without the values of constants that the text no longer declares.
pub fn applicable(options: &Options, survey: &Survey) -> Options {
    let mut options = options.clone();
    options.constants.retain(|name, _| survey.constants.iter().any(|constant| constant.name == *name));
    options
}
