//! Writes the values that the options give into a `.pta` source.
//!
//! Only the values change. Comments, layout and every other declaration stay byte for byte.

use loopfold_model::{Options, Span};
use rustc_hash::FxHashMap;

use crate::draft::Constant;
use crate::format::Format;
use crate::pta;
use crate::survey::survey;
use crate::syntax::Lexer;
use crate::syntax::characters::normalised;

/// Returns the `.pta` text `source`, with the values that `options` give its constants written in.
pub fn with_constants(source: &str, options: &Options) -> String {
    let values = given_values(source, options);
    let mut text = String::new();
    let mut copied_until = 0;
    for constant in pta::parse(source).constants {
        let Some(value) = values.get(&constant.name.text) else { continue };
        let place = place_of_value(&constant, source);
        text += &source[copied_until..place.start];
        if constant.value.is_none() {
            text += " = ";
        }
        text += value;
        // A space keeps the value from joining a word that follows the old one closely, as in `(1)clock x`.
        if source[place.end..].starts_with(char::is_alphanumeric) {
            text.push(' ');
        }
        copied_until = place.end;
    }
    text + &source[copied_until..]
}

/// Returns the text to write for each constant that `options` give a value.
fn given_values(source: &str, options: &Options) -> FxHashMap<String, String> {
    let constants = survey(source, options).constants.into_iter();
    let exact_values: FxHashMap<String, String> =
        constants.filter_map(|constant| Some((constant.name, constant.value?))).collect();
    let mut values = FxHashMap::default();
    for (name, given) in &options.constants {
        let name = normalised(name.trim()).into_owned();
        // An irrational value has no form but the one that it was given in.
        let as_given = || pta::on_one_line(given, Span::new(0, given.len()));
        let value = exact_values.get(&name).cloned().unwrap_or_else(as_given);
        values.insert(name, value);
    }
    values
}

/// Returns the span of the value of `constant`. If it is open, that is the empty span after its name and type.
fn place_of_value(constant: &Constant, source: &str) -> Span {
    if let Some(value) = &constant.value {
        return value.span;
    }
    let limit = constant.slider.as_ref().map_or(constant.span.end, |slider| slider.span.start);
    let tokens = Lexer::within(source, Span::new(constant.name.span.start, limit), Format::Pta).without_comments();
    let end = tokens.filter(|token| !token.is(";")).last().map_or(limit, |token| token.span.end);
    Span::new(end, end)
}
