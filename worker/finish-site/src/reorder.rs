//! Numbers the functions of a wasm module anew, so that like ones are neighbours. No function's work changes.
//!
//! gzip finds a repetition only within 32 kB, and the instances of a generic function lie far apart. This takes about a
//! twentieth off the download.

use std::convert::Infallible;

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

use crate::likeness::order_by_likeness;

/// The module with its functions in a new order.
pub fn with_like_functions_together(wasm: &[u8]) -> Result<Vec<u8>, Error> {
    let mut imported = 0;
    let mut bodies = Vec::new();
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(&wasm[body.range()]),
            _ => {}
        }
    }
    let order = order_by_likeness(&bodies);
    // The imported functions have the first numbers, and keep them.
    let mut new_numbers: Vec<u32> = (0..(imported + order.len()) as u32).collect();
    for (new, &old) in order.iter().enumerate() {
        new_numbers[imported + old] = (imported + new) as u32;
    }
    let mut module = Module::new();
    Renumbering { order, new_numbers }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

/// Copies a module, but for the order of its functions and every mention of one.
struct Renumbering {
    /// The old place of each of the module's own functions.
    order: Vec<usize>,
    /// The new number for each old one.
    new_numbers: Vec<u32>,
}

impl Reencode for Renumbering {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.new_numbers[old as usize])
    }

    fn parse_function_section(
        &mut self,
        out: &mut FunctionSection,
        section: FunctionSectionReader,
    ) -> Result<(), Error> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &old in &self.order {
            out.function(types[old]);
        }
        Ok(())
    }

    fn parse_code_section(&mut self, out: &mut CodeSection, section: CodeSectionReader) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.clone().into_iter().try_for_each(|old| self.parse_function_body(out, bodies[old].clone()))
    }
}
