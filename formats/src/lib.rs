//! Bytes and text to a model, and back.
//!
//! Each format's reader turns text into a `Draft`, which keeps names and spans. `lower` alone resolves, checks and
//! evaluates it, so every format gets the same checks.

mod decode;
mod detect;
mod draft;
mod highlight;
mod jani;
mod lower;
mod prism;
pub mod pta;
mod survey;
mod syntax;
mod uppaal;
pub mod write;

pub use decode::decode;
pub use detect::{Format, detect};
use draft::Draft;
pub use highlight::{Style, highlight};
pub use lower::Constants;
pub use survey::{SliderRange, Survey, SurveyedConstant, SurveyedProperty, survey};
pub use syntax::Type;
use syntax::{Errors, Kind, Lexer};

use loopfold_model::{Code, Diagnostic, Model, Options, Span};

/// Reads a model in any format. The diagnostics need only their spans: the caller fills in lines and columns.
pub fn read(source: &str, options: &Options) -> Result<Model, Vec<Diagnostic>> {
    read_with(source, options, Constants::Folded)
}

/// Like [`read`], and says what becomes of the named constants.
pub fn read_with(source: &str, options: &Options, constants: Constants) -> Result<Model, Vec<Diagnostic>> {
    let (mut errors, mut faults) = (Errors::default(), Errors::default());
    let draft = draft(source, &mut errors, &mut faults);
    // Text that was skipped may have declared anything, so further errors would mislead.
    if errors.0.is_empty() {
        errors = faults;
        match lower::lower(&draft, options, constants) {
            Ok(model) if errors.0.is_empty() => return Ok(model),
            Ok(_) => {}
            Err(_) if draft.automata.iter().any(|automaton| automaton.locations.is_empty()) => {}
            Err(more) => more.into_iter().for_each(|error| errors.push(error)),
        }
    }
    errors.0.sort_by_key(|error| error.span.map_or(usize::MAX, |span| span.start));
    Err(errors.0)
}

/// As much as can be read. After `errors` the draft may lack anything; after `faults` it is still worth checking.
fn draft(source: &str, errors: &mut Errors, faults: &mut Errors) -> Draft {
    if let Err(error) = decode::check_text(source) {
        errors.push(error);
        return Draft::new(Format::Pta);
    }
    if Lexer::whole(source, Format::Pta).all(|token| token.kind == Kind::Comment) {
        errors
            .push(Diagnostic::new(Code::Syntax, "the model is empty").with_help("start with `location Start initial`"));
    }
    match detect(source) {
        Format::Pta => pta::draft(source, errors, faults),
        Format::Prism => prism::draft(source, errors, faults),
        Format::Jani => jani::draft(source, errors),
        Format::Uppaal => uppaal::draft(source, errors),
    }
}

/// The text of `span` on one line, without comments.
fn label(source: &str, span: Span, format: Format) -> String {
    let (mut text, mut end) = (String::new(), span.start);
    for token in Lexer::new(source, span, format).filter(|token| token.kind != Kind::Comment) {
        if token.span.start > end && !text.is_empty() {
            text.push(' ');
        }
        text += &source[token.span.range()];
        end = token.span.end;
    }
    text
}
