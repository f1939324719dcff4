//! Parses the locations and the edges of `.pta`.
//!
//! Each function starts after its declaration's keyword. An error in a clause costs only that clause, so a location or
//! an edge that is half typed still reaches the tree.

use loopfold_model::automaton::Point;
use loopfold_model::channel::Direction;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

use super::clauses::{
    clause_term, ends_all_clauses, ends_clause, expected_keyword, finish_declaration, read_clause, set_once,
    starts_declaration, term_until,
};
use super::tree::{Branch, Clause, Edge, Location};
use crate::draft::{Action, MAX_COORDINATE, Update};
use crate::errors::error_with_help;
use crate::syntax::{Parser, Term, TermKind, TokenKind};

/// Reads a location whose keyword is at `start`.
pub fn location(parser: &mut Parser<'_>, start: Span) -> Fallible<Location> {
    let mut location = Location { name: parser.name("the location's name")?, ..Location::default() };
    while !ends_all_clauses(parser) {
        parser.read_or_skip(|parser| location_clause(parser, &mut location), ends_clause);
    }
    location.span = finish_declaration(parser, start);
    Ok(location)
}

fn location_clause(parser: &mut Parser<'_>, location: &mut Location) -> Fallible<()> {
    let keyword = parser.peek();
    if parser.eat_keyword("initial") {
        set_once(parser, &mut location.is_initial, keyword.span, keyword);
    } else if parser.eat_keyword("final") {
        set_once(parser, &mut location.is_final, keyword.span, keyword);
    } else if parser.eat_keyword("urgent") {
        set_once(parser, &mut location.is_urgent, keyword.span, keyword);
    } else if parser.eat_keyword("committed") {
        set_once(parser, &mut location.is_committed, keyword.span, keyword);
    } else if parser.eat_keyword("invariant") {
        read_clause(parser, &mut location.invariant, |parser| Ok(clause_term(parser)))?;
    } else if parser.eat_keyword("at") {
        read_clause(parser, &mut location.position, point)?;
    } else {
        return Err(expected_keyword(parser, "`initial`, `final`, `urgent`, `committed`, `invariant` or `at`"));
    }
    Ok(())
}

/// Reads an edge whose keyword is at `start`.
pub fn edge(parser: &mut Parser<'_>, start: Span) -> Fallible<Edge> {
    let mut edge = Edge { source: parser.name("the location that the edge leaves")?, ..Edge::default() };
    let earlier_errors = parser.errors.len();
    while !ends_all_clauses(parser) {
        parser.read_or_skip(|parser| edge_clause(parser, &mut edge), ends_clause);
    }
    // After an error, the branches may have been skipped rather than left out.
    if !parser.peek().is("->") && parser.errors.len() == earlier_errors {
        let help = "add a branch: `->` and a location";
        parser.errors.push(error_with_help(Code::Syntax, "this edge leads nowhere", parser.span_from(start), help));
    }
    while parser.peek().is("->") {
        match parser.recover(branch) {
            Some(branch) => edge.branches.push(branch),
            None => parser.skip_until(|parser| parser.peek().is("->") || starts_declaration(parser)),
        }
        // Some people close each branch with a `;`.
        if parser.ahead(1).is("->") {
            parser.eat(";");
        }
    }
    // A source may have a million edges, and most have one branch where a vector makes room for four.
    edge.branches.shrink_to_fit();
    edge.span = finish_declaration(parser, start);
    Ok(edge)
}

fn edge_clause(parser: &mut Parser<'_>, edge: &mut Edge) -> Fallible<()> {
    if parser.eat_keyword("on") {
        read_clause(parser, &mut edge.action, action)
    } else if parser.eat_keyword("when") {
        read_clause(parser, &mut edge.guard, |parser| Ok(clause_term(parser)))
    } else if parser.eat_keyword("at") {
        read_clause(parser, &mut edge.branch_point, point)
    } else {
        Err(expected_keyword(parser, "`on`, `when`, `at` or `->`"))
    }
}

/// Reads `name`, `name!` or `name[index]?`.
fn action(parser: &mut Parser<'_>) -> Fallible<Box<Action>> {
    let name = parser.name("the action's name")?;
    let mut index = None;
    if parser.eat("[") {
        index = Some(parser.expression()?);
        parser.expect("]")?;
    }
    let direction = [Direction::Send, Direction::Receive].into_iter().find(|direction| parser.eat(direction.symbol()));
    if index.is_some() && direction.is_none() {
        return Err(parser.expected("`!` or `?`").with_help("only a channel has an index").into());
    }
    Ok(Action { name, index, direction }.into())
}

/// Reads a branch, from its arrow on.
fn branch(parser: &mut Parser<'_>) -> Fallible<Branch> {
    let arrow = parser.advance().span;
    let weight = if starts_weight(parser) { weight(parser) } else { None };
    let target = parser.name("the location that the branch enters")?;
    let mut branch = Branch { weight, target, ..Branch::default() };
    while !ends_all_clauses(parser) {
        parser.read_or_skip(|parser| branch_clause(parser, &mut branch), ends_clause);
    }
    branch.span = parser.span_from(arrow);
    Ok(branch)
}

fn branch_clause(parser: &mut Parser<'_>, branch: &mut Branch) -> Fallible<()> {
    const EXPECTED: &str = "`do`, `via` or `->`";
    if parser.eat_keyword("do") {
        read_clause(parser, &mut branch.updates, |parser| Ok(updates(parser)))
    } else if parser.eat_keyword("via") {
        read_clause(parser, &mut branch.bends, |parser| parser.separated(",", point))
    } else if parser.is_any_keyword(parser.peek(), &["when", "on"]) {
        Err(parser.expected(EXPECTED).with_help("it belongs before the first `->`").into())
    } else {
        Err(expected_keyword(parser, EXPECTED))
    }
}

/// Tells whether a weight follows the arrow that has just been taken.
///
/// A name there may be the target, as in `-> p`, or may start a weight, as in `-> p : A`. The token after it decides.
fn starts_weight(parser: &Parser<'_>) -> bool {
    let first = parser.peek();
    let second = parser.ahead(1);
    if parser.is_at_end() || first.is_any(&["->", "}"]) || parser.is_reserved(first) {
        return false;
    }
    if !first.is_name() {
        return true;
    }
    let may_follow_target = matches!(second.kind, TokenKind::Word | TokenKind::End) || second.is_any(&["->", ";", "}"]);
    // These words continue an expression, where any other starts a clause or a declaration.
    let is_junction = parser.is_any_keyword(second, &["and", "or"]);
    let is_negation = parser.text(first) == "not"
        && second.is_name()
        && !parser.is_any_keyword(second, &["do", "via"])
        && !parser.is_reserved(second);
    !may_follow_target || is_junction || is_negation
}

/// Reads a weight and its colon. After an error there is none if the branch's target comes first after all.
fn weight(parser: &mut Parser<'_>) -> Option<Clause<Term>> {
    let start = parser.position();
    let first = parser.peek().span;
    let term = parser.recover(|parser| {
        let term = parser.expression()?;
        parser.expect_with_help(":", "a branch is written `-> weight : Location`")?;
        Ok(term)
    });
    let value = term.unwrap_or_else(|| {
        parser.rewind(start);
        skip_broken_weight(parser);
        let broken = Term::leaf(TermKind::Broken, parser.span_from(first));
        parser.eat(":");
        broken
    });
    if parser.position() == start {
        return None;
    }
    Some(Clause { value_span: value.span, value, span: parser.span_from(first) })
}

/// Skips to the last colon of the branch, which ends its weight. Without one, skips to the name of its target.
fn skip_broken_weight(parser: &mut Parser<'_>) {
    let start = parser.position();
    let mut last_colon = None;
    while !ends_all_clauses(parser) && !parser.is_keyword(parser.peek(), "do") {
        if parser.peek().is(":") {
            last_colon = Some(parser.position());
        }
        parser.advance();
    }
    parser.rewind(last_colon.unwrap_or(start));
    if last_colon.is_none() {
        parser.skip_until(|parser| parser.peek().is_name() || ends_all_clauses(parser));
    }
}

/// Reads the updates after `do`, as far as they can be read.
fn updates(parser: &mut Parser<'_>) -> Vec<Update> {
    let mut updates = Vec::with_capacity(1);
    loop {
        let Some(update) = parser.recover(update) else {
            parser.skip_until(ends_clause);
            return updates;
        };
        updates.push(update);
        let has_more = parser.eat(",") || parser.eat("&&") || parser.eat_keyword("and");
        if !has_more {
            return updates;
        }
    }
}

/// Reads `name := value`, or one of its other spellings: `name = value` and `name' = value`.
fn update(parser: &mut Parser<'_>) -> Fallible<Update> {
    let name = parser.qualified_name("a clock or a variable to update")?;
    parser.eat("'");
    let is_plain_equals = parser.eat("=");
    if !is_plain_equals {
        parser.expect(":=")?;
    }
    let value_start = parser.position();
    let value = term_until(parser, |parser| ends_clause(parser) || separates_updates(parser));
    let span = parser.span_from(name.span);

    // `a = true & b = false` could be one update or two.
    let value_has_equals = parser.tokens_since(value_start).iter().any(|token| token.is("="));
    if is_plain_equals && value_has_equals && value.kind == TermKind::All {
        let help = "separate updates by commas, or compare with `==`";
        parser.errors.push(error_with_help(Code::Syntax, "this could be one update or several", span, help));
    }
    Ok(Update { name, value, stage: 0, span })
}

fn separates_updates(parser: &Parser<'_>) -> bool {
    let token = parser.peek();
    if token.is(",") {
        return parser.ahead(1).is_name();
    }
    (token.is("&&") || parser.is_keyword(token, "and")) && parser.starts_update(1)
}

/// Reads `(x, y)`.
fn point(parser: &mut Parser<'_>) -> Fallible<Point> {
    parser.expect("(")?;
    let x = coordinate(parser)?;
    parser.expect(",")?;
    let y = coordinate(parser)?;
    if parser.peek().is(",") {
        return Err(parser.expected("`)`").with_help("a position is two numbers, with no decimal comma").into());
    }
    parser.expect(")")?;
    Ok((x, y))
}

fn coordinate(parser: &mut Parser<'_>) -> Fallible<f64> {
    let sign = if parser.eat("-") { -1.0 } else { 1.0 };
    let token = parser.peek();
    match parser.text(token).parse::<f64>() {
        Ok(size) if token.kind == TokenKind::Number && size <= MAX_COORDINATE => {
            parser.advance();
            Ok(sign * size)
        }
        _ => Err(parser.expected("a number of pixels, up to 1e9")),
    }
}
