//! Parses a PRISM module: its variables, invariants and commands, or its renaming.
//!
//! An error in one of its members costs only that member, and is left with the parser.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

use super::keywords::starts_declaration;
use super::tree::{Module, Renaming, Replacement};
use crate::draft::{Action, Bounds, Branch, Domain, Edge, Update, Variable};
use crate::errors::{error_with_help, unsupported};
use crate::syntax::{Parser, Term, TermKind};

/// Reads a module, after its keyword.
pub fn module(parser: &mut Parser<'_>) -> Fallible<Module> {
    let mut module = Module { name: parser.name("the module's name")?, ..Module::default() };
    if parser.eat("=") {
        module.renaming = Some(renaming(parser)?);
    }
    while !parser.eat_keyword("endmodule") {
        // Before a colon, a word such as `label` names a variable.
        let has_left_module = parser.is_at_end() || (starts_declaration(parser) && !parser.ahead(1).is(":"));
        if has_left_module || module.renaming.is_some() {
            return Err(parser.expected("`endmodule`"));
        }
        parser.read_or_skip(|parser| member(parser, &mut module), is_between_members);
    }
    Ok(module)
}

fn is_between_members(parser: &Parser<'_>) -> bool {
    let previous = parser.previous();
    previous.is(";")
        || parser.is_keyword(previous, "endinvariant")
        || parser.is_any_keyword(parser.peek(), &["endmodule", "module"])
}

/// Reads `base [old=new, …]`.
fn renaming(parser: &mut Parser<'_>) -> Fallible<Renaming> {
    let base = parser.name("the module to copy")?;
    parser.expect("[")?;
    let replacements = parser.separated(",", replacement)?;
    parser.expect("]")?;
    Ok(Renaming { base, replacements })
}

fn replacement(parser: &mut Parser<'_>) -> Fallible<Replacement> {
    let old = parser.name("a name to replace")?;
    parser.expect("=")?;
    let new = parser.name("the new name")?;
    Ok(Replacement { old, new })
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

/// Reads `name : type init value;`, in a module or after `global`.
pub fn variable(parser: &mut Parser<'_>) -> Fallible<Variable> {
    let name = parser.name("a variable's name")?;
    parser.expect(":")?;
    let mut initial = None;
    let domain = if parser.eat_keyword("bool") {
        Domain::Bool
    } else if parser.eat_keyword("clock") {
        Domain::Clock
    } else if parser.eat_keyword("int") {
        // Unlike a range, an `int` does not start at its least value.
        initial = Some(Term::integer(0, name.span));
        Domain::integers(Bounds::default(), name.span)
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
    Ok(Variable { span: parser.span_from(name.span), name, domain, initial })
}

/// Reads `[name]` or `[]`.
pub fn action(parser: &mut Parser<'_>) -> Fallible<Option<String>> {
    parser.expect("[")?;
    let name = if parser.peek().is_name() { Some(parser.name("an action")?.text) } else { None };
    parser.expect("]")?;
    Ok(name)
}

/// Reads `[action] guard -> branch + branch;`.
fn command(parser: &mut Parser<'_>) -> Fallible<Edge> {
    let start = parser.peek().span;
    let action = action(parser)?.map(Action::shared);
    let guard = Some(parser.expression()?);
    parser.expect("->")?;
    let branches = parser.separated("+", branch)?;
    if branches.len() > 1
        && let Some(unweighted) = branches.iter().find(|branch| branch.weight.is_none())
    {
        let help = "`+` separates branches; the updates of one branch are joined by `&`";
        return Err(error_with_help(Code::ProbabilitySum, "this branch has no probability", unweighted.span, help));
    }
    parser.expect(";")?;
    Ok(Edge { action, guard, branches, span: parser.span_from(start), ..Edge::default() })
}

/// Reads `weight : updates`, with or without the weight. The updates are `true` if there are none.
fn branch(parser: &mut Parser<'_>) -> Fallible<Branch> {
    let first = parser.peek();
    if first.is("[") {
        return Err(unsupported("an interval of probabilities", first.span));
    }
    let mut weight = None;
    if !starts_updates(parser) {
        weight = Some(parser.expression()?);
        parser.expect_with_help(":", "a branch is written `0.5 : (s'=1) & (x'=0)`")?;
    }
    let updates = if parser.eat_keyword("true") { Vec::new() } else { updates(parser)? };
    Ok(Branch { weight, updates, span: parser.span_from(first.span), ..Branch::default() })
}

/// An update without its brackets counts too, so that the error is about those.
fn starts_updates(parser: &Parser<'_>) -> bool {
    let first = parser.peek();
    (first.is("(") && parser.starts_update(1))
        || parser.starts_update(0)
        || (parser.is_keyword(first, "true") && !parser.ahead(1).is("?"))
}

fn updates(parser: &mut Parser<'_>) -> Fallible<Vec<Update>> {
    parser.separated("&&", update).map_err(|mut error| {
        if error.code == Code::Syntax && error.help.is_none() {
            error.help = Some("an update is written `(s'=1)`".into());
        }
        error
    })
}

/// Reads `(name'=value)`.
fn update(parser: &mut Parser<'_>) -> Fallible<Update> {
    let start = parser.peek().span;
    parser.expect("(")?;
    let name = parser.name("a variable or a clock to update")?;
    parser.expect("'")?;
    parser.expect("=")?;
    let value = parser.expression()?;
    parser.expect(")")?;
    Ok(Update { name, value, stage: 0, span: parser.span_from(start) })
}
