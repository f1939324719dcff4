//! What must hold of any bytes at all. The fuzz targets share this file with the mutation test.

use loopfold_core::unstable::{convert, convert_network};
use loopfold_core::{Code, Objective, Options, Report, check, decode};
use loopfold_formats::Format;

/// Few enough states to try thousands of models in seconds.
const MAX_STATES: usize = 300;

/// Runs everything that reads a source. Returns whether the model had an answer.
pub fn exercise(bytes: &[u8]) -> bool {
    let Ok(source) = decode(bytes) else { return false };
    let mut options = Options::default();
    options.max_states = MAX_STATES;
    assert_tokens_are_in_order(&source);
    // These promise only that they return.
    loopfold_formats::survey(&source, &options);
    loopfold_formats::pta::outline(&source);
    _ = loopfold_formats::read_questions(&source, loopfold_formats::Asked::Own, &options);

    if let Report::Error(failure) = check(&source, &options) {
        assert!(!failure.errors.is_empty());
        for error in &failure.errors {
            assert!(error.span.is_none_or(|span| source.get(span.range()).is_some()), "{error:?} points at no text");
        }
        return false;
    }
    // A converted model has no property to take its objective from.
    options.objective = Some(Objective::Max);
    assert_converting_keeps_the_answer(&source, &options);
    true
}

fn assert_tokens_are_in_order(source: &str) {
    let mut previous_end = 0;
    for (span, _) in loopfold_formats::highlight(source) {
        assert!(previous_end <= span.start && source.get(span.range()).is_some(), "{span:?} is no token");
        previous_end = span.end;
    }
}

fn assert_converting_keeps_the_answer(source: &str, options: &Options) {
    let original = answer(check(source, options));
    let as_network = convert_network(source, options);
    let is_unsayable = as_network.as_ref().is_err_and(|errors| errors[0].message.contains("cannot say"));
    let products = [Format::Pta, Format::Prism].map(|format| convert(source, options, format));
    for conversion in products.into_iter().chain((!is_unsayable).then_some(as_network)) {
        let converted = answer(match &conversion {
            Ok(text) => check(text, options),
            Err(errors) => errors.clone().into(),
        });
        if original.is_some() && converted.is_some() {
            assert_eq!(original, converted, "converting changed the answer: {conversion:?}");
        }
    }
}

/// The exact value, `infinite` or the first error. It is `None` if a limit left the answer open.
fn answer(report: Report) -> Option<String> {
    match report {
        Report::Finite(finite) => finite.exact,
        Report::Infinite(_) => Some("infinite".into()),
        Report::Error(failure) if failure.errors[0].code == Code::Limit => None,
        Report::Error(failure) => Some(failure.errors[0].to_string()),
    }
}
