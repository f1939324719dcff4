//! UPPAAL's system definition, which must come to one process.

use rustc_hash::FxHashMap;

use super::declarations::Declarations;
use super::xml::Element;
use crate::syntax::{Name, Parser, Term, cited, fault, normalised, unsupported};
use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

pub struct Process<'a> {
    pub name: Name,
    pub template_name: Name,
    pub template: &'a Element<'a>,
    pub arguments: Vec<Term>,
}

pub fn process<'a>(root: &'a Element<'a>, declarations: &mut Declarations) -> Fallible<Process<'a>> {
    let system = root.required("system")?;
    let mut instances = FxHashMap::default();
    for section in root.child("instantiation")?.into_iter().chain([system]) {
        let mut parser = section.parser()?;
        while !parser.is_done() {
            if parser.eat_keyword("system") {
                let name = only_process(&mut parser)?;
                let (template_name, arguments) = instances.remove(&name.text).unwrap_or((name.clone(), Vec::new()));
                return Ok(Process { template: template(root, &template_name)?, name, template_name, arguments });
            } else if parser.ahead(1).is("(") {
                return Err(unsupported("a process with parameters of its own", parser.peek().span));
            } else if parser.ahead(1).is("=") || parser.ahead(1).is(":=") {
                instances.insert(parser.name("the process's name")?.text, instance(&mut parser)?);
            } else {
                declarations.read(&mut parser)?;
            }
        }
    }
    Err(fault(Code::Syntax, "no line names the system's process", system.span).with_help("write `system Name;`").into())
}

/// `= Template(arguments);`.
fn instance(parser: &mut Parser<'_>) -> Fallible<(Name, Vec<Term>)> {
    parser.bump();
    let (template, mut arguments) = (parser.name("a template")?, Vec::new());
    parser.expect("(")?;
    parser.in_list = true;
    while !parser.peek().is(")") && (arguments.is_empty() || parser.eat(",")) {
        arguments.push(parser.expression()?);
    }
    parser.in_list = false;
    parser.expect(")")?;
    parser.expect(";")?;
    Ok((template, arguments))
}

fn only_process(parser: &mut Parser<'_>) -> Fallible<Name> {
    let name = parser.name("a process")?;
    if !parser.peek().is(";") && parser.ahead(1).is_name() {
        parser.bump();
        let second = parser.name("a process")?;
        let error = unsupported(format!("a second process, {},", cited(&second.text)), second.span);
        return Err(error.with_help("Loopfold reads networks from PRISM and JANI").into());
    }
    parser.expect(";")?;
    // Progress measures and Gantt charts only guide UPPAAL's search and its display.
    if !parser.is_done() && !parser.is_any_keyword(parser.peek(), &["progress", "gantt"]) {
        return Err(parser.expected("the end of the system"));
    }
    Ok(name)
}

fn template<'a>(root: &'a Element<'a>, name: &Name) -> Fallible<&'a Element<'a>> {
    for template in root.all("template") {
        if normalised(&template.required("name")?.text()?) == name.text {
            return Ok(template);
        }
    }
    Err(fault(Code::UnknownName, format!("there is no template {}", cited(&name.text)), name.span))
}
