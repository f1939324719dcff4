//! Renames a location, where it is declared and wherever it is used.
//!
//! Only the names of locations change. A clock, an action or a comment that has the same word is left alone.

use loopfold_formats::highlight;
use loopfold_formats::pta::{self, quote, quoted};

use super::change::Change;
use super::parsed::ParsedSource;
use super::sentence::Refusal;

/// Gives `location` this `name`, which must be that of no other location.
pub fn rename(parsed: &ParsedSource, location: usize, name: &str) -> Result<Vec<Change>, Refusal> {
    let automaton = parsed.automaton();
    let old = &parsed.location(location).name;
    let written = quote(name);
    // Two spellings may be one name, so it is compared as it will be read.
    let new = as_read(&written);
    if new.is_empty() {
        return Err("A location needs a name.".into());
    }
    if new != old.text && automaton.locations.iter().any(|other| other.name.text == new) {
        return Err(format!("Another location is called `{new}`."));
    }
    let mut places = vec![old];
    // Of two locations with one name, the edges mean the first.
    if pta::location_ids(automaton)[old.text.as_str()] == location {
        places.extend(parsed.location_uses().into_iter().filter(|used| used.text == old.text));
    }
    Ok(places.into_iter().map(|place| Change::replace(place.span, &*written)).collect())
}

/// Returns the name that the parser makes of `written`.
fn as_read(written: &str) -> String {
    let tree = pta::parse(&format!("location {written}"));
    tree.main_automaton().locations.last().map(|location| location.name.text.clone()).unwrap_or_default()
}

/// Returns a `target`, which is written outside the model, after the location `old` has been renamed to `new`.
pub fn with_name_changed(target: &str, old: &str, new: &str) -> String {
    let new = quote(new);
    // Alone, a name needs no quotes, whatever it holds.
    if target.trim() == old {
        return new.into();
    }
    let old_spellings = [quote(old).into_owned(), quoted(old)];
    let mut changed = target.to_owned();
    // Going from the end keeps the earlier spans true.
    for (span, _) in highlight(target).into_iter().rev() {
        if old_spellings.iter().any(|spelling| *spelling == target[span.range()]) {
            changed.replace_range(span.range(), &new);
        }
    }
    changed
}
