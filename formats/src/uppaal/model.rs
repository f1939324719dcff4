//! Turns an UPPAAL source into a draft, by reading the root element and each of its parts in turn.
//!
//! A template that the system does not use is not read, so it may hold anything.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

use super::declarations::Declarations;
use super::xml::{self, Element};
use super::{system, template};
use crate::draft::Draft;
use crate::errors::{Errors, error_at};
use crate::wording::cited;

/// Reads as much of an UPPAAL source as can be read.
pub fn draft(source: &str, errors: &mut Errors) -> Draft {
    let mut declarations = Declarations::new();
    let outcome = xml::parse(source).and_then(|root| read_model(&root, &mut declarations, errors));
    errors.record(outcome);
    declarations.draft
}

fn read_model(root: &Element<'_>, declarations: &mut Declarations, errors: &mut Errors) -> Fallible<()> {
    if root.name != "nta" {
        let message = format!("this is XML, but not an UPPAAL model: it holds {}, not `nta`", cited(root.name));
        return Err(error_at(Code::Syntax, message, root.span));
    }
    root.allow_children(&["imports", "declaration", "template", "instantiation", "system", "queries"])?;
    declarations.read_all(root.optional_child("declaration")?)?;

    let process = system::read(root, declarations)?;
    declarations.draft.name = Some(process.template_name.text);
    process.name.check_as_qualifier()?;
    declarations.namespace.enter(&process.name.text);
    declarations.bind_parameters(process.template.optional_child("parameter")?, process.arguments, &process.name)?;
    declarations.read_all(process.template.optional_child("declaration")?)?;

    let automaton = template::read(process.template, process.name, declarations, errors)?;
    declarations.draft.automata.push(automaton);
    Ok(())
}
