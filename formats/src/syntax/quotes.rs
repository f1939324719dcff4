//! Puts names in quotes as `.pta` writes them, and takes them out again.
//!
//! What [`quote`] writes is read back as the same name. The exceptions are NUL and the full-width backslash, which no
//! quotes can hold, and which become spaces.

use std::borrow::Cow;

use super::characters::{is_word, normalised, plain};
use super::name::RESERVED_WORDS;

/// The words that have a meaning of their own within an expression, in any case.
const EXPRESSION_WORDS: [&str; 5] = ["true", "false", "not", "and", "or"];

/// Returns `name` as it must be written in `.pta`: bare if that is safe everywhere, else in quotes.
pub fn quote(name: &str) -> Cow<'_, str> {
    let is_keyword =
        RESERVED_WORDS.contains(&name) || EXPRESSION_WORDS.iter().any(|word| name.eq_ignore_ascii_case(word));
    if is_word(name) && !is_keyword && normalised(name) == name { name.into() } else { quoted(name).into() }
}

/// Does as [`quote`] for the name of an automaton, which may end in its argument, as `Station(2)` does.
pub fn quote_automaton(name: &str) -> Cow<'_, str> {
    let is_integer = |text: &str| text.parse::<i64>().is_ok_and(|integer| integer.to_string() == text);
    match name.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((template, argument)) if argument.split(", ").all(is_integer) => {
            format!("{}({argument})", quote(template)).into()
        }
        _ => quote(name),
    }
}

/// Returns `text` in double quotes, with its escapes.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '\n' => quoted += "\\n",
            '\r' => quoted += "\\r",
            '\0' | '＼' => quoted.push(' '),
            _ if needs_backslash(character) => quoted.extend(['\\', character]),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// Returns the text between the quotes of `written`. A backslash that starts no escape stands for itself.
pub fn unquoted(written: &str) -> String {
    let mut inside = written.chars();
    inside.next();
    inside.next_back();

    let mut characters = inside.peekable();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        let escaped =
            characters.next_if(|&next| character == '\\' && (matches!(next, 'n' | 'r') || needs_backslash(next)));
        text.push(match escaped {
            Some('n') => '\n',
            Some('r') => '\r',
            Some(literal) => literal,
            None => character,
        });
    }
    text
}

fn needs_backslash(character: char) -> bool {
    character == '\\' || plain(character) == '"'
}
