//! Cuts a file of questions into its statements, before any of them is parsed.
//!
//! A statement ends at a `;` or with its line. It runs on after a backslash, as in UPPAAL, and where it is plainly not
//! finished, as in PRISM. Even then it stops before a line that starts another, so a missing bracket costs one question.

use loopfold_model::Span;

use super::heads::{bound_at, depth_change, is_name_at, is_operator_at, modality_at, remaining, word_at};
use crate::format::Format;
use crate::syntax::{MappedText, Parser, Token, TokenKind};

/// The words that start a definition.
pub const DEFINITIONS: [&str; 3] = ["const", "formula", "label"];
/// The words that start a question before a bracket or a colon, whether or not it is answered.
const OTHER_HEADS: [&str; 7] = ["filter", "multi", "Pr", "simulate", "control", "bounds", "saveStrategy"];
/// The words that need an operand on both sides.
const INFIX_WORDS: [&str; 3] = ["and", "or", "imply"];

/// Returns the spans of the statements in `text`, each with its closing `;`.
pub fn statements(text: &MappedText) -> Vec<Span> {
    let mut parser = Parser::of_question(text, 0, Format::Prism);
    let mut spans = Vec::new();
    while !parser.is_at_end() {
        if !parser.eat(";") {
            spans.push(statement(&mut parser));
        }
    }
    spans
}

fn statement(parser: &mut Parser<'_>) -> Span {
    let start = parser.peek().span;
    if is_name_at(parser, 0) {
        parser.advance();
        parser.advance();
        if is_name_at(parser, 0) {
            return parser.span_from(start);
        }
    }
    let holds_questions = word_at(parser, 0, &["filter", "multi"]).is_some();
    let is_definition = word_at(parser, 0, &DEFINITIONS).is_some();
    let mut depth = 0;
    loop {
        let token = parser.advance();
        depth += depth_change(token);
        let is_over = if parser.is_at_end() {
            true
        } else if token.is(";") {
            // UPPAAL's `E[<=10; 100]` has one within its brackets.
            depth <= 0 || starts_statement(parser)
        } else if starts_line(parser, 0) {
            let awaits_question = holds_questions && depth > 0 && token.is_any(&["(", ","]);
            let runs_on = depth > 0 || is_unfinished(parser, token) || continues(parser, is_definition);
            !awaits_question && (!runs_on || starts_statement(parser))
        } else {
            false
        };
        if is_over {
            return parser.span_from(start);
        }
    }
}

/// Tells whether the token at `distance` is the first of a line that no backslash joins to the one before.
fn starts_line(parser: &Parser<'_>, distance: usize) -> bool {
    let gap = parser.gap_before(distance);
    let Some(last_break) = gap.rfind(['\n', '\r']) else { return false };
    let is_joined = |line: &str| line.trim_end().ends_with('\\') && !line.contains("//");
    let ended_lines = gap[..=last_break].replace("\r\n", "\n");
    !ended_lines.split_terminator(['\n', '\r']).all(is_joined)
}

/// Tells whether a statement cannot end in `last`.
fn is_unfinished(parser: &Parser<'_>, last: Token) -> bool {
    let is_operator = matches!(last.kind, TokenKind::Symbol(_) | TokenKind::Compare(_)) && depth_change(last) >= 0;
    is_operator || parser.is_any_keyword(last, &INFIX_WORDS) || parser.is_keyword(last, "not")
}

/// Tells whether the next token carries on the line before it.
///
/// A definition must go on to its `;`. A question may be over, so a rule such as `== Safety ==` is no part of it.
fn continues(parser: &Parser<'_>, is_definition: bool) -> bool {
    let next = parser.peek();
    let is_operator = matches!(next.kind, TokenKind::Symbol(_) | TokenKind::Compare(_));
    (is_definition && is_operator && !next.is_any(&["(", "!"]))
        || next.is_any(&["&&", "||", "=>", "-->", "[", ";"])
        || parser.is_any_keyword(next, &INFIX_WORDS)
}

/// Tells whether a statement plainly starts at the next token.
fn starts_statement(parser: &Parser<'_>) -> bool {
    let next = parser.ahead(1);
    let rest_of_line = remaining(parser).skip(1);
    let mut rest_of_line = rest_of_line.take_while(|&(at, token)| !starts_line(parser, at) && !token.is(";"));
    is_name_at(parser, 0)
        || is_operator_at(parser, 0)
        || modality_at(parser, 0).is_some()
        || bound_at(parser, 0).is_some()
        || (word_at(parser, 0, &DEFINITIONS).is_some() && next.is_name())
        || (word_at(parser, 0, &OTHER_HEADS).is_some() && next.is_any(&["(", "[", "{", ":"]))
        || rest_of_line.any(|(_, token)| token.is("-->"))
}
