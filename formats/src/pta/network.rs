//! Parses what makes a `.pta` source a network: the head of an automaton, channels, the target and queries.
//!
//! Each function starts after its declaration's keyword, which is at `start`.

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;

use super::clauses::{clause_term, expected_keyword, finish_declaration, range, set_once, starts_declaration};
use super::tree::{Clause, Parameter};
use crate::draft::{Channel, Query};
use crate::syntax::{Name, Parser, Term, TokenKind};

/// The longer words of questions, which are marked as keywords for the editor.
const QUESTION_WORDS: &str = "Pmin Pmax Tmin Tmax Rmin Rmax min max sup inf deadlock not and or imply true false";

/// Reads `Name {` or `Name(i : 1..3) {`.
pub fn automaton_head(parser: &mut Parser<'_>) -> Fallible<(Name, Option<Parameter>)> {
    let name = parser.name("the automaton's name")?;
    let parameter = if parser.peek().is("(") { parser.recover(parameter) } else { None };
    if parameter.is_none() && !parser.errors.is_empty() {
        parser.skip_until(|parser| parser.peek().is("{") || starts_declaration(parser));
    }
    // Without its brace the automaton still takes the declarations that follow, which spares an error for each.
    parser.recover(|parser| parser.expect_with_help("{", "an automaton is written `automaton Name { … }`"));
    Ok((name, parameter))
}

fn parameter(parser: &mut Parser<'_>) -> Fallible<Parameter> {
    const HELP: &str = "an automaton has one parameter, as in `automaton Station(i : 1..3)`";
    let start = parser.advance().span;
    let name = parser.name("the parameter's name")?;
    parser.expect_with_help(":", HELP)?;
    let range = range(parser)?;
    parser.expect_with_help(")", HELP)?;
    Ok(Parameter { name, range, span: parser.span_from(start) })
}

/// Reads `a, b urgent broadcast`.
pub fn channels(parser: &mut Parser<'_>, start: Span) -> Fallible<Vec<Channel>> {
    let names = parser.separated(",", |parser| parser.name("the channel's name"))?;
    let mut broadcast = None;
    let mut urgent = None;
    while !parser.is_at_end() && !parser.peek().is(";") && !starts_declaration(parser) {
        let keyword = parser.peek();
        if parser.eat_keyword("broadcast") {
            set_once(parser, &mut broadcast, (), keyword);
        } else if parser.eat_keyword("urgent") {
            set_once(parser, &mut urgent, (), keyword);
        } else {
            return Err(expected_keyword(parser, "`broadcast` or `urgent`"));
        }
    }
    let span = finish_declaration(parser, start);
    let channel = |name| Channel { name, is_broadcast: broadcast.is_some(), is_urgent: urgent.is_some(), span };
    Ok(names.into_iter().map(channel).collect())
}

/// Reads the condition under which a run ends.
pub fn target(parser: &mut Parser<'_>, start: Span) -> Clause<Term> {
    let value = clause_term(parser);
    Clause { value_span: value.span, value, span: finish_declaration(parser, start) }
}

/// Passes over `"name" : question`, and returns its place. It is not parsed, so that a faulty one stops nothing else.
///
/// A bracket that is never closed runs on over the queries that follow, so there may be several.
pub fn queries(parser: &mut Parser<'_>, mut start: Span) -> Vec<Query> {
    let mut queries = Vec::new();
    let place = |parser: &Parser<'_>, keyword: Span| {
        let span = parser.span_from(keyword);
        Query { text: Span::new(keyword.end, span.end), span }
    };
    if parser.peek().kind == TokenKind::Quoted && parser.ahead(1).is(":") {
        parser.advance();
    }
    // Within brackets, a word such as `target` is a name of the question's.
    let mut depth = 0usize;
    while !parser.is_at_end() && !parser.is_reserved(parser.peek()) && (depth > 0 || !starts_outer_declaration(parser))
    {
        let token = parser.peek();
        if parser.is_keyword(token, "query")
            && starts_declaration(parser)
            && parser.gap_before(0).contains(['\n', '\r'])
        {
            queries.push(place(parser, std::mem::replace(&mut start, token.span)));
            parser.advance_as_keyword();
        } else if is_word_of_questions(parser) {
            parser.advance_as_keyword();
        } else {
            parser.advance();
        }
        if token.is_any(&["(", "[", "{"]) {
            depth += 1;
        } else if token.is_any(&[")", "]", "}"]) {
            depth = depth.saturating_sub(1);
        }
    }
    queries.push(place(parser, start));
    queries
}

/// Tells whether the next token is best coloured as a keyword. Such a word may also be a name in the model.
fn is_word_of_questions(parser: &Parser<'_>) -> bool {
    let previous = parser.previous();
    let next = parser.ahead(1);
    let is_keyword_here = match &*parser.text(parser.peek()) {
        "F" | "G" => previous.is_any(&["[", "("]),
        "U" => !next.is("]"),
        "A" | "E" | "P" | "R" | "T" => (previous.is(":") || parser.is_keyword(previous, "query")) && !next.is("-"),
        word => QUESTION_WORDS.split(' ').any(|known| known == word),
    };
    is_keyword_here && !next.is(".")
}

fn starts_outer_declaration(parser: &Parser<'_>) -> bool {
    starts_declaration(parser) && !parser.peek().is("}")
}
