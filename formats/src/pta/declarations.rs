//! The parser of `.pta`: declarations, and how it finds its feet after an error.
//!
//! A word is a keyword only where a keyword can stand, so `location Final final` means what it says.

use super::tree::{Clause, Tree};
use crate::draft::{Constant, Domain, Slider, Variable};
use crate::syntax::{Kind, Parser, RESERVED, Term, TermKind, Type, cited, fault, suggestion};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

const CLAUSES: [&str; 10] = ["initial", "final", "urgent", "invariant", "at", "on", "when", "do", "via", "slider"];
const TYPES: [(&str, Type); 4] =
    [("int", Type::Integer), ("real", Type::Real), ("double", Type::Real), ("bool", Type::Bool)];

pub fn tree(parser: &mut Parser<'_>) -> Tree {
    let mut tree = Tree::default();
    while !parser.is_done() {
        let start = parser.at;
        if parser.recover(|parser| declaration(parser, &mut tree)).is_none() {
            parser.at = parser.at.max(start + 1);
            parser.skip_until(starts_declaration);
        }
    }
    tree.errors = std::mem::take(&mut parser.errors.0);
    tree
}

pub fn starts_declaration(parser: &Parser<'_>) -> bool {
    let (token, next) = (parser.peek(), parser.ahead(1));
    parser.is_reserved(token)
        || parser.is_any_keyword(token, &RESERVED) && next.is_name()
        || parser.is_keyword(token, "description") && next.kind == Kind::Quoted
}

/// Whether the clause in hand is over.
pub fn ends_clause(parser: &Parser<'_>) -> bool {
    let token = parser.peek();
    parser.is_done()
        || token.is("->")
        || token.is(";")
        || parser.is_any_keyword(token, &CLAUSES)
        || starts_declaration(parser)
}

/// Takes the closing `;`, if there is one, and gives the span of the declaration.
pub fn finish(parser: &mut Parser<'_>, start: Span) -> Span {
    parser.eat(";");
    parser.since(start)
}

/// The error for a token that continues nothing. `what` names the things that could stand there.
pub fn unexpected(parser: &Parser<'_>, what: &str) -> Box<loopfold_model::Diagnostic> {
    let mut error = parser.expected(what);
    if parser.peek().kind == Kind::Word {
        let word = parser.text(parser.peek());
        let is_keyword = CLAUSES.iter().any(|keyword| word.eq_ignore_ascii_case(keyword));
        error.help = suggestion(&word, RESERVED.into_iter().chain(CLAUSES)).filter(|_| !is_keyword);
    }
    error
}

/// An expression that runs to the end of its clause, or to a token that `also_ends` it. It survives its errors.
pub fn clause_term(parser: &mut Parser<'_>, also_ends: impl Fn(&Parser<'_>) -> bool) -> Term {
    let (start, first) = (parser.at, parser.peek().span);
    let ends = |parser: &Parser<'_>| ends_clause(parser) || also_ends(parser);
    let term = parser.recover(|parser| {
        if parser.is_keyword(parser.peek(), "at") && parser.ahead(1).is("(") {
            return Err(parser.expected("an expression"));
        }
        let term = parser.expression()?;
        if ends(parser) { Ok(term) } else { Err(unexpected(parser, "an operator or a keyword")) }
    });
    term.unwrap_or_else(|| {
        // The error may lie past a keyword that was taken for a name, as in `x <= at (0, 0)`.
        parser.at = start;
        parser.skip_until(ends);
        Term::leaf(TermKind::Broken, parser.since(first))
    })
}

/// Fills a clause that may be written once.
pub fn set_once<T>(parser: &mut Parser<'_>, slot: &mut Option<T>, value: T, start: Span) {
    if slot.is_none() {
        *slot = Some(value);
        return;
    }
    let keyword = parser.text(parser.tokens[parser.tokens.partition_point(|token| token.span.start < start.start)]);
    parser.errors.push(*fault(Code::Syntax, format!("{} is written twice", cited(&keyword)), parser.since(start)));
}

fn declaration(parser: &mut Parser<'_>, tree: &mut Tree) -> Fallible<()> {
    let start = parser.peek().span;
    if parser.eat_keyword("location") {
        tree.locations.push(super::automaton::location(parser, start)?);
    } else if parser.eat_keyword("edge") {
        tree.edges.push(super::automaton::edge(parser, start)?);
    } else if parser.eat_keyword("const") {
        tree.constants.push(constant(parser, start)?);
    } else if parser.eat_keyword("var") {
        tree.variables.push(variable(parser, start)?);
    } else if parser.eat_keyword("clock") {
        clocks(parser, &mut tree.variables, start)?;
    } else if parser.eat_keyword("pta") {
        // In `pta Clock clock x` the first word is the name; in `PTA CLOCK x` it is not.
        let is_keyword = starts_declaration(parser) && !parser.is_reserved(parser.ahead(1));
        let has_name = parser.peek().is_name() && !is_keyword && !parser.is_reserved(parser.peek());
        let value = has_name.then(|| parser.name("a name")).transpose()?;
        let header = Clause { value, span: finish(parser, start) };
        set_once(parser, &mut tree.header, header, start);
    } else if parser.eat_keyword("description") {
        let mut parts = Vec::new();
        while parser.peek().kind == Kind::Quoted {
            parts.push(parser.name("a text")?.text);
        }
        if parts.is_empty() {
            return Err(parser.expected("a text in double quotes"));
        }
        let description = Clause { value: parts.join(" "), span: finish(parser, start) };
        set_once(parser, &mut tree.description, description, start);
    } else if !parser.eat(";") {
        return Err(unexpected(parser, "`const`, `clock`, `var`, `location` or `edge`"));
    }
    Ok(())
}

fn eat_equals(parser: &mut Parser<'_>) -> bool {
    parser.eat("=") || parser.eat(":=")
}

fn type_name(parser: &mut Parser<'_>) -> Option<Type> {
    TYPES.into_iter().find_map(|(keyword, named)| parser.eat_keyword(keyword).then_some(named))
}

fn constant(parser: &mut Parser<'_>, start: Span) -> Fallible<Constant> {
    // `const int n` is how PRISM and UPPAAL write it.
    let has_two_words = parser.ahead(1).is_name() && !parser.is_reserved(parser.ahead(1));
    let mut declared_type = if has_two_words { type_name(parser) } else { None };
    let name = parser.name("the constant's name")?;
    if declared_type.is_none() && parser.eat(":") {
        declared_type = Some(type_name(parser).ok_or_else(|| parser.expected("`int`, `real` or `bool`"))?);
    }
    let value = eat_equals(parser).then(|| clause_term(parser, |_| false));
    let mut constant = Constant::new(name, declared_type, value);
    let keyword = parser.peek().span;
    if parser.eat_keyword("slider") {
        let [low, high] = range(parser)?;
        let step = parser.eat_keyword("step").then(|| parser.arithmetic()).transpose()?;
        constant.slider = Some(Slider { low, high, step, span: parser.since(keyword) });
    }
    constant.span = finish(parser, start);
    Ok(constant)
}

fn range(parser: &mut Parser<'_>) -> Fallible<[Term; 2]> {
    let is_bracketed = parser.eat("[");
    let low = parser.arithmetic()?;
    parser.expect("..").map_err(|error| error.with_help("give a range, such as `0..4`"))?;
    let high = parser.arithmetic()?;
    if is_bracketed {
        parser.expect("]")?;
    }
    Ok([low, high])
}

fn variable(parser: &mut Parser<'_>, start: Span) -> Fallible<Variable> {
    let name = parser.name("the variable's name")?;
    parser.expect(":").map_err(|error| error.with_help("write `var n : 0..4 = 0` or `var b : bool = false`"))?;
    let domain = if parser.eat_keyword("bool") { Domain::Bool } else { Domain::Range(range(parser)?.into()) };
    let initial = (eat_equals(parser) || parser.eat_keyword("init")).then(|| clause_term(parser, |_| false));
    Ok(Variable { name, domain, initial, span: finish(parser, start) })
}

fn clocks(parser: &mut Parser<'_>, variables: &mut Vec<Variable>, start: Span) -> Fallible<()> {
    let first = variables.len();
    while variables.len() == first || parser.eat(",") {
        let name = parser.name("the clock's name")?;
        let initial = eat_equals(parser).then(|| parser.arithmetic()).transpose()?;
        variables.push(Variable { name, domain: Domain::Clock, initial, span: parser.since(start) });
    }
    let span = finish(parser, start);
    variables[first..].iter_mut().for_each(|clock| clock.span = span);
    Ok(())
}
