//! Tells what kind of question starts at a token, by looking a few tokens ahead.
//!
//! `P`, `A` and `sup` may be names in a model too, so a word starts a question only with what follows it. These words
//! are keywords only in exactly this case, even where the conditions are in `.pta`.

use loopfold_model::Objective;
use loopfold_model::expr::Comparison;

use crate::stated::Modality;
use crate::syntax::{Parser, Token, TokenKind};

/// The words that ask for a number: a letter for what is measured, and perhaps an objective.
pub const OPERATORS: [&str; 9] = ["Pmax", "Pmin", "P", "Tmax", "Tmin", "T", "Rmax", "Rmin", "R"];

/// The most tokens that are searched for the `[` after the bound of `P>=bound`.
const MAX_BOUND_TOKENS: usize = 16;

/// Returns the one of these `words` that stands `distance` tokens after the next.
pub fn word_at<'w>(parser: &Parser<'_>, distance: usize, words: &[&'w str]) -> Option<&'w str> {
    let token = parser.ahead(distance);
    if !matches!(token.kind, TokenKind::Word | TokenKind::Keyword) {
        return None;
    }
    let text = parser.text(token);
    words.iter().copied().find(|word| *word == text)
}

/// Takes the next token if it is one of the `words`.
pub fn eat_word<'w>(parser: &mut Parser<'_>, words: &[&'w str]) -> Option<&'w str> {
    let word = word_at(parser, 0, words)?;
    parser.advance();
    Some(word)
}

/// Tells whether `"name" :` stands there.
pub fn is_name_at(parser: &Parser<'_>, distance: usize) -> bool {
    parser.ahead(distance).kind == TokenKind::Quoted && parser.ahead(distance + 1).is(":")
}

/// Tells whether `=?` stands there.
pub fn asks_for_value_at(parser: &Parser<'_>, distance: usize) -> bool {
    parser.ahead(distance).is("=") && parser.ahead(distance + 1).is("?")
}

/// Returns the meaning of the `E<>`, `A[]`, `E[]` or `A<>` that stands there. Each is three tokens.
pub fn modality_at(parser: &Parser<'_>, distance: usize) -> Option<Modality> {
    let is_for_all = word_at(parser, distance, &["A", "E"])? == "A";
    let opening = parser.ahead(distance + 1);
    let closing = parser.ahead(distance + 2);
    if opening.is("[") && closing.is("]") {
        Some(if is_for_all { Modality::Invariantly } else { Modality::PotentiallyAlways })
    } else if is_diamond(opening, closing) {
        Some(if is_for_all { Modality::Eventually } else { Modality::Possibly })
    } else {
        None
    }
}

/// Tells whether these two tokens are `<>`.
pub fn is_diamond(opening: Token, closing: Token) -> bool {
    opening.kind == TokenKind::Compare(Comparison::Less) && closing.kind == TokenKind::Compare(Comparison::Greater)
}

/// Returns the objective of the `sup` or the `inf` that starts a question there.
pub fn bound_at(parser: &Parser<'_>, distance: usize) -> Option<Objective> {
    let word = word_at(parser, distance, &["sup", "inf"])?;
    let objective = if word == "sup" { Objective::Max } else { Objective::Min };
    parser.ahead(distance + 1).is_any(&["{", ":"]).then_some(objective)
}

/// Tells whether one of PRISM's operators plainly stands there, as in `Pmax=?`, `R{` or `P>=0.9 [`.
pub fn is_operator_at(parser: &Parser<'_>, distance: usize) -> bool {
    if word_at(parser, distance, &OPERATORS).or(word_at(parser, distance, &["S"])).is_none() {
        return false;
    }
    let next = parser.ahead(distance + 1);
    let has_objective = word_at(parser, distance + 1, &["min", "max"]).is_some();
    if next.is("{") || has_objective || asks_for_value_at(parser, distance + 1) {
        return true;
    }
    let is_of_bound = |token: &Token| {
        matches!(token.kind, TokenKind::Number | TokenKind::Word) || token.is_any(&["+", "-", "*", "/", "(", ")"])
    };
    let after_bound = (2..MAX_BOUND_TOKENS).find(|offset| !is_of_bound(&parser.ahead(distance + offset)));
    // In `T > a[i]` the bracket holds an index, which is shorter than any path.
    let opens_path = |offset| parser.ahead(distance + offset).is("[") && !parser.ahead(distance + offset + 2).is("]");
    matches!(next.kind, TokenKind::Compare(_)) && after_bound.is_some_and(opens_path)
}

/// Returns the tokens from the next to the last, each with its distance.
pub fn remaining<'p>(parser: &'p Parser<'_>) -> impl Iterator<Item = (usize, Token)> + 'p {
    (0..).map(|distance| (distance, parser.ahead(distance))).take_while(|(_, token)| token.kind != TokenKind::End)
}

/// Returns by how much `token` changes the number of open brackets.
pub fn depth_change(token: Token) -> isize {
    isize::from(token.is_any(&["(", "[", "{"])) - isize::from(token.is_any(&[")", "]", "}"]))
}

/// Returns the distance of the bracket that closes the one at `distance`.
pub fn closing_bracket(parser: &Parser<'_>, distance: usize) -> Option<usize> {
    let mut depth = 0;
    for (at, token) in remaining(parser).skip(distance) {
        depth += depth_change(token);
        if depth <= 0 {
            return (at > distance).then_some(at);
        }
    }
    None
}
