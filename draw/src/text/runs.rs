//! Cuts a label into runs, between any two of which a line may break.
//!
//! It takes text in the syntax of any of the formats, and need not understand it: what it does not know stays as it is.

use super::metrics::is_combining;

/// A stretch of text in one style.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// The characters, with the spaces that stand around an operator.
    pub text: String,
    /// Whether it is a variable, and so is set in italics.
    pub is_variable: bool,
}

impl Run {
    pub(super) fn upright(text: &str) -> Self {
        Self { text: text.to_owned(), is_variable: false }
    }
}

/// Cuts a name or a remark after each separator, and before each capital within a name in camel case.
pub fn words(source: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut previous = ' ';
    for character in source.trim().chars() {
        let may_break = matches!(previous, ' ' | '_' | ',') || previous.is_lowercase() && character.is_uppercase();
        match runs.last_mut() {
            Some(run) if !may_break => run.text.push(character),
            _ => runs.push(Run { text: character.into(), is_variable: false }),
        }
        previous = character;
    }
    runs
}

/// Each operator's spelling, and how it is set. Longer spellings come before those that they begin with.
const OPERATORS: [(&str, &str); 45] = [
    ("<=>", " ⇔ "),
    ("<<=", " <<= "),
    (">>=", " >>= "),
    ("<?", " <? "),
    (">?", " >? "),
    ("**", " ** "),
    ("%=", " %= "),
    ("^=", " ^= "),
    ("<<", " << "),
    (">>", " >> "),
    ("++", "++"),
    ("+=", " += "),
    ("-=", " −= "),
    ("*=", " ·= "),
    ("/=", " /= "),
    ("&=", " &= "),
    ("|=", " |= "),
    ("<=", " ≤ "),
    (">=", " ≥ "),
    ("=>", " ⇒ "),
    ("==", " = "),
    ("!=", " ≠ "),
    (":=", " := "),
    ("&&", " ∧ "),
    ("||", " ∨ "),
    ("&", " ∧ "),
    ("|", " ∨ "),
    ("!", "¬"),
    ("<", " < "),
    (">", " > "),
    ("=", " = "),
    ("≤", " ≤ "),
    ("≥", " ≥ "),
    ("≠", " ≠ "),
    ("∧", " ∧ "),
    ("∨", " ∨ "),
    ("+", " + "),
    ("-", " − "),
    ("−", " − "),
    ("*", " · "),
    ("%", " % "),
    ("?", " ? "),
    (":", " : "),
    (",", ", "),
    (";", "; "),
];

/// Cuts an expression into its tokens, with mathematical signs for its operators.
pub fn mathematics(source: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut rest = source.trim_start();
    while !rest.is_empty() {
        if let Some(&(spelling, sign)) = OPERATORS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            rest = rest[spelling.len()..].trim_start();
            let follows_operand = runs.last().is_some_and(|run| !run.text.ends_with([' ', '(', '¬']));
            let is_decrement =
                rest.strip_prefix('-').is_some_and(|after| after.is_empty() || after.starts_with([',', ']', ')']));
            let is_unary =
                sign == " − " && (!follows_operand || is_decrement || runs.last().is_some_and(|it| it.text == "−"));
            runs.push(Run::upright(if is_unary { "−" } else { sign }));
        } else {
            let (token, after) = rest.split_at(token_length(rest));
            rest = after.trim_start();
            let run = token_run(token, rest);
            // Only keywords such as `forall (i : id_t)` and `imply` stand beside an operand with no operator between.
            let follows_word =
                runs.last().is_some_and(|last| last.text.ends_with(|it| is_part_of_word(it) || it == ')'));
            if follows_word && run.text.starts_with(|first: char| first.is_alphanumeric() || first == '¬') {
                runs.push(Run::upright(" "));
            }
            runs.push(run);
        }
    }
    runs
}

/// Sets a name, a keyword, a number or a bracket. `rest` is what follows it.
fn token_run(token: &str, rest: &str) -> Run {
    match token.to_ascii_lowercase().as_str() {
        "and" => Run::upright(" ∧ "),
        "or" => Run::upright(" ∨ "),
        "bitand" => Run::upright(" & "),
        "bitor" => Run::upright(" | "),
        "bitxor" => Run::upright(" ^ "),
        "not" => Run::upright("¬"),
        "true" | "false" => Run::upright(token),
        _ => {
            let is_name = token.starts_with(|first: char| first.is_alphabetic() || first == '_');
            let is_called = rest.starts_with('(');
            Run { text: token.to_owned(), is_variable: is_name && !is_called }
        }
    }
}

/// The length in bytes of the name, number or single sign that `text` starts with.
fn token_length(text: &str) -> usize {
    let Some(first) = text.chars().next() else { return 0 };
    if !is_part_of_word(first) {
        return first.len_utf8();
    }
    let mut previous = first;
    for (offset, character) in text.char_indices().skip(1) {
        let is_exponent_sign = first.is_ascii_digit() && matches!((previous, character), ('e' | 'E', '-' | '+'));
        if !is_part_of_word(character) && !is_exponent_sign {
            return offset;
        }
        previous = character;
    }
    text.len()
}

fn is_part_of_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.') || is_combining(character)
}
