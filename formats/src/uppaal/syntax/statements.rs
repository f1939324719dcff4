//! Parses the body of an UPPAAL function.

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;

use super::tree::Statement;
use super::types::{declared_names, deeper, written_type};
use crate::errors::unsupported;
use crate::syntax::{Parser, Term};

/// The words that start a declaration, and can start nothing else.
const DECLARING_WORDS: [&str; 6] = ["typedef", "const", "meta", "struct", "int", "scalar"];

/// The words that UPPAAL reserves for statements that it cannot run.
const RESERVED_STATEMENTS: [(&str, &str); 2] = [("break", "`break`"), ("continue", "`continue`")];

/// Reads `{ statements }`, within `depth` levels of statements.
pub fn block(parser: &mut Parser<'_>, depth: usize) -> Fallible<Vec<Statement>> {
    parser.expect("{")?;
    let mut statements = Vec::new();
    while !parser.eat("}") {
        if parser.is_at_end() {
            return Err(parser.expected("`}`"));
        }
        if starts_declaration(parser) {
            let is_typedef = parser.eat_keyword("typedef");
            let written = written_type(parser, 0)?;
            let declarations = declared_names(parser, &written, is_typedef)?;
            statements.extend(declarations.into_iter().map(|declaration| Statement::Declaration(declaration.into())));
        } else {
            statements.push(statement(parser, depth)?);
        }
    }
    Ok(statements)
}

/// Apart from its keywords, a declaration shows in that two names follow each other, as in `id_t next`.
fn starts_declaration(parser: &Parser<'_>) -> bool {
    let first = parser.peek();
    let starts_statement = parser.is_any_keyword(first, &["return", "do", "else", "assert", "not", "spawn"]);
    let is_operator = parser.is_any_keyword(parser.ahead(1), &["and", "or", "xor", "imply"]);
    parser.is_any_keyword(first, &DECLARING_WORDS)
        || (first.is_name() && parser.ahead(1).is_name() && !starts_statement && !is_operator)
}

fn statement(parser: &mut Parser<'_>, depth: usize) -> Fallible<Statement> {
    let start = parser.peek().span;
    let depth = deeper(depth, start)?;
    if parser.peek().is("{") {
        block(parser, depth).map(Statement::Block)
    } else if parser.eat_keyword("if") {
        cases(parser, depth)
    } else if parser.eat_keyword("for") {
        for_loop(parser, start, depth)
    } else if parser.eat_keyword("while") {
        let condition = Some(condition(parser)?);
        let body = statement(parser, depth)?.into();
        Ok(Statement::For { start: Vec::new(), condition, step: Vec::new(), body, span: start })
    } else if parser.eat_keyword("do") {
        let body = statement(parser, depth)?;
        if !parser.eat_keyword("while") {
            return Err(parser.expected("`while`"));
        }
        let condition = condition(parser)?;
        parser.expect(";").map(|()| Statement::DoWhile(body.into(), condition))
    } else {
        simple_statement(parser)
    }
}

/// Reads a statement that holds no other.
fn simple_statement(parser: &mut Parser<'_>) -> Fallible<Statement> {
    let start = parser.peek().span;
    if let Some(feature) = parser.eat_keyword_of(&RESERVED_STATEMENTS) {
        return Err(unsupported(feature, start));
    }
    let statement = if parser.eat_keyword("return") {
        Statement::Return(if parser.peek().is(";") { None } else { Some(parser.expression()?) }, start)
    } else if parser.eat_keyword("assert") {
        Statement::Assert(parser.expression()?)
    } else {
        Statement::Do(expressions_until(parser, ";")?)
    };
    parser.expect(";")?;
    Ok(statement)
}

/// Reads what follows an `if`. A run of `else if` is read in a loop, and so is no nesting.
fn cases(parser: &mut Parser<'_>, depth: usize) -> Fallible<Statement> {
    let mut cases = Vec::new();
    loop {
        cases.push((Some(condition(parser)?), statement(parser, depth)?));
        if !parser.eat_keyword("else") {
            return Ok(Statement::If(cases));
        }
        if !parser.eat_keyword("if") {
            cases.push((None, statement(parser, depth)?));
            return Ok(Statement::If(cases));
        }
    }
}

/// Reads what follows the `for` at `span`.
fn for_loop(parser: &mut Parser<'_>, span: Span, depth: usize) -> Fallible<Statement> {
    parser.expect("(")?;
    if parser.ahead(1).is(":") {
        let name = parser.name("a name")?;
        parser.advance();
        let range = parser.uppaal_range()?;
        parser.expect(")")?;
        return Ok(Statement::ForEach(name, range, statement(parser, depth)?.into()));
    }
    if starts_declaration(parser) {
        let help = "declare the variable before the loop, or write `for (i : int[0, 9])`";
        return Err(parser.expected("an expression").with_help(help).into());
    }
    let start = expressions_until(parser, ";")?;
    parser.expect(";")?;
    let condition = if parser.peek().is(";") { None } else { Some(parser.expression()?) };
    parser.expect(";")?;
    let step = expressions_until(parser, ")")?;
    parser.expect(")")?;
    Ok(Statement::For { start, condition, step, body: statement(parser, depth)?.into(), span })
}

fn condition(parser: &mut Parser<'_>) -> Fallible<Term> {
    parser.expect("(")?;
    let condition = parser.expression()?;
    parser.expect(")")?;
    Ok(condition)
}

/// Reads expressions with commas between them, or none if the symbol `end` comes at once.
fn expressions_until(parser: &mut Parser<'_>, end: &str) -> Fallible<Vec<Term>> {
    if parser.peek().is(end) { Ok(Vec::new()) } else { parser.separated(",", Parser::expression) }
}
