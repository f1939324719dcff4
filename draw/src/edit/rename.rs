//! Renames a location or an automaton, where it is declared and wherever it is used.
//!
//! Only that name changes. A clock, an action or a comment that has the same word is left alone.

use loopfold_formats::pta::{self, quote};
use loopfold_model::Span;

use super::change::Change;
use super::declarations::as_new_paragraph;
use super::mentions::{Mention, as_read, mentions};
use super::parsed::ParsedSource;
use super::sentence::Refusal;
use crate::element::Field;

/// Gives `location` this `name`, which must be that of no other location of its automaton.
pub fn rename_location(parsed: &ParsedSource, location: usize, name: &str) -> Result<Vec<Change>, Refusal> {
    let frame = parsed.outline.frame_of_location(location);
    let old = &parsed.location(location).name;
    let written = quote(name);
    // Two spellings may be one name, so it is compared as it will be read.
    let new = as_read(&written);
    if new.is_empty() {
        return Err("A location needs a name.".into());
    }
    if new != old.text && parsed.automaton(frame).locations.iter().any(|other| other.name.text == new) {
        return Err(format!("Another location is called `{new}`."));
    }
    let mut changes = vec![Change::replace(old.span, &*written)];
    if is_meant_by_its_name(parsed, location) {
        let uses = parsed.location_uses(frame).into_iter().filter(|used| used.text == old.text);
        changes.extend(uses.map(|used| Change::replace(used.span, &*written)));
        let target = parsed.tree.target.as_ref().map_or(Span::NOWHERE, |target| target.value_span);
        let is_in_question = |mention: Span| {
            let within = |span: Span| span.range().contains(&mention.start);
            let query = parsed.tree.queries.iter().find(|query| within(query.text));
            within(target)
                || query.is_some_and(|query| ends_operand(&parsed.source[mention.end..query.text.end.max(mention.end)]))
        };
        changes.extend(location_in_expressions(parsed, location, name, &parsed.source, &is_in_question));
    }
    Ok(changes)
}

/// Gives an automaton this `name`, which must be that of no other.
pub fn rename_automaton(parsed: &ParsedSource, frame: usize, name: &str) -> Result<Vec<Change>, Refusal> {
    let old = &parsed.outline.frames[frame].heading;
    let written = quote(name);
    let new = as_read(&written);
    if new.is_empty() {
        return Err("An automaton needs a name.".into());
    }
    if new != old.name && parsed.outline.frames.iter().any(|other| other.heading.name == new) {
        return Err(format!("Another automaton is called `{new}`."));
    }
    // The automaton at the top level has the name of the model.
    let declaration = match &parsed.tree.header {
        _ if old.span != Span::NOWHERE => Change::replace(old.span, &*written),
        Some(header) => Change::replace(header.span, format!("pta {written}")),
        None => as_new_paragraph(parsed, None, &format!("pta {written}")),
    };
    let mut changes = vec![declaration];
    changes.extend(automaton_in_expressions(parsed, frame, name, &parsed.source));
    Ok(changes)
}

/// Returns a `target`, which is written outside the model, after `name` has been written in `field`, if that is a name.
pub fn renamed_in_target(parsed: &ParsedSource, field: Field, name: &str, target: &str) -> Option<String> {
    let changes = match field {
        // Alone, a name needs no quotes, whatever it holds.
        Field::Name(_) if !parsed.outline.is_framed && target.trim() == field.text(&parsed.outline) => {
            return Some(quote(name).into());
        }
        Field::Name(location) => location_in_expressions(parsed, location, name, target, &|_| true),
        Field::Title(frame) => automaton_in_expressions(parsed, frame, name, target),
        _ => return None,
    };
    let mut changed = target.to_owned();
    // Going from the end keeps the earlier spans true.
    for change in changes.iter().rev() {
        changed.replace_range(change.span.range(), &change.text);
    }
    Some(changed)
}

/// Whether a name in a query is an operand, judged by the `rest` of the query. A location may be called `A` or `F`, as the
/// operators are, but an operator is followed by a bracket, a bound or its own operand.
fn ends_operand(rest: &str) -> bool {
    const SIGNS: [&str; 12] = ["]", ")", "}", "&", "|", "-->", "=>", "==", "!=", "?", ";", "/"];
    const WORDS: [&str; 6] = ["and", "or", "imply", "U", "W", "R"];
    let rest = rest.trim_start();
    let word = rest.split(|next: char| !next.is_alphanumeric() && next != '_').next().unwrap_or_default();
    rest.is_empty() || SIGNS.iter().any(|sign| rest.starts_with(sign)) || WORDS.contains(&word)
}

/// Of two locations with one name, the name means the first.
fn is_meant_by_its_name(parsed: &ParsedSource, location: usize) -> bool {
    let frame = parsed.outline.frame_of_location(location);
    let first = pta::location_ids(parsed.automaton(frame))[parsed.location(location).name.text.as_str()];
    parsed.outline.frames[frame].locations.start + first.index() == location
}

/// Returns the changes, in order, that give an automaton a new `name` in the qualified names of `text`.
fn automaton_in_expressions(parsed: &ParsedSource, frame: usize, name: &str, text: &str) -> Vec<Change> {
    let old = &parsed.outline.frames[frame].heading.name;
    let mut owners: Vec<_> = mentions(text).into_iter().filter_map(|mention| mention.owner).collect();
    owners.sort_by_key(|owner| owner.span);
    owners.iter().filter(|owner| owner.text == *old).map(|owner| Change::replace(owner.span, quote(name))).collect()
}

/// Returns the changes, in order, that give a location a new `name` in the expressions of `text`. In a target or a
/// query, a location may be named without its automaton.
fn location_in_expressions(
    parsed: &ParsedSource,
    location: usize,
    name: &str,
    text: &str,
    is_in_question: &dyn Fn(Span) -> bool,
) -> Vec<Change> {
    let outline = &parsed.outline;
    let frame = outline.frame_of_location(location);
    let automaton = &outline.frames[frame].heading.name;
    let old = &outline.locations[location].name;
    let means_another = |name: &str| {
        let mut others = outline.locations.iter_enumerated().filter(|(other, _)| *other != location);
        parsed.shared_names().any(|shared| shared == name) || others.any(|(_, other)| other.name == name)
    };
    let mut changes = Vec::new();
    for Mention { owner, name: mentioned } in mentions(text).into_iter().filter(|it| it.name.text == *old) {
        let may_stand_alone = is_in_question(mentioned.span);
        let new = match owner {
            Some(owner) if owner.text == *automaton => quote(name).into(),
            None if may_stand_alone && !means_another(old) && outline.is_framed && means_another(name) => {
                format!("{}.{}", quote(automaton), quote(name))
            }
            None if may_stand_alone && !means_another(old) => quote(name).into(),
            _ => continue,
        };
        changes.push(Change::replace(mentioned.span, new));
    }
    changes
}
