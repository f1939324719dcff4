//! The parser of PRISM: all that stands outside modules.

use super::{File, OTHER_TYPES, module};
use crate::Format;
use crate::draft::{Constant, Domain, Draft, Formula, Variable};
use crate::syntax::{Kind, Parser, Term, Type, cited, fault, suggestion, unsupported};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

const DECLARATIONS: [&str; 7] = ["pta", "const", "formula", "global", "label", "module", "rewards"];
const TYPES: [(&str, Type); 5] =
    [("int", Type::Integer), ("bool", Type::Bool), ("double", Type::Real), ("rate", Type::Real), ("prob", Type::Real)];
const REFUSED: [(&str, &str); 5] = [
    ("init", "a set of initial states, `init … endinit`,"),
    ("system", "a process-algebra composition, `system … endsystem`,"),
    ("observables", "partial observation"),
    ("observable", "partial observation"),
    ("player", "a game between players"),
];

pub fn file(parser: &mut Parser<'_>) -> File {
    let mut file = File { draft: Draft::new(Format::Prism), modules: Vec::new(), has_type: false };
    while !parser.is_done() {
        let start = parser.at;
        if parser.recover(|parser| declaration(parser, &mut file)).is_none() {
            parser.at = parser.at.max(start + 1);
            parser.skip_until(starts_declaration);
        }
    }
    file
}

pub fn starts_declaration(parser: &Parser<'_>) -> bool {
    parser.is_any_keyword(parser.peek(), &DECLARATIONS)
}

fn declaration(parser: &mut Parser<'_>, file: &mut File) -> Fallible<()> {
    let (first, draft) = (parser.peek(), &mut file.draft);
    if parser.eat_keyword("pta") {
        file.has_type = true;
    } else if parser.eat_keyword("module") {
        file.modules.push(module::module(parser)?);
    } else if parser.eat_keyword("const") || parser.is_any_keyword(first, &["rate", "prob"]) {
        draft.constants.push(constant(parser, first.span)?);
    } else if parser.eat_keyword("global") {
        draft.variables.push(variable(parser)?);
    } else if parser.eat_keyword("formula") {
        draft.formulas.push(definition(parser, "the formula's name")?);
    } else if parser.eat_keyword("label") {
        draft.labels.push(definition(parser, "the label's name")?);
    } else if parser.eat_keyword("rewards") {
        rewards(parser)?;
    } else if let Some(other) = OTHER_TYPES.iter().find(|other| parser.eat_keyword(other)) {
        let message = format!("this is a PRISM model of the type {}, which is not supported", cited(other));
        return Err(fault(Code::Unsupported, message, first.span).with_help("Loopfold reads `pta` models").into());
    } else if let Some((_, what)) = REFUSED.iter().find(|(keyword, _)| parser.eat_keyword(keyword)) {
        return Err(unsupported(what, first.span));
    } else if !parser.eat(";") {
        let mut error = parser.expected("`const`, `global`, `formula`, `module`, `label` or `rewards`");
        error.help = error.help.or_else(|| suggestion(&parser.text(first), DECLARATIONS));
        return Err(error);
    }
    Ok(())
}

fn constant(parser: &mut Parser<'_>, start: Span) -> Fallible<Constant> {
    let has_type = parser.ahead(1).is_name();
    let declared = TYPES.into_iter().find(|(keyword, _)| has_type && parser.eat_keyword(keyword));
    let name = parser.name("the constant's name")?;
    let value = parser.eat("=").then(|| parser.expression()).transpose()?;
    parser.expect(";")?;
    let declared = declared.map_or(Type::Integer, |(_, declared)| declared);
    Ok(Constant { span: parser.since(start), ..Constant::new(name, Some(declared), value) })
}

fn definition(parser: &mut Parser<'_>, what: &str) -> Fallible<Formula> {
    let name = parser.name(what)?;
    parser.expect("=")?;
    let body = parser.expression()?;
    parser.expect(";")?;
    Ok(Formula::new(name, body))
}

pub fn variable(parser: &mut Parser<'_>) -> Fallible<Variable> {
    let name = parser.name("a variable's name")?;
    parser.expect(":")?;
    let mut initial = None;
    let domain = if parser.eat_keyword("bool") {
        Domain::Bool
    } else if parser.eat_keyword("clock") {
        Domain::Clock
    } else if parser.eat_keyword("int") {
        initial = Some(Term::integer(0, name.span));
        Domain::between([None, None], name.span)
    } else if parser.eat("[") {
        let low = parser.expression()?;
        parser.expect("..")?;
        let high = parser.expression()?;
        parser.expect("]")?;
        Domain::Range([low, high].into())
    } else {
        return Err(parser.expected("a range such as `[0..4]`, `bool` or `clock`"));
    };
    if parser.eat_keyword("init") {
        initial = Some(parser.expression()?);
    }
    parser.expect(";")?;
    Ok(Variable { span: parser.since(name.span), name, domain, initial })
}

/// Reads a reward structure only to pass it: time is the one reward that Loopfold counts.
fn rewards(parser: &mut Parser<'_>) -> Fallible<()> {
    if parser.peek().kind == Kind::Quoted {
        parser.bump();
    }
    while !parser.eat_keyword("endrewards") {
        if parser.is_done() || starts_declaration(parser) {
            return Err(parser.expected("`endrewards`"));
        }
        if parser.peek().is("[") {
            module::action(parser)?;
        }
        parser.expression()?;
        parser.expect(":")?;
        parser.expression()?;
        parser.expect(";")?;
    }
    Ok(())
}
