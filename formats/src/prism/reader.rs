//! Turns a PRISM source into a draft, and checks the rules that only PRISM has.
//!
//! Each module becomes an automaton with one nameless location, and its variables join the global ones.

use index_vec::index_vec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{File, Module};
use super::{declarations, renaming};
use crate::draft::{Automaton, Draft, Location, Variable};
use crate::errors::{Errors, ReaderErrors, declared_twice, error_with_help};
use crate::format::Format;
use crate::syntax::{Name, Parser};
use crate::wording::cited;

/// Reads as much of a PRISM source as can be read.
pub fn draft(source: &str, errors: &mut ReaderErrors) -> Draft {
    let ReaderErrors { fatal, recoverable } = errors;
    let mut parser = Parser::new(source, Format::Prism);
    let File { mut draft, mut modules, states_model_type } = declarations::file(&mut parser);
    fatal.extend(parser.errors.into_vec());
    if fatal.is_empty() {
        fatal.record(renaming::copy_renamed_modules(&mut modules, &mut draft.formulas));
    }

    check_unique("module", modules.iter().map(|module| &module.name), recoverable);
    check_unique("label", draft.labels.iter().map(|label| &label.name), recoverable);
    check_ownership(&modules, recoverable);
    for module in modules {
        add_module(&mut draft, module);
    }
    if fatal.is_empty() {
        fatal.record(check_is_pta(&draft, states_model_type));
    }
    draft
}

fn add_module(draft: &mut Draft, module: Module) {
    let Module { name, variables, invariant, commands, .. } = module;
    let span = invariant.as_ref().map_or(name.span, |invariant| invariant.span);
    let location = Location { invariant, is_initial: true, span, ..Location::default() };
    draft.variables.extend(variables);
    draft.automata.push(Automaton { name, locations: index_vec![location], edges: commands.into() });
}

/// A file that states no model type is a `pta` if it has a clock, as in PRISM.
fn check_is_pta(draft: &Draft, states_model_type: bool) -> Fallible<()> {
    let Some(first) = draft.automata.first() else {
        return Err(Diagnostic::new(Code::Syntax, "the model has no module").into());
    };
    if states_model_type || draft.variables.iter().any(Variable::is_clock) {
        return Ok(());
    }
    let message = "with no model type and no clock, this is a PRISM `mdp`, which is not supported";
    Err(error_with_help(Code::Unsupported, message, first.name.span, "Loopfold reads `pta` models"))
}

fn check_unique<'a>(kind: &str, names: impl Iterator<Item = &'a Name>, errors: &mut Errors) {
    let mut seen = FxHashSet::default();
    for name in names {
        if !seen.insert(&name.text) {
            errors.push(declared_twice(kind, &name.text, name.span));
        }
    }
}

/// A module may read any variable, but may update only its own and the global ones.
fn check_ownership(modules: &[Module], errors: &mut Errors) {
    let mut owners = FxHashMap::default();
    for module in modules {
        for variable in &module.variables {
            owners.insert(&variable.name.text, &module.name.text);
        }
    }
    for module in modules {
        let branches = module.commands.iter().flat_map(|command| &command.branches);
        for update in branches.flat_map(|branch| &branch.updates) {
            if let Some(&owner) = owners.get(&update.name.text)
                && *owner != module.name.text
            {
                let message = format!(
                    "{} belongs to the module {}, so {} cannot update it",
                    cited(&update.name.text),
                    cited(owner),
                    cited(&module.name.text)
                );
                errors.push(error_with_help(Code::Type, message, update.name.span, "declare it as `global`"));
            }
        }
    }
}
