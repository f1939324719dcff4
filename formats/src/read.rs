//! Turns the text of a source into a checked model: it picks the reader, and lowers that reader's draft.
//!
//! It gives a model only if there is no error at all. Otherwise it gives the errors in the order of the text.

use loopfold_model::{Code, Diagnostic, Model, Network, Options};

use crate::decode::check_text;
use crate::detect::detect;
use crate::draft::Draft;
use crate::errors::{Errors, ReaderErrors};
use crate::format::Format;
use crate::lower::{Constants, lower, lower_network};
use crate::syntax::Lexer;
use crate::{jani, prism, pta, uppaal};

/// Reads a model in any format, with the question that `options` ask about it.
///
/// # Errors
///
/// The errors have spans, but no lines or columns: [`Lines::located`](loopfold_model::diagnostic::Lines::located) fills those in.
pub fn read(source: &str, options: &Options) -> Result<Model, Vec<Diagnostic>> {
    read_with(source, options, Constants::Folded)
}

/// Does as [`read()`], and says what becomes of the named constants.
pub fn read_with(source: &str, options: &Options, constants: Constants) -> Result<Model, Vec<Diagnostic>> {
    match read_source(source, options, constants) {
        Read::Draft(draft, errors) => lowered(&draft, errors, |draft| lower(draft, options, constants)),
        Read::Uppaal(reading) => reading.into_model(options).map_err(in_text_order),
    }
}

/// Does as [`read()`] for a source that need not say when a run has ended. Only the constants of `options` count.
pub fn read_network(source: &str, options: &Options) -> Result<Network, Vec<Diagnostic>> {
    match read_source(source, options, Constants::Folded) {
        Read::Draft(draft, errors) => lowered(&draft, errors, |draft| lower_network(draft, options)),
        Read::Uppaal(reading) => reading.into_network().map_err(in_text_order),
    }
}

/// Runs `lower` on a draft that is worth checking, and joins its errors to the reader's.
pub fn lowered<T>(
    draft: &Draft,
    ReaderErrors { fatal, recoverable }: ReaderErrors,
    lower: impl FnOnce(&Draft) -> Result<T, Vec<Diagnostic>>,
) -> Result<T, Vec<Diagnostic>> {
    if !fatal.is_empty() {
        return Err(in_text_order(fatal));
    }
    let mut errors = recoverable;
    // An automaton without locations has been reported, and whatever lowering says of it would follow from that.
    let lacks_locations = draft.automata.iter().any(|automaton| automaton.locations.is_empty());
    match lower(draft) {
        Ok(model) if errors.is_empty() => return Ok(model),
        Err(more) if !lacks_locations => errors.extend(more),
        _ => {}
    }
    Err(in_text_order(errors))
}

/// Sorts `errors` by their place. Those that have none come last.
pub fn in_text_order(errors: Errors) -> Vec<Diagnostic> {
    let mut errors = errors.into_vec();
    errors.sort_by_key(|error| error.span.map_or(usize::MAX, |span| span.start));
    errors
}

/// What the reader of a format has made of a source.
pub enum Read<'a> {
    Draft(Box<Draft>, ReaderErrors),
    Uppaal(Box<uppaal::Reading<'a>>),
}

/// Reads as much of `source` as can be read.
pub fn read_source<'a>(source: &str, options: &'a Options, constants: Constants) -> Read<'a> {
    let mut errors = ReaderErrors::default();
    if let Err(error) = check_text(source) {
        errors.fatal.push(error);
        return Read::Draft(Draft::new(Format::Pta).into(), errors);
    }
    if Lexer::new(source, Format::Pta).without_comments().next().is_none() {
        let error = Diagnostic::new(Code::Syntax, "the model is empty");
        errors.fatal.push(error.with_help("start with `location Start initial`"));
    }
    let draft = match detect(source) {
        Format::Pta => pta::draft(source, options, &mut errors),
        Format::Prism => prism::draft(source, &mut errors),
        Format::Jani => jani::draft(source, &mut errors.fatal),
        Format::Uppaal => return Read::Uppaal(uppaal::Reading::new(source, options, constants).into()),
    };
    Read::Draft(draft.into(), errors)
}
