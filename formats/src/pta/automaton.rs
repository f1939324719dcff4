//! The parser of `.pta`: locations and edges. An error in a clause costs only that clause.

use super::declarations::{clause_term, ends_clause, finish, set_once, starts_declaration, unexpected};
use super::tree::{Branch, Clause, Coordinates, Edge, Location};
use crate::draft::Update;
use crate::syntax::{Kind, Parser, Term, TermKind, fault};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

/// Reads clauses with `read`, which is given the span of the next token, until a branch or a declaration starts.
fn clauses(parser: &mut Parser<'_>, mut read: impl FnMut(&mut Parser<'_>, Span) -> Fallible<()>) {
    while !(parser.is_done() || parser.peek().is(";") || parser.peek().is("->") || starts_declaration(parser)) {
        let (start, first) = (parser.at, parser.peek().span);
        if parser.recover(|parser| read(parser, first)).is_none() {
            parser.at = parser.at.max(start + 1);
            parser.skip_until(ends_clause);
        }
    }
}

fn set_clause<T>(parser: &mut Parser<'_>, slot: &mut Option<Clause<T>>, value: T, start: Span) {
    set_once(parser, slot, Clause { value, span: parser.since(start) }, start);
}

pub fn location(parser: &mut Parser<'_>, start: Span) -> Fallible<Location> {
    let mut location = Location { name: parser.name("the location's name")?, ..Location::default() };
    clauses(parser, |parser, first| {
        if parser.eat_keyword("initial") {
            set_once(parser, &mut location.initial, first, first);
        } else if parser.eat_keyword("final") {
            set_once(parser, &mut location.r#final, first, first);
        } else if parser.eat_keyword("urgent") {
            set_once(parser, &mut location.urgent, first, first);
        } else if parser.eat_keyword("invariant") {
            let invariant = clause_term(parser, |_| false);
            set_clause(parser, &mut location.invariant, invariant, first);
        } else if parser.eat_keyword("at") {
            let position = coordinates(parser)?;
            set_clause(parser, &mut location.position, position, first);
        } else {
            return Err(unexpected(parser, "`initial`, `final`, `urgent`, `invariant` or `at`"));
        }
        Ok(())
    });
    location.span = finish(parser, start);
    Ok(location)
}

pub fn edge(parser: &mut Parser<'_>, start: Span) -> Fallible<Edge> {
    let mut edge = Edge { source: parser.name("the location that the edge leaves")?, ..Edge::default() };
    let known_errors = parser.errors.0.len();
    clauses(parser, |parser, first| {
        if parser.eat_keyword("on") {
            let action = parser.name("the action's name")?;
            set_clause(parser, &mut edge.action, action, first);
        } else if parser.eat_keyword("when") {
            let guard = clause_term(parser, |_| false);
            set_clause(parser, &mut edge.guard, guard, first);
        } else if parser.eat_keyword("at") {
            let branch_point = coordinates(parser)?;
            set_clause(parser, &mut edge.branch_point, branch_point, first);
        } else {
            return Err(unexpected(parser, "`on`, `when`, `at` or `->`"));
        }
        Ok(())
    });
    edge.head = parser.since(start);
    if !parser.peek().is("->") && parser.errors.0.len() == known_errors {
        let error = fault(Code::Syntax, "this edge leads nowhere", edge.head);
        parser.errors.push(error.with_help("add a branch: `->` and a location"));
    }
    while parser.peek().is("->") {
        match parser.recover(branch) {
            Some(branch) => edge.branches.push(branch),
            None => parser.skip_until(|parser| parser.peek().is("->") || starts_declaration(parser)),
        }
        // Some close each branch with a `;`.
        if parser.ahead(1).is("->") {
            parser.eat(";");
        }
    }
    edge.branches.shrink_to_fit();
    edge.span = finish(parser, start);
    Ok(edge)
}

fn branch(parser: &mut Parser<'_>) -> Fallible<Branch> {
    let arrow = parser.bump().span;
    let weight = weight(parser)?;
    let target = parser.name("the location that the branch enters")?;
    let mut branch = Branch { arrow, weight, target, ..Branch::default() };
    clauses(parser, |parser, first| {
        if parser.eat_keyword("do") {
            let updates = updates(parser);
            set_clause(parser, &mut branch.updates, updates, first);
        } else if parser.eat_keyword("via") {
            let mut bends = vec![coordinates(parser)?];
            while parser.eat(",") {
                bends.push(coordinates(parser)?);
            }
            set_clause(parser, &mut branch.bends, bends, first);
        } else if parser.is_any_keyword(parser.peek(), &["when", "on"]) {
            return Err(parser.expected("`do`, `via` or `->`").with_help("it belongs before the first `->`").into());
        } else {
            return Err(unexpected(parser, "`do`, `via` or `->`"));
        }
        Ok(())
    });
    branch.span = parser.since(arrow);
    Ok(branch)
}

fn weight(parser: &mut Parser<'_>) -> Fallible<Option<Clause<Term>>> {
    let (start, first, second) = (parser.at, parser.peek(), parser.ahead(1));
    let ends_branch =
        |parser: &Parser<'_>| parser.peek().is("->") || parser.peek().is(";") || starts_declaration(parser);
    let continues = !matches!(second.kind, Kind::Word | Kind::End) && !second.is("->") && !second.is(";")
        || parser.is_any_keyword(second, &["and", "or"])
        || parser.text(first) == "not"
            && !parser.is_any_keyword(second, &["do", "via"])
            && second.is_name()
            && !parser.is_reserved(second);
    if parser.is_done() || first.is("->") || parser.is_reserved(first) || first.is_name() && !continues {
        return Ok(None);
    }
    let term = parser.recover(|parser| {
        let term = parser.expression()?;
        parser.expect(":").map_err(|error| error.with_help("a branch is written `-> weight : Location`"))?;
        Ok(term)
    });
    let value = term.unwrap_or_else(|| {
        // The branch's last colon follows the weight. Without one, no weight was meant.
        let mut colon = None;
        parser.at = start;
        while !parser.is_done() && !ends_branch(parser) && !parser.is_keyword(parser.peek(), "do") {
            colon = if parser.bump().is(":") { Some(parser.at - 1) } else { colon };
        }
        parser.at = colon.unwrap_or(start);
        parser.skip_until(|parser| colon.is_some() || parser.peek().is_name() || ends_branch(parser));
        let broken = Term::leaf(TermKind::Broken, parser.since(first.span));
        parser.eat(":");
        broken
    });
    Ok((parser.at > start).then(|| Clause { value, span: parser.since(first.span) }))
}

fn updates(parser: &mut Parser<'_>) -> Vec<Update> {
    let mut updates = Vec::with_capacity(1);
    loop {
        let Some(update) = parser.recover(update) else {
            parser.skip_until(ends_clause);
            return updates;
        };
        updates.push(update);
        if !(parser.eat(",") || parser.eat("&&") || parser.eat_keyword("and")) {
            return updates;
        }
    }
}

fn update(parser: &mut Parser<'_>) -> Fallible<Update> {
    let name = parser.name("a clock or a variable to update")?;
    parser.eat("'");
    let is_plain_equals = parser.eat("=");
    if !is_plain_equals {
        parser.expect(":=")?;
    }
    let separates = |parser: &Parser<'_>| {
        let token = parser.peek();
        token.is(",") && parser.ahead(1).is_name()
            || (token.is("&&") || parser.is_keyword(token, "and")) && parser.starts_update(1)
    };
    let start = parser.at;
    let value = clause_term(parser, separates);
    // `a = true & b = false` could be one update or two.
    let has_equals = parser.tokens[start..parser.at].iter().any(|token| token.is("="));
    if is_plain_equals && has_equals && value.kind == TermKind::All {
        let error = fault(Code::Syntax, "this could be one update or several", parser.since(name.span));
        parser.errors.push(error.with_help("separate updates by commas, or compare with `==`"));
    }
    Ok(Update { span: parser.since(name.span), name, value, stage: 0 })
}

fn coordinates(parser: &mut Parser<'_>) -> Fallible<Coordinates> {
    let start = parser.peek().span;
    parser.expect("(")?;
    let x = coordinate(parser)?;
    parser.expect(",")?;
    let y = coordinate(parser)?;
    if parser.peek().is(",") {
        return Err(parser.expected("`)`").with_help("a position is two numbers, with no decimal comma").into());
    }
    parser.expect(")")?;
    Ok(Coordinates { point: (x, y), span: parser.since(start) })
}

fn coordinate(parser: &mut Parser<'_>) -> Fallible<f64> {
    let sign = if parser.eat("-") { -1.0 } else { 1.0 };
    let token = parser.peek();
    let size = parser.text(token).parse::<f64>().ok().filter(|size| token.kind == Kind::Number && *size <= 1e9);
    let size = size.ok_or_else(|| parser.expected("a number of pixels, up to 1e9"))?;
    parser.bump();
    Ok(sign * size)
}
