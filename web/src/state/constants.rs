//! The two places where a constant can have its value: in the text, and beside it in the options.
//!
//! A value that is written in the text is changed there, so that the text never says one thing and the result another.

use loopfold_core::Options;
use loopfold_formats::{Format, Survey};

use crate::common::{Document, is_short};

/// The document with these values for the constants of these names. `survey` is that of the document.
pub fn with_constants(document: &Document, survey: &Survey, values: &[(String, String)]) -> Document {
    let mut source = document.source.to_string();
    let mut options = document.options.clone();
    // The spans of a long text come late, and may be those of an earlier one.
    let can_edit_text = matches!(survey.format, Format::Pta | Format::Prism) && is_short(&source);
    // They are changed from the last to the first, so that the spans still to be used stay where they are.
    for constant in survey.constants.iter().rev() {
        let Some((name, value)) = values.iter().find(|(name, _)| *name == constant.name) else { continue };
        match constant.value_span {
            Some(span) if can_edit_text => {
                source.replace_range(span.range(), value);
                options.constants.remove(name);
            }
            _ => {
                options.constants.insert(name.clone(), value.clone());
            }
        }
    }
    Document { source: source.into(), options, ..document.clone() }
}

/// Drops the value that was given to a constant whose value in the text has been edited, since it would hide that edit.
pub fn drop_overridden_values(document: &mut Document, survey: &Survey, source_before: &str, survey_before: &Survey) {
    document.options.constants.retain(|name, _| {
        let before = written_value(name, source_before, survey_before);
        let now = written_value(name, &document.source, survey);
        // A declaration may be missing for a moment while it is typed.
        before.is_none() || now.is_none() || before == now
    });
}

/// The text of a constant's value, which is empty for an open constant, or `None` if it is not declared.
fn written_value<'a>(name: &str, source: &'a str, survey: &Survey) -> Option<&'a str> {
    let constant = survey.constants.iter().find(|constant| constant.name == name)?;
    Some(constant.value_span.and_then(|span| source.get(span.range())).unwrap_or_default())
}

/// Drops the values of constants that the text does not declare, which the core would refuse.
pub fn drop_undeclared_values(options: &mut Options, survey: &Survey) {
    options.constants.retain(|name, _| survey.constants.iter().any(|constant| constant.name == *name));
}
