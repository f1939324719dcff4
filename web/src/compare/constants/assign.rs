//! Giving constants new values.

use loopfold_formats::{Format, Survey, SurveyedConstant};
use loopfold_model::value::Value;

use crate::state::{Action, Document, Edit, is_short};

/// The undo group of one drag.
pub const SLIDING: &str = "sliding";

/// The actions that give the constants these values. They undo as one, until [`Action::EndGroup`].
///
/// A value that is written in the text is changed there, so that the text never says one thing and the result another.
pub fn assign(document: &Document, survey: &Survey, values: &[(&str, &str)]) -> Vec<Action> {
    let (mut source, mut options) = (document.source.to_string(), document.options.clone());
    // The spans of a long text come late, and may be those of an earlier one.
    let is_rewritable = matches!(survey.format, Format::Pta | Format::Prism) && is_short(&source);
    // From the last to the first, so that the spans still to be used stay where they are.
    for constant in survey.constants.iter().rev() {
        let Some((_, value)) = values.iter().find(|(name, _)| *name == constant.name) else { continue };
        match constant.value_span.filter(|_| is_rewritable) {
            Some(span) => {
                source.replace_range(span.range(), value);
                options.constants.remove(&constant.name);
            }
            None => drop(options.constants.insert(constant.name.clone(), (*value).into())),
        }
    }
    let edit = Edit { source, group: Some(SLIDING), only_moves: false };
    vec![Action::Edit(edit), Action::Configure(options, Some(SLIDING))]
}

/// Whether it has a value of its own to change. One that is computed from others follows them.
pub fn is_adjustable(constant: &SurveyedConstant) -> bool {
    !constant.is_derived && constant.value.is_some()
}

/// Reads what was typed into a field: a decimal or a fraction. It gives the text for the model, and the nearest double.
pub fn read_number(typed: &str) -> Result<(String, f64), &'static str> {
    const HINT: &str = "Write a number, such as 12, 0.25, 1/3 or 1e-9.";
    if typed.contains(',') {
        return Err("Write a decimal point and no commas, as in 1000.5.");
    }
    let part = |part: &str| {
        let part = part.trim().replace('−', "-");
        let number = Value::parse_decimal(&part).ok().and_then(|_| part.parse::<f64>().ok());
        number.map(|number| (part.trim_start_matches('+').to_string(), number)).ok_or(HINT)
    };
    let (text, number) = match typed.split_once('/') {
        Some((above, below)) => {
            let (above, below) = (part(above)?, part(below)?);
            (format!("{}/{}", above.0, below.0), above.1 / below.1)
        }
        None => part(typed)?,
    };
    if number.is_finite() { Ok((text, number)) } else { Err(HINT) }
}

#[cfg(test)]
mod tests {
    use loopfold_formats::survey;

    use super::*;
    use crate::state::State;

    #[test]
    fn written_values_change_in_the_text_and_open_ones_beside_it() {
        let mut opened = Document::new("const p = 0.5 // half\nconst n\nconst c = 1 slider 1..9");
        opened.options.constants.insert("c".into(), "4".into());
        let mut state = State::default();
        state.apply(Action::Open(opened.clone()));
        let survey = survey(&opened.source, &opened.options);
        for action in assign(&opened, &survey, &[("p", "0.999"), ("n", "3"), ("c", "1/3")]) {
            state.apply(action);
        }
        assert_eq!(&*state.document.source, "const p = 0.999 // half\nconst n\nconst c = 1/3 slider 1..9");
        assert_eq!(state.document.options.constants, [("n".into(), "3".into())].into());
        state.apply(Action::Undo);
        assert_eq!((state.document.source, state.document.options), (opened.source, opened.options));
    }

    #[test]
    fn a_field_takes_numbers_and_nothing_else() {
        assert_eq!(read_number(" 1 / 4 "), Ok(("1/4".into(), 0.25)));
        assert_eq!(read_number("−1e-3"), Ok(("-1e-3".into(), -0.001)));
        assert!(read_number("0,5").unwrap_err().contains("decimal point"));
        for typed in ["", "p", "1/0", "1 2", "inf", "1e999", "1 location A"] {
            assert!(read_number(typed).is_err(), "{typed}");
        }
    }
}
