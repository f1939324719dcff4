//! Parses a PRISM file, declaration by declaration.
//!
//! It never fails. After an error it goes on at the next declaration, and leaves the error with the parser. What PRISM
//! has and Loopfold lacks is refused by name.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, Span};

use super::keywords::{DECLARATIONS, OTHER_MODEL_TYPES, starts_declaration};
use super::module::{action, module, variable};
use super::tree::File;
use crate::draft::{Constant, Draft, Formula, RewardItem, RewardStructure};
use crate::errors::{error_with_help, unsupported};
use crate::format::Format;
use crate::syntax::{Parser, Token, TokenKind, Type};
use crate::wording::{cited, suggestion};

const TYPE_KEYWORDS: [(&str, Type); 5] =
    [("int", Type::Integer), ("bool", Type::Bool), ("double", Type::Real), ("rate", Type::Real), ("prob", Type::Real)];

/// The keywords that start what Loopfold lacks, each with its description.
const REFUSED: [(&str, &str); 5] = [
    ("init", "a set of initial states, `init … endinit`,"),
    ("system", "a process-algebra composition, `system … endsystem`,"),
    ("observables", "partial observation"),
    ("observable", "partial observation"),
    ("player", "a game between players"),
];

/// Returns the tokens of `source` without its comments, with the keywords marked.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut parser = Parser::new(source, Format::Prism);
    file(&mut parser);
    parser.into_tokens()
}

/// Reads all of the parser's text.
pub fn file(parser: &mut Parser<'_>) -> File {
    let mut file = File { draft: Draft::new(Format::Prism), modules: Vec::new(), states_model_type: false };
    while !parser.is_at_end() {
        parser.read_or_skip(|parser| declaration(parser, &mut file), starts_declaration);
    }
    file
}

fn declaration(parser: &mut Parser<'_>, file: &mut File) -> Fallible<()> {
    let first = parser.peek();
    if parser.eat_keyword("pta") {
        file.states_model_type = true;
    } else if parser.eat_keyword("module") {
        file.modules.push(module(parser)?);
    } else if parser.eat_keyword("const") || parser.is_any_keyword(first, &["rate", "prob"]) {
        file.draft.constants.push(constant(parser, first.span)?);
    } else if parser.eat_keyword("global") {
        file.draft.variables.push(variable(parser)?);
    } else if parser.eat_keyword("formula") {
        file.draft.formulas.push(definition(parser, "the formula's name")?);
    } else if parser.eat_keyword("label") {
        file.draft.labels.push(definition(parser, "the label's name")?);
    } else if parser.eat_keyword("rewards") {
        file.draft.rewards.push(rewards(parser)?);
    } else if !parser.eat(";") {
        return Err(refusal(parser));
    }
    Ok(())
}

/// Makes the error for the next token, which starts no declaration that Loopfold reads.
fn refusal(parser: &mut Parser<'_>) -> Box<Diagnostic> {
    let token = parser.peek();
    if let Some(model_type) = OTHER_MODEL_TYPES.iter().find(|model_type| parser.eat_keyword(model_type)) {
        let message = format!("this is a PRISM model of the type {}, which is not supported", cited(model_type));
        return error_with_help(Code::Unsupported, message, token.span, "Loopfold reads `pta` models");
    }
    if let Some(feature) = parser.eat_keyword_of(&REFUSED) {
        return unsupported(feature, token.span);
    }
    let mut error = parser.expected("`const`, `global`, `formula`, `module`, `label` or `rewards`");
    if error.help.is_none() {
        error.help = suggestion(&parser.text(token), DECLARATIONS);
    }
    error
}

/// Reads the rest of a constant that began at `start`. One without a type is an integer.
pub fn constant(parser: &mut Parser<'_>, start: Span) -> Fallible<Constant> {
    let has_two_words = parser.ahead(1).is_name();
    let stated_type = if has_two_words { parser.eat_keyword_of(&TYPE_KEYWORDS) } else { None };
    let name = parser.name("the constant's name")?;
    let value = if parser.eat("=") { Some(parser.expression()?) } else { None };
    parser.expect(";")?;
    let declared_type = stated_type.unwrap_or(Type::Integer);
    Ok(Constant { span: parser.span_from(start), ..Constant::new(name, Some(declared_type), value) })
}

/// Reads the `name = expression;` of a formula or a label. `what` describes the name.
pub fn definition(parser: &mut Parser<'_>, what: &str) -> Fallible<Formula> {
    let name = parser.name(what)?;
    parser.expect("=")?;
    let body = parser.expression()?;
    parser.expect(";")?;
    Ok(Formula::new(name, body))
}

/// Reads a reward structure, after its keyword.
fn rewards(parser: &mut Parser<'_>) -> Fallible<RewardStructure> {
    let has_name = parser.peek().kind == TokenKind::Quoted;
    let name = if has_name { Some(parser.name("a name")?.text) } else { None };
    let mut items = Vec::new();
    while !parser.eat_keyword("endrewards") {
        if parser.is_at_end() || starts_declaration(parser) {
            return Err(parser.expected("`endrewards`"));
        }
        let first = parser.peek();
        let action = if first.is("[") { Some(action(parser)?) } else { None };
        let guard = parser.expression()?;
        parser.expect(":")?;
        let amount = parser.expression()?;
        parser.expect(";")?;
        items.push(RewardItem { action, guard, amount, span: parser.span_from(first.span) });
    }
    Ok(RewardStructure { name, items })
}
