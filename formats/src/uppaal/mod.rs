//! UPPAAL's XML: one template, instantiated once.

mod declarations;
mod labels;
mod system;
mod template;
pub mod xml;

use declarations::Declarations;
use xml::Element;

use super::Format;
use super::draft::Draft;
use super::syntax::{Errors, check_qualifier, cited, fault};
use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

pub fn draft(source: &str, errors: &mut Errors) -> Draft {
    let mut declarations = Declarations::new(Draft::new(Format::Uppaal));
    let read = Element::parse(source).and_then(|root| model(&root, &mut declarations, errors));
    errors.keep(read);
    declarations.draft
}

fn model(root: &Element<'_>, declarations: &mut Declarations, errors: &mut Errors) -> Fallible<()> {
    if root.name != "nta" {
        let message = format!("this is XML, but not an UPPAAL model: it holds {}, not `nta`", cited(root.name));
        return Err(fault(Code::Syntax, message, root.span));
    }
    root.allow(&["imports", "declaration", "template", "instantiation", "system", "queries"])?;
    declarations.read_all(root.child("declaration")?)?;
    let process = system::process(root, declarations)?;
    declarations.draft.name = Some(process.template_name.text.clone());
    check_qualifier(&process.name)?;
    declarations.enter(&process.name.text);
    declarations.bind_parameters(process.template.child("parameter")?, process.arguments, &process.name)?;
    declarations.read_all(process.template.child("declaration")?)?;
    template::read(process.template, process.name, declarations, errors)
}
