//! Finds where the declarations and the clauses of `.pta` start and end, which is where parsing goes on after an error.
//!
//! Line breaks carry no meaning, so only keywords mark those places. A word is a keyword only where a keyword can
//! stand, so `location Final final` means what it says.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

use super::tree::Clause;
use crate::errors::error_at;
use crate::syntax::{Parser, RESERVED_WORDS, Term, TermKind, Token, TokenKind};
use crate::wording::{cited, suggestion};

const CLAUSE_KEYWORDS: [&str; 11] =
    ["initial", "final", "urgent", "committed", "invariant", "at", "on", "when", "do", "via", "slider"];

/// The words that start the declarations of a network. Anywhere else they are names.
const NETWORK_KEYWORDS: [&str; 4] = ["automaton", "channel", "target", "query"];

/// Tells whether a declaration starts at the next token, or an automaton's declarations end there.
pub fn starts_declaration(parser: &Parser<'_>) -> bool {
    starts_declaration_at(parser, 0)
}

/// Tells the same of the token that stands `distance` after the next.
pub fn starts_declaration_at(parser: &Parser<'_>, distance: usize) -> bool {
    let token = parser.ahead(distance);
    let next = parser.ahead(distance + 1);
    let may_start_term = next.is_name() || next.is_any(&["(", "!", "-"]) || next.kind == TokenKind::Number;
    parser.is_reserved(token)
        || token.is("}")
        || (parser.is_any_keyword(token, &RESERVED_WORDS) && next.is_name())
        || (parser.is_keyword(token, "description") && next.kind == TokenKind::Quoted)
        || (is_network_keyword(parser, token) && may_start_term)
}

/// Tells whether `token` is a word that may start a declaration of a network.
pub fn is_network_keyword(parser: &Parser<'_>, token: Token) -> bool {
    parser.is_any_keyword(token, &NETWORK_KEYWORDS)
}

/// Tells whether the next token is past the last clause of a location, of an edge's head or of a branch.
pub fn ends_all_clauses(parser: &Parser<'_>) -> bool {
    parser.is_at_end() || parser.peek().is_any(&["->", ";"]) || starts_declaration(parser)
}

/// Tells whether the next token is past the clause that is being read.
pub fn ends_clause(parser: &Parser<'_>) -> bool {
    parser.is_any_keyword(parser.peek(), &CLAUSE_KEYWORDS) || ends_all_clauses(parser)
}

/// Takes the closing `;` if there is one, and returns the span of the declaration that began at `start`.
pub fn finish_declaration(parser: &mut Parser<'_>, start: Span) -> Span {
    parser.eat(";");
    parser.span_from(start)
}

/// Makes the error for a token that continues nothing, and offers a keyword that it may be a misspelling of.
pub fn expected_keyword(parser: &Parser<'_>, what: &str) -> Box<Diagnostic> {
    let mut error = parser.expected(what);
    let token = parser.peek();
    if token.kind == TokenKind::Word {
        let is_only_misplaced = parser.is_any_keyword(token, &CLAUSE_KEYWORDS) || is_network_keyword(parser, token);
        let keywords = RESERVED_WORDS.into_iter().chain(CLAUSE_KEYWORDS).chain(NETWORK_KEYWORDS).chain(["broadcast"]);
        error.help = if is_only_misplaced { None } else { suggestion(&parser.text(token), keywords) };
    }
    error
}

/// Reads an expression that runs to the end of its clause. One that has an error becomes [`TermKind::Broken`].
pub fn clause_term(parser: &mut Parser<'_>) -> Term {
    term_until(parser, ends_clause)
}

/// Reads an expression that runs to where `ends` holds. One that has an error becomes [`TermKind::Broken`].
pub fn term_until(parser: &mut Parser<'_>, ends: impl Fn(&Parser<'_>) -> bool) -> Term {
    let start = parser.position();
    let first = parser.peek();
    let term = parser.recover(|parser| {
        // This would otherwise be read as a call of a function `at`.
        if parser.is_keyword(first, "at") && parser.ahead(1).is("(") {
            return Err(parser.expected("an expression"));
        }
        let term = parser.expression()?;
        if ends(parser) { Ok(term) } else { Err(expected_keyword(parser, "an operator or a keyword")) }
    });
    term.unwrap_or_else(|| {
        // The error may lie past a keyword that was taken for a name, as in `x <= at (0, 0)`.
        parser.rewind(start);
        parser.skip_until(ends);
        Term::leaf(TermKind::Broken, parser.span_from(first.span))
    })
}

/// Reads `low..high`, which may stand in square brackets as in PRISM.
pub fn range(parser: &mut Parser<'_>) -> Fallible<[Term; 2]> {
    let is_bracketed = parser.eat("[");
    let low = parser.arithmetic()?;
    parser.expect_with_help("..", "give a range, such as `0..4`")?;
    let high = parser.arithmetic()?;
    if is_bracketed {
        parser.expect("]")?;
    }
    Ok([low, high])
}

/// Reads with `read` the value of the clause whose keyword has just been taken, and puts the clause in its `slot`.
pub fn read_clause<T>(
    parser: &mut Parser<'_>,
    slot: &mut Option<Clause<T>>,
    read: impl FnOnce(&mut Parser<'_>) -> Fallible<T>,
) -> Fallible<()> {
    let keyword = parser.previous();
    let value_start = parser.peek().span;
    let value = read(parser)?;
    let clause = Clause { value, value_span: parser.span_from(value_start), span: parser.span_from(keyword.span) };
    set_once(parser, slot, clause, keyword);
    Ok(())
}

/// Puts `value` in `slot`. If that is filled already, it reports that `keyword` is written twice instead.
pub fn set_once<T>(parser: &mut Parser<'_>, slot: &mut Option<T>, value: T, keyword: Token) {
    if slot.is_none() {
        *slot = Some(value);
    } else {
        let message = format!("{} is written twice", cited(&parser.text(keyword)));
        parser.errors.push(error_at(Code::Syntax, message, parser.span_from(keyword.span)));
    }
}
