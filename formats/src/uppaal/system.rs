//! Reads UPPAAL's system definition, and gives the one process that it must come to.
//!
//! The definition may declare things too, and those join the global declarations.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;
use rustc_hash::FxHashMap;

use super::declarations::Declarations;
use super::xml::Element;
use crate::errors::{error_at, error_with_help, unsupported};
use crate::syntax::characters::normalised;
use crate::syntax::{Name, Parser, Term};
use crate::wording::cited;

/// A template, with arguments for its parameters.
pub struct Process<'a> {
    pub name: Name,
    pub template_name: Name,
    pub template: &'a Element<'a>,
    pub arguments: Vec<Term>,
}

/// The `Template(arguments)` that a process is defined as.
struct Instance {
    template_name: Name,
    arguments: Vec<Term>,
}

/// Reads the system of the model whose root element is `root`.
pub fn read<'a>(root: &'a Element<'a>, declarations: &mut Declarations) -> Fallible<Process<'a>> {
    let system = root.required_child("system")?;
    let mut instances = FxHashMap::default();
    // Older files define their processes in an element of its own.
    for section in root.optional_child("instantiation")?.into_iter().chain([system]) {
        let mut parser = section.parser()?;
        while !parser.is_at_end() {
            if parser.eat_keyword("system") {
                let name = only_process(&mut parser)?;
                // A template's own name is a process too.
                let bare_template = || Instance { template_name: name.clone(), arguments: Vec::new() };
                let Instance { template_name, arguments } = instances.remove(&name.text).unwrap_or_else(bare_template);
                let template = find_template(root, &template_name)?;
                return Ok(Process { name, template_name, template, arguments });
            } else if parser.ahead(1).is("(") {
                return Err(unsupported("a process with parameters of its own", parser.peek().span));
            } else if parser.ahead(1).is_any(&["=", ":="]) {
                let name = parser.name("the process's name")?;
                parser.advance();
                instances.insert(name.text, instance(&mut parser)?);
            } else {
                declarations.read(&mut parser)?;
            }
        }
    }
    Err(error_with_help(Code::Syntax, "no line names the system's process", system.span, "write `system Name;`"))
}

/// Reads `Template(arguments);`.
fn instance(parser: &mut Parser<'_>) -> Fallible<Instance> {
    let template_name = parser.name("a template")?;
    parser.expect("(")?;
    let mut arguments = Vec::new();
    if !parser.peek().is(")") {
        arguments = parser.in_list(|parser| parser.separated(",", Parser::expression))?;
    }
    parser.expect(")")?;
    parser.expect(";")?;
    Ok(Instance { template_name, arguments })
}

/// Reads the list of processes after `system`, which must have just one.
fn only_process(parser: &mut Parser<'_>) -> Fallible<Name> {
    let name = parser.name("a process")?;
    // A `,` or a `<` stands between two processes.
    if !parser.peek().is(";") && parser.ahead(1).is_name() {
        parser.advance();
        let second = parser.name("a process")?;
        let error = unsupported(format!("a second process, {},", cited(&second.text)), second.span);
        return Err(error.with_help("Loopfold reads networks from PRISM and JANI").into());
    }
    parser.expect(";")?;
    // Progress measures and Gantt charts only guide UPPAAL's search and its display.
    if !parser.is_at_end() && !parser.is_any_keyword(parser.peek(), &["progress", "gantt"]) {
        return Err(parser.expected("the end of the system"));
    }
    Ok(name)
}

fn find_template<'a>(root: &'a Element<'a>, name: &Name) -> Fallible<&'a Element<'a>> {
    for template in root.children("template") {
        if normalised(&template.required_child("name")?.text()?) == name.text {
            return Ok(template);
        }
    }
    Err(error_at(Code::UnknownName, format!("there is no template {}", cited(&name.text)), name.span))
}
