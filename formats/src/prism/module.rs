//! The parser of PRISM: modules and their commands. An error in a command costs only that command.

use super::Module;
use super::declarations::{starts_declaration, variable};
use super::renaming::Renaming;
use crate::draft::{Branch, Edge, Update};
use crate::syntax::{Parser, TermKind, fault, unsupported};
use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

pub fn module(parser: &mut Parser<'_>) -> Fallible<Module> {
    let mut module = Module { name: parser.name("the module's name")?, ..Module::default() };
    if parser.eat("=") {
        module.renaming = Some(renaming(parser)?);
    }
    while !parser.eat_keyword("endmodule") {
        if parser.is_done() || starts_declaration(parser) && !parser.ahead(1).is(":") || module.renaming.is_some() {
            return Err(parser.expected("`endmodule`"));
        }
        let start = parser.at;
        if parser.recover(|parser| member(parser, &mut module)).is_none() {
            parser.at = parser.at.max(start + 1);
            parser.skip_until(|parser| {
                let previous = parser.tokens[parser.at - 1];
                let has_ended = previous.is(";") || parser.is_keyword(previous, "endinvariant");
                has_ended || parser.is_any_keyword(parser.peek(), &["endmodule", "module"])
            });
        }
    }
    Ok(module)
}

fn renaming(parser: &mut Parser<'_>) -> Fallible<Renaming> {
    let (base, mut pairs) = (parser.name("the module to copy")?, Vec::new());
    parser.expect("[")?;
    while pairs.is_empty() || parser.eat(",") {
        let old = parser.name("a name to replace")?;
        parser.expect("=")?;
        pairs.push((old, parser.name("the new name")?));
    }
    parser.expect("]")?;
    Ok(Renaming { base, pairs })
}

fn member(parser: &mut Parser<'_>, module: &mut Module) -> Fallible<()> {
    if parser.peek().is("[") {
        module.commands.push(command(parser)?);
    } else if parser.peek().is_name() && parser.ahead(1).is(":") {
        module.variables.push(variable(parser)?);
    } else if parser.eat_keyword("invariant") {
        let invariant = parser.expression()?;
        if !parser.eat_keyword("endinvariant") {
            return Err(parser.expected("an operator or `endinvariant`"));
        }
        module.invariant = Some(match module.invariant.take() {
            Some(earlier) => earlier.join(TermKind::All, invariant)?,
            None => invariant,
        });
    } else if !parser.eat(";") {
        return Err(parser.expected("a variable, `invariant`, a command or `endmodule`"));
    }
    Ok(())
}

/// `[name]` or `[]`.
pub fn action(parser: &mut Parser<'_>) -> Fallible<Option<String>> {
    parser.expect("[")?;
    let name = parser.peek().is_name().then(|| parser.name("an action")).transpose()?;
    parser.expect("]")?;
    Ok(name.map(|name| name.text))
}

fn command(parser: &mut Parser<'_>) -> Fallible<Edge> {
    let start = parser.peek().span;
    let action = action(parser)?;
    let guard = Some(parser.expression()?);
    parser.expect("->")?;
    let mut branches = vec![branch(parser)?];
    while parser.eat("+") {
        branches.push(branch(parser)?);
    }
    if let Some(bare) = branches.iter().find(|branch| branch.weight.is_none()).filter(|_| branches.len() > 1) {
        let error = fault(Code::ProbabilitySum, "this branch has no probability", bare.span);
        return Err(error.with_help("`+` separates branches; the updates of one branch are joined by `&`").into());
    }
    parser.expect(";")?;
    Ok(Edge { action, guard, branches, span: parser.since(start), ..Edge::default() })
}

fn branch(parser: &mut Parser<'_>) -> Fallible<Branch> {
    let first = parser.peek();
    if first.is("[") {
        return Err(unsupported("an interval of probabilities", first.span));
    }
    let is_bare = first.is("(") && parser.starts_update(1)
        || parser.starts_update(0)
        || parser.is_keyword(first, "true") && !parser.ahead(1).is("?");
    let weight = (!is_bare).then(|| parser.expression()).transpose()?;
    if weight.is_some() {
        parser.expect(":").map_err(|error| error.with_help("a branch is written `0.5 : (s'=1) & (x'=0)`"))?;
    }
    let mut updates = Vec::new();
    if !parser.eat_keyword("true") {
        while updates.is_empty() || parser.eat("&&") {
            updates.push(update(parser).map_err(|mut error| {
                if error.code == Code::Syntax {
                    error.help.get_or_insert_with(|| "an update is written `(s'=1)`".into());
                }
                error
            })?);
        }
    }
    Ok(Branch { weight, updates, span: parser.since(first.span), ..Branch::default() })
}

fn update(parser: &mut Parser<'_>) -> Fallible<Update> {
    let start = parser.peek().span;
    parser.expect("(")?;
    let name = parser.name("a variable or a clock to update")?;
    parser.expect("'")?;
    parser.expect("=")?;
    let value = parser.expression()?;
    parser.expect(")")?;
    Ok(Update { name, value, stage: 0, span: parser.since(start) })
}
