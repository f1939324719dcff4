//! Puts a user's names into the text of a message.
//!
//! A name may be megabytes long, and a model may have a million of them. Whatever these functions are given, their
//! result is short and is found quickly.

/// The most characters of one text that a message repeats.
const MAX_CITED_CHARACTERS: usize = 60;
/// The most names that a message lists.
const MAX_LISTED: usize = 12;
/// A name of more bytes gets no suggestion.
const MAX_MISSPELT_BYTES: usize = 64;
/// The most typing mistakes that a suggestion corrects.
const MAX_MISTAKES: usize = 3;
/// The most work spent on one suggestion, in cells of the tables that give the edit distances.
const MAX_CELLS: usize = 2_000_000;
/// However short two names are, comparing them counts as this many cells.
const MIN_CELLS_PER_COMPARISON: usize = 100;

/// Puts `text` in backticks, cut short if it is long.
pub fn cited(text: &str) -> String {
    match text.char_indices().nth(MAX_CITED_CHARACTERS) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Cites the first few of `names`, with commas between them.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(MAX_LISTED).map(cited).collect();
    if names.next().is_some() {
        shown.push("…".into());
    }
    shown.join(", ")
}

/// Asks whether a misspelt `name` was meant to be the nearest of the `candidates`, if one is near.
///
/// The distance is the number of characters to insert, delete, replace or swap, whatever their case.
pub fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    if name.len() > MAX_MISSPELT_BYTES {
        return None;
    }
    let lowercase = name.to_lowercase();
    let length = lowercase.chars().count();
    // A third of the name may be wrong, but never all of it.
    let tolerance = length.div_ceil(3).min(length.saturating_sub(1)).min(MAX_MISTAKES);
    let affordable = MAX_CELLS / name.len().pow(2).max(MIN_CELLS_PER_COMPARISON);

    let (distance, nearest) = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= 2 * tolerance)
        .take(affordable)
        .map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate))
        .min()?;
    if distance <= tolerance { Some(format!("did you mean {}?", cited(nearest))) } else { None }
}
