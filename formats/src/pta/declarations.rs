//! Parses a `.pta` source into its syntax tree, declaration by declaration.
//!
//! It never fails. After an error it goes on at the next declaration, so the tree holds all that can be made out, along
//! with the errors.

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

use super::automaton::{edge, location};
use super::clauses::{
    clause_term, expected_keyword, finish_declaration, is_network_keyword, range, set_once, starts_declaration,
    starts_declaration_at,
};
use super::network;
use super::tree::{Automaton, Block, Clause, Tree};
use crate::draft::{Constant, Domain, Slider, Variable};
use crate::errors::error_with_help;
use crate::format::Format;
use crate::syntax::{Name, Parser, Token, TokenKind, Type};

/// What the locations and edges outside any block are called, if the model has no name and other automata.
const MAIN: &str = "Main";

const TYPE_KEYWORDS: [(&str, Type); 4] =
    [("int", Type::Integer), ("real", Type::Real), ("double", Type::Real), ("bool", Type::Bool)];

/// Returns the syntax tree of `source`, as far as it can be made out.
pub fn parse(source: &str) -> Tree {
    tree(&mut Parser::new(source, Format::Pta))
}

/// Returns the tokens of `source` without its comments, with the keywords marked.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut parser = Parser::new(source, Format::Pta);
    tree(&mut parser);
    parser.into_tokens()
}

fn tree(parser: &mut Parser<'_>) -> Tree {
    let mut tree = Tree {
        header: None,
        description: None,
        constants: Vec::new(),
        variables: Vec::new(),
        channels: Vec::new(),
        target: None,
        queries: Vec::new(),
        automata: IndexVec::new(),
        blocks: IndexVec::new(),
        errors: Vec::new(),
    };
    let mut outer = Automaton::default();
    while !parser.is_at_end() {
        parser.read_or_skip(|parser| declaration(parser, &mut tree, &mut outer), starts_declaration);
    }
    add_outer_automaton(&mut tree, outer);
    tree.errors = std::mem::take(&mut parser.errors).into_vec();
    tree
}

/// Puts the automaton that is written outside any block among the others, unless it is empty and there are others.
fn add_outer_automaton(tree: &mut Tree, mut outer: Automaton) {
    let first = outer.locations.first().map(|location| location.span).or(outer.edges.first().map(|edge| edge.span));
    if first.is_none() && !tree.automata.is_empty() {
        return;
    }
    outer.name = match tree.name() {
        Some(name) => name.clone(),
        None if tree.automata.is_empty() => Name::default(),
        None => Name { text: MAIN.into(), span: Span::NOWHERE },
    };
    let position = tree.blocks.iter().flatten().take_while(|block| Some(block.span) < first).count();
    tree.automata.raw.insert(position, outer);
    tree.blocks.raw.insert(position, None);
}

/// Reads one declaration outside any block. A location or an edge goes to `outer`, and anything else to `tree`.
fn declaration(parser: &mut Parser<'_>, tree: &mut Tree, outer: &mut Automaton) -> Fallible<()> {
    let keyword = parser.peek();
    let start = keyword.span;
    if parser.eat_keyword("pta") {
        let header = header(parser, start)?;
        set_once(parser, &mut tree.header, header, keyword);
    } else if parser.eat_keyword("description") {
        let description = description(parser, start)?;
        set_once(parser, &mut tree.description, description, keyword);
    } else if parser.eat_keyword("automaton") {
        let (automaton, block) = block(parser, start)?;
        tree.automata.push(automaton);
        tree.blocks.push(Some(block));
    } else if parser.eat_keyword("channel") {
        tree.channels.extend(network::channels(parser, start)?);
    } else if parser.eat_keyword("target") {
        let target = network::target(parser, start);
        set_once(parser, &mut tree.target, target, keyword);
    } else if parser.eat_keyword("query") {
        tree.queries.extend(network::queries(parser, start));
    } else {
        own_declaration(parser, outer, &mut tree.constants, &mut tree.variables)?;
    }
    Ok(())
}

/// Reads one of the declarations that may also stand in a block.
fn own_declaration(
    parser: &mut Parser<'_>,
    automaton: &mut Automaton,
    constants: &mut Vec<Constant>,
    variables: &mut Vec<Variable>,
) -> Fallible<()> {
    let start = parser.peek().span;
    if parser.eat_keyword("location") {
        automaton.locations.push(location(parser, start)?);
    } else if parser.eat_keyword("edge") {
        automaton.edges.push(edge(parser, start)?);
    } else if parser.eat_keyword("const") {
        constants.push(constant(parser, start)?);
    } else if parser.eat_keyword("var") {
        variables.push(variable(parser, start)?);
    } else if parser.eat_keyword("clock") {
        clocks(parser, start, variables)?;
    } else if !parser.eat(";") {
        return Err(expected_keyword(parser, "`const`, `clock`, `var`, `location` or `edge`"));
    }
    Ok(())
}

// Each function below reads the rest of a declaration whose keyword is at `start`.

fn block(parser: &mut Parser<'_>, start: Span) -> Fallible<(Automaton, Block)> {
    let (name, parameter) = network::automaton_head(parser)?;
    let head = parser.span_from(start);
    let mut automaton = Automaton { name, ..Automaton::default() };
    let mut block = Block { parameter, ..Block::default() };
    let is_outer_declaration = |parser: &Parser<'_>| {
        let word = parser.peek();
        is_network_keyword(parser, word) || parser.is_any_keyword(word, &["pta", "description"])
    };
    while !parser.is_at_end() && !parser.peek().is("}") && !is_outer_declaration(parser) {
        let read = |parser: &mut Parser<'_>| {
            own_declaration(parser, &mut automaton, &mut block.constants, &mut block.variables)
        };
        parser.read_or_skip(read, starts_declaration);
    }
    block.body = Span::new(head.end, parser.span_from(start).end);
    if parser.eat("}") {
        block.body.end = parser.previous().span.start;
    } else {
        let help = "`channel`, `target` and other automata stand outside its braces";
        parser.errors.push(error_with_help(Code::Syntax, "this automaton is not closed by `}`", head, help));
    }
    block.span = finish_declaration(parser, start);
    Ok((automaton, block))
}

fn header(parser: &mut Parser<'_>, start: Span) -> Fallible<Clause<Option<Name>>> {
    let next = parser.peek();
    // In `pta Clock clock x` the second word is the model's name. In `PTA CLOCK x` it starts a declaration.
    let is_followed_by_declaration = if is_network_keyword(parser, next) {
        starts_declaration_at(parser, 1)
    } else {
        parser.is_reserved(parser.ahead(1))
    };
    let is_keyword = parser.is_reserved(next) || (starts_declaration(parser) && !is_followed_by_declaration);
    let name = if next.is_name() && !is_keyword { Some(parser.name("a name")?) } else { None };
    Ok(Clause { value: name, value_span: parser.span_from(next.span), span: finish_declaration(parser, start) })
}

fn description(parser: &mut Parser<'_>, start: Span) -> Fallible<Clause<String>> {
    let first = parser.peek().span;
    let mut parts = Vec::new();
    while parser.peek().kind == TokenKind::Quoted {
        parts.push(parser.name("a text")?.text);
    }
    if parts.is_empty() {
        return Err(parser.expected("a text in double quotes"));
    }
    Ok(Clause { value: parts.join(" "), value_span: parser.span_from(first), span: finish_declaration(parser, start) })
}

fn constant(parser: &mut Parser<'_>, start: Span) -> Fallible<Constant> {
    // `const int n` is how PRISM and UPPAAL write it.
    let has_two_words = parser.ahead(1).is_name() && !parser.is_reserved(parser.ahead(1));
    let mut declared_type = if has_two_words { parser.eat_keyword_of(&TYPE_KEYWORDS) } else { None };
    let name = parser.name("the constant's name")?;
    if declared_type.is_none() && parser.eat(":") {
        let stated = parser.eat_keyword_of(&TYPE_KEYWORDS);
        declared_type = Some(stated.ok_or_else(|| parser.expected("`int`, `real` or `bool`"))?);
    }
    let value = if eat_equals(parser) { Some(clause_term(parser)) } else { None };
    let slider = slider(parser)?;
    Ok(Constant { slider, span: finish_declaration(parser, start), ..Constant::new(name, declared_type, value) })
}

fn variable(parser: &mut Parser<'_>, start: Span) -> Fallible<Variable> {
    let name = parser.name("the variable's name")?;
    parser.expect_with_help(":", "write `var n : 0..4 = 0` or `var b : bool = false`")?;
    let domain = if parser.eat_keyword("bool") { Domain::Bool } else { Domain::Range(range(parser)?.into()) };
    let has_initial = eat_equals(parser) || parser.eat_keyword("init");
    let initial = if has_initial { Some(clause_term(parser)) } else { None };
    Ok(Variable { name, domain, initial, span: finish_declaration(parser, start) })
}

/// Adds each clock to `variables` as soon as it is read, so that an error later in the list does not lose it.
fn clocks(parser: &mut Parser<'_>, start: Span, variables: &mut Vec<Variable>) -> Fallible<()> {
    let first = variables.len();
    loop {
        let name = parser.name("the clock's name")?;
        let initial = if eat_equals(parser) { Some(parser.arithmetic()?) } else { None };
        variables.push(Variable { name, domain: Domain::Clock, initial, span: parser.span_from(start) });
        if !parser.eat(",") {
            break;
        }
    }
    let span = finish_declaration(parser, start);
    for clock in &mut variables[first..] {
        clock.span = span;
    }
    Ok(())
}

/// Reads `slider low..high step size`, if it is there.
fn slider(parser: &mut Parser<'_>) -> Fallible<Option<Slider>> {
    let start = parser.peek().span;
    if !parser.eat_keyword("slider") {
        return Ok(None);
    }
    let [low, high] = range(parser)?;
    let step = if parser.eat_keyword("step") { Some(parser.arithmetic()?) } else { None };
    Ok(Some(Slider { low, high, step, span: parser.span_from(start) }))
}

fn eat_equals(parser: &mut Parser<'_>) -> bool {
    parser.eat("=") || parser.eat(":=")
}
