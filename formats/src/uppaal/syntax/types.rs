//! Parses UPPAAL's types, and the names and values that are declared with them.

use std::rc::Rc;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

use super::tree::{Declaration, Declarator, Initialiser, TypeKind, WrittenType};
use crate::errors::error_at;
use crate::syntax::{Parser, Term};

/// The most levels of blocks, of records, or of the braces of an initialiser.
pub const MAX_BLOCK_NESTING: usize = 64;

/// Returns the level of nesting within what starts at `span`, unless that is past the limit.
pub fn deeper(depth: usize, span: Span) -> Fallible<usize> {
    if depth < MAX_BLOCK_NESTING {
        return Ok(depth + 1);
    }
    Err(error_at(
        Code::Limit,
        format!("blocks nest deeper than {MAX_BLOCK_NESTING} levels here, which is the limit"),
        span,
    ))
}

/// Reads a type, within `depth` levels of records.
pub fn written_type(parser: &mut Parser<'_>, depth: usize) -> Fallible<Rc<WrittenType>> {
    let start = parser.peek().span;
    let mut written = WrittenType::default();
    loop {
        let prefixes = [
            ("const", &mut written.is_const),
            ("meta", &mut written.is_meta),
            ("urgent", &mut written.is_urgent),
            ("broadcast", &mut written.is_broadcast),
            ("hybrid", &mut written.is_hybrid),
        ];
        let Some((_, is_there)) = prefixes.into_iter().find(|(keyword, _)| parser.eat_keyword(keyword)) else { break };
        *is_there = true;
    }
    if parser.eat_keyword("struct") {
        written.kind = TypeKind::Record(fields(parser, deeper(depth, start)?)?);
    } else if !parser.peek().is_name() {
        return Err(parser.expected("a declaration"));
    } else if !parser.eat_keyword("void") {
        written.kind = TypeKind::Simple(parser.uppaal_range()?);
    }
    written.span = parser.span_from(start);
    Ok(written.into())
}

fn fields(parser: &mut Parser<'_>, depth: usize) -> Fallible<Vec<Declarator>> {
    parser.expect("{")?;
    let mut fields = Vec::new();
    while !parser.eat("}") {
        let written = written_type(parser, depth)?;
        fields.extend(parser.separated(",", |parser| declarator(parser, &written))?);
        parser.expect(";")?;
    }
    Ok(fields)
}

/// Reads a name that has this type, and the sizes after it.
pub fn declarator(parser: &mut Parser<'_>, written_type: &Rc<WrittenType>) -> Fallible<Declarator> {
    let name = parser.name("a name")?;
    let mut dimensions = Vec::new();
    while parser.eat("[") {
        deeper(dimensions.len(), name.span)?;
        dimensions.push(dimension(parser)?);
        parser.expect("]")?;
    }
    Ok(Declarator { written_type: Rc::clone(written_type), is_reference: false, name, dimensions })
}

fn dimension(parser: &mut Parser<'_>) -> Fallible<Term> {
    if parser.is_any_keyword(parser.peek(), &["int", "scalar"]) { parser.uppaal_range() } else { parser.expression() }
}

/// Reads one parameter, such as `const int id` or `chan &go[2]`.
pub fn parameter(parser: &mut Parser<'_>) -> Fallible<Declarator> {
    let written = written_type(parser, 0)?;
    let is_reference = parser.eat("&");
    Ok(Declarator { is_reference, ..declarator(parser, &written)? })
}

/// Reads a list of parameters in brackets.
pub fn parameters(parser: &mut Parser<'_>) -> Fallible<Vec<Declarator>> {
    parser.expect("(")?;
    let parameters = if parser.peek().is(")") { Vec::new() } else { parser.separated(",", parameter)? };
    parser.expect(")")?;
    Ok(parameters)
}

/// Reads the `a = 1, b;` of `int a = 1, b;`, or the names of a `typedef`.
pub fn declared_names(
    parser: &mut Parser<'_>,
    written: &Rc<WrittenType>,
    is_typedef: bool,
) -> Fallible<Vec<Declaration>> {
    let declarations = parser.separated(",", |parser| {
        let declarator = declarator(parser, written)?;
        if is_typedef {
            return Ok(Declaration::Type(declarator));
        }
        let has_value = parser.eat("=") || parser.eat(":=");
        Ok(Declaration::Object(declarator, if has_value { Some(initialiser(parser, 0)?) } else { None }))
    })?;
    parser.expect(";")?;
    Ok(declarations)
}

fn initialiser(parser: &mut Parser<'_>, depth: usize) -> Fallible<Initialiser> {
    let start = parser.peek().span;
    if !parser.eat("{") {
        return parser.expression().map(Initialiser::Value);
    }
    let depth = deeper(depth, start)?;
    let items = parser.in_list(|parser| {
        parser.separated(",", |parser| {
            let mut field = None;
            if parser.peek().is_name() && parser.ahead(1).is(":") {
                field = Some(parser.name("a field")?);
                parser.advance();
            }
            Ok((field, initialiser(parser, depth)?))
        })
    })?;
    parser.expect("}")?;
    Ok(Initialiser::List(items, parser.span_from(start)))
}
