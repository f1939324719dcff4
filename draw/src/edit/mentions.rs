//! Finds the names in a text, each with the automaton that it is qualified by, as in `Link.x` or `Station(i + 1).x`.
//!
//! It works on tokens, so it serves a model's text and a target that is written outside the model alike.

use loopfold_formats::pta::{self, Name};
use loopfold_formats::{Style, highlight};
use loopfold_model::Span;

/// One use of a name.
pub struct Mention {
    /// The name before the dot, if there is a dot.
    pub owner: Option<Name>,
    pub name: Name,
}

/// Returns the names in `text`, in order. An automaton's name before a dot counts only as an owner.
pub fn mentions(text: &str) -> Vec<Mention> {
    let tokens: Vec<(Span, Style)> =
        highlight(text).into_iter().filter(|(_, style)| *style != Style::Comment).collect();
    let spelling = |index: usize| &text[tokens[index].0.range()];
    let name_at = |index: usize| match tokens[index] {
        (span, Style::Name | Style::Keyword | Style::Text) => Some(Name { text: as_read(spelling(index)), span }),
        _ => None,
    };
    let mut mentions: Vec<Mention> = Vec::new();
    let mut open_brackets = Vec::new();
    // The token that a dot would qualify by: the one before it, or else the one before the brackets that end there.
    let mut qualifier = None;
    let mut owner: Option<Name> = None;
    for index in 0..tokens.len() {
        match spelling(index) {
            "(" => open_brackets.push(index),
            ")" => qualifier = open_brackets.pop().and_then(|open| open.checked_sub(1)),
            "." => {
                owner = qualifier.and_then(name_at);
                let owner_span = owner.as_ref().map(|owner| owner.span);
                if let Some(place) = mentions.iter().rposition(|mention| Some(mention.name.span) == owner_span) {
                    mentions.remove(place);
                }
            }
            _ => {
                qualifier = Some(index);
                let owner = owner.take();
                mentions.extend(name_at(index).map(|name| Mention { owner, name }));
            }
        }
    }
    mentions
}

/// Returns the name that the parser makes of `written`.
pub fn as_read(written: &str) -> String {
    if written.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return written.to_owned();
    }
    let tree = pta::parse(&format!("location {written}"));
    let mut locations = tree.automata.iter().flat_map(|automaton| &automaton.locations);
    locations.next_back().map(|location| location.name.text.clone()).unwrap_or_default()
}
