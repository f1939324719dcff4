//! What must hold of any bytes at all. The fuzz targets share this file with the mutation test.

use loopfold_core::{Code, Options, Report, check, decode};
use loopfold_formats::Format;

/// Runs everything that reads a source. Returns whether the model had an answer.
pub fn exercise(bytes: &[u8]) -> bool {
    let Ok(source) = decode(bytes) else { return false };
    let mut options = Options::default();
    options.max_states = 300;
    let mut end = 0;
    for (span, _) in loopfold_formats::highlight(&source) {
        assert!(end <= span.start && source.get(span.range()).is_some(), "{span:?} is no token");
        end = span.end;
    }
    loopfold_formats::survey(&source, &options);
    loopfold_formats::pta::outline(&source);
    let report = check(&source, &options);
    if let Report::Error(failure) = &report {
        assert!(!failure.errors.is_empty());
        for error in &failure.errors {
            assert!(error.span.is_none_or(|span| source.get(span.range()).is_some()), "{error:?} points at no text");
        }
        return false;
    }
    options.objective = Some(Default::default());
    let worst = answer(check(&source, &options));
    for to in [Format::Pta, Format::Prism] {
        let converted = loopfold_core::unstable::convert(&source, &options, to)
            .map_or_else(Report::from, |text| check(&text, &options));
        if let (Some(worst), Some(converted)) = (&worst, answer(converted)) {
            assert_eq!(*worst, converted, "converting to {to:?} changed the answer");
        }
    }
    true
}

/// `None` if a limit left it open.
fn answer(report: Report) -> Option<String> {
    match report {
        Report::Finite(finite) => finite.exact,
        Report::Infinite(_) => Some("infinite".into()),
        Report::Error(failure) => (failure.errors[0].code != Code::Limit).then(|| failure.errors[0].to_string()),
    }
}
