//! Parses all that stands outside the templates: the declarations, and the line that lists the processes.

use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

use super::declarations::{declaration, read_declarations, rising_levels};
use super::tree::Declaration;
use crate::errors::{error_at, error_with_help};
use crate::syntax::Name;
use crate::uppaal::xml::Element;
use crate::wording::cited;

/// The children of the root. Charts, queries and the simulator's settings have no bearing on how the system behaves.
const PARTS: [&str; 8] =
    ["imports", "declaration", "template", "instantiation", "system", "queries", "lsc", "simulator"];

pub struct System {
    /// The global declarations, and then those before the `system` line.
    pub declarations: Vec<Declaration>,
    /// The names on the `system` line, for each priority, lowest first.
    pub levels: Vec<Vec<Name>>,
}

/// Reads the system of the model whose root element is `root`.
pub fn read_system(root: &Element<'_>) -> Fallible<System> {
    if root.name != "nta" {
        let message = format!("this is XML, but not an UPPAAL model: it holds {}, not `nta`", cited(root.name));
        return Err(error_at(Code::Syntax, message, root.span));
    }
    root.allow_children(&PARTS)?;
    let mut declarations = read_declarations(root.optional_child("declaration")?)?;
    let system = root.required_child("system")?;
    // Older files define their processes in an element of its own.
    for section in root.optional_child("instantiation")?.into_iter().chain([system]) {
        let mut parser = section.parser()?;
        while !parser.is_at_end() {
            if !parser.eat_keyword("system") {
                declarations.extend(declaration(&mut parser)?);
                continue;
            }
            let levels = rising_levels(&mut parser, |parser| parser.name("a process"))?;
            // Progress measures and Gantt charts only guide UPPAAL's search and its display.
            if !parser.is_at_end() && !parser.is_any_keyword(parser.peek(), &["progress", "gantt"]) {
                return Err(parser.expected("the end of the system"));
            }
            return Ok(System { declarations, levels });
        }
    }
    Err(error_with_help(Code::Syntax, "no line names the system's processes", system.span, "write `system Name;`"))
}
