//! Parses the declarations that stand outside any function: those of the model, of a template, and of the system.

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Comparison;

use super::statements::block;
use super::tree::{Declaration, Function, Instantiation, PriorityList};
use super::types::{declarator, declared_names, parameters, written_type};
use crate::errors::unsupported;
use crate::syntax::{Parser, TokenKind};
use crate::uppaal::xml::Element;

/// The keywords that start what is no timed automaton, or is more than the file, each with its description.
const REFUSED: [(&str, &str); 5] = [
    ("import", "an external library"),
    ("dynamic", "a dynamic template"),
    ("process", "a template that is written as text"),
    ("before_update", "`before_update`"),
    ("after_update", "`after_update`"),
];

/// Reads the declarations in `element`, if there is one.
pub fn read_declarations(element: Option<&Element<'_>>) -> Fallible<Vec<Declaration>> {
    let mut declarations = Vec::new();
    if let Some(element) = element {
        let mut parser = element.parser()?;
        while !parser.is_at_end() {
            declarations.extend(declaration(&mut parser)?);
        }
    }
    Ok(declarations)
}

/// Reads one declaration, which may declare several names.
pub fn declaration(parser: &mut Parser<'_>) -> Fallible<Vec<Declaration>> {
    let start = parser.peek().span;
    if parser.eat(";") {
        return Ok(Vec::new());
    }
    if parser.peek().is_name() && parser.ahead(1).is_any(&["=", ":=", "("]) {
        return Ok(vec![Declaration::Instantiation(instantiation(parser)?.into())]);
    }
    if let Some(feature) = parser.eat_keyword_of(&REFUSED) {
        return Err(unsupported(feature, start));
    }
    if parser.is_keyword(parser.peek(), "chan") && parser.is_keyword(parser.ahead(1), "priority") {
        return Ok(vec![Declaration::Priorities(priorities(parser, start)?)]);
    }
    let is_typedef = parser.eat_keyword("typedef");
    let written = written_type(parser, 0)?;
    if is_typedef || !parser.ahead(1).is("(") {
        return declared_names(parser, &written, is_typedef);
    }
    let head = declarator(parser, &written)?;
    Ok(vec![Declaration::Function(Function { head, parameters: parameters(parser)?, body: block(parser, 0)? })])
}

fn instantiation(parser: &mut Parser<'_>) -> Fallible<Instantiation> {
    let name = parser.name("the process's name")?;
    let parameters = if parser.peek().is("(") { parameters(parser)? } else { Vec::new() };
    if !parser.eat(":=") {
        parser.expect("=")?;
    }
    let template = parser.name("a template")?;
    parser.expect("(")?;
    let mut arguments = Vec::new();
    if !parser.peek().is(")") {
        arguments = parser.in_list(|parser| parser.separated(",", Parser::expression))?;
    }
    parser.expect(")")?;
    parser.expect(";")?;
    Ok(Instantiation { name, parameters, template, arguments })
}

fn priorities(parser: &mut Parser<'_>, start: Span) -> Fallible<PriorityList> {
    parser.advance();
    parser.advance();
    let channel = |parser: &mut Parser<'_>| {
        if parser.eat_keyword("default") { Ok(None) } else { parser.uppaal_operand().map(Some) }
    };
    let levels = rising_levels(parser, channel)?;
    Ok(PriorityList { levels, span: parser.span_from(start) })
}

/// Reads `a, b < c;`, and returns the items of each level, lowest first.
pub fn rising_levels<T>(
    parser: &mut Parser<'_>,
    mut item: impl FnMut(&mut Parser<'_>) -> Fallible<T>,
) -> Fallible<Vec<Vec<T>>> {
    let mut levels = vec![parser.separated(",", &mut item)?];
    while parser.peek().kind == TokenKind::Compare(Comparison::Less) {
        parser.advance();
        levels.push(parser.separated(",", &mut item)?);
    }
    parser.expect(";")?;
    Ok(levels)
}
