//! Turns the core's messages and paths into text for the page.
//!
//! The core's messages start in lower case, have no full stop, and quote the model in backticks.

use loopfold_core::{Code, Diagnostic, PathStep};

use super::state_names::name_after;

/// How many locations at the end of a path are named.
const MOST_NAMED_LOCATIONS: usize = 6;

/// The text with its first letter in upper case.
pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    match characters.next() {
        Some(first) => first.to_uppercase().chain(characters).collect(),
        None => String::new(),
    }
}

/// Whether the error is that an open constant or the target has no value.
pub fn is_missing_value(error: &Diagnostic) -> bool {
    matches!(error.code, Code::MissingConstant | Code::MissingTarget)
}

/// A diagnostic's message and help as one sentence, for where there is no list of errors.
pub fn in_one_sentence(diagnostic: &Diagnostic) -> String {
    let sentence = match &diagnostic.help {
        // The help for a missing value names a flag of the command line.
        Some(help) if !is_missing_value(diagnostic) => format!("{}; {help}", diagnostic.message),
        _ => diagnostic.message.clone(),
    };
    if sentence.ends_with('?') { sentence } else { sentence + "." }
}

/// The last few locations of a path, such as `… → Try → Stuck`. After the first, a long name is given by what has
/// changed.
pub fn path_text(path: &[PathStep]) -> String {
    let skipped = path.len().saturating_sub(MOST_NAMED_LOCATIONS);
    let shown = &path[skipped..];
    let later = shown.windows(2).map(|pair| name_after(&pair[1].location, &pair[0].location));
    let mut names: Vec<String> = shown.first().map(|step| step.location.clone()).into_iter().chain(later).collect();
    if skipped > 0 {
        names.insert(0, "…".into());
    }
    names.join(" → ")
}
