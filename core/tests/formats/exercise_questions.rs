//! What must hold of any bytes that are given as questions. The fuzz targets share this file with the mutation test.

use loopfold_core::{Diagnostic, Options, decode};
use loopfold_formats::{Asked, read_questions};
use loopfold_model::diagnostic::Texts;

const MODELS: [&str; 4] = [
    include_str!("models/upload.pta"),
    include_str!("models/upload.prism"),
    include_str!("models/upload.jani"),
    include_str!("models/upload.xml"),
];

/// Reads the bytes as one question and as a file of them, on each model. Returns how many questions were sound.
pub fn exercise_questions(bytes: &[u8]) -> usize {
    let Ok(text) = decode(bytes) else { return 0 };
    let mut sound = 0;
    for model in MODELS {
        for asked in [Asked::Query(&text), Asked::File(&text)] {
            let check_errors = |errors: Vec<Diagnostic>| {
                assert!(!errors.is_empty());
                for error in Texts::new(model, &text).located(errors) {
                    let place = if error.in_questions { &text } else { model };
                    assert!(
                        error.span.is_none_or(|span| place.get(span.range()).is_some()),
                        "{error:?} points at no text"
                    );
                }
            };
            let questions = read_questions(model, asked, &Options::default()).map(|read| read.questions);
            for question in questions.map_err(check_errors).unwrap_or_default() {
                let span = Texts::new(model, &text).within_questions(question.span).expect("it is written apart");
                assert!(text.get(span.range()).is_some(), "{span:?} is no question");
                sound += usize::from(question.form.map_err(check_errors).is_ok());
            }
        }
    }
    sound
}
