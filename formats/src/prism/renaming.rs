//! `module b = a [x=y, …] endmodule`.
//!
//! It replaces the names of variables, constants, actions and functions, wherever the module has them.
//!
//! PRISM writes formulas out before it renames. Here a renamed module gets its own copy of each formula that it
//! uses, which means the same and cannot grow exponentially.

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Module;
use crate::Format;
use crate::draft::{Domain, Formula};
use crate::syntax::functions::{FUNCTIONS, check_arguments, no_such_function};
use crate::syntax::{Name, Term, TermKind, check_qualifier, cited, fault, suggestion};
use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Function;

/// The operators and operands that renaming may add to a model.
const MOST_COPIED: usize = 2_000_000;
/// A long name counts as several parts.
const BYTES_OF_A_PART: usize = 64;

/// By the old name.
type NewNames<'a> = FxHashMap<&'a str, &'a Name>;

#[derive(Clone)]
pub struct Renaming {
    pub base: Name,
    /// Old and new names. All are replaced at once, so two may be swapped.
    pub pairs: Vec<(Name, Name)>,
}

pub fn apply_all(modules: &mut [Module], formulas: &mut Vec<Formula>) -> Fallible<()> {
    let plain = modules.iter().enumerate().filter(|(_, module)| module.renaming.is_none());
    let mut bases: FxHashMap<_, _> = plain.map(|(index, module)| (module.name.text.clone(), index)).collect();
    let indices = formulas.iter().enumerate().map(|(index, formula)| (formula.name.text.clone(), index)).collect();
    let mut copier = Copier { formulas, indices, copied: &Cell::new(0) };
    for index in 0..modules.len() {
        let Some(Renaming { base, pairs }) = modules[index].renaming.take() else { continue };
        let Some(&base) = bases.get(&base.text) else {
            let mut error = fault(Code::UnknownName, format!("there is no module {}", cited(&base.text)), base.span);
            error.help = suggestion(&base.text, bases.keys().map(String::as_str));
            return Err(error);
        };
        let name = modules[index].name.clone();
        bases.insert(name.text.clone(), index);
        modules[index] = copier.copy(&modules[base], name, &pairs)?;
    }
    Ok(())
}

struct Copier<'a> {
    formulas: &'a mut Vec<Formula>,
    indices: FxHashMap<String, usize>,
    copied: &'a Cell<usize>,
}

impl Copier<'_> {
    fn copy(&mut self, base: &Module, name: Name, pairs: &[(Name, Name)]) -> Fallible<Module> {
        let new_names = self.new_names(pairs)?;
        let mut module = Module { name, ..base.clone() };
        let Name { text: own_name, span } = module.name.clone();
        check_qualifier(&module.name)?;
        let copied = self.copied;
        let rename = |name: &mut String| {
            let new = new_names.get(&**name).map(|new| &new.text);
            if count(copied, name.len().max(new.map_or(0, String::len)) / BYTES_OF_A_PART)
                && let Some(new) = new
            {
                name.clone_from(new);
            }
        };
        let mut terms: Vec<&mut Term> = module.invariant.iter_mut().collect();
        for variable in &mut module.variables {
            let Some(&new) = new_names.get(&*variable.name.text) else {
                let message = format!("{} must rename the variable {}", cited(&own_name), cited(&variable.name.text));
                return Err(fault(Code::Syntax, message, span));
            };
            count(copied, 1 + variable.name.text.len() / BYTES_OF_A_PART);
            variable.name = new.clone();
            terms.extend(&mut variable.initial);
            if let Domain::Range(bounds) = &mut variable.domain {
                terms.extend(bounds.iter_mut());
            }
        }
        for command in &mut module.commands {
            command.action.iter_mut().for_each(rename);
            terms.extend(&mut command.guard);
            for branch in &mut command.branches {
                count(copied, 1);
                terms.extend(&mut branch.weight);
                for update in &mut branch.updates {
                    rename(&mut update.name.text);
                    terms.push(&mut update.value);
                }
            }
        }
        self.rename_terms(terms, &new_names, rename, &own_name)?;
        let message = || format!("the renamed modules have more than {MOST_COPIED} parts, which is the limit");
        if count(copied, 0) { Ok(module) } else { Err(fault(Code::Limit, message(), span)) }
    }

    fn new_names<'p>(&self, pairs: &'p [(Name, Name)]) -> Fallible<NewNames<'p>> {
        let mut new_names = FxHashMap::default();
        for (old, new) in pairs {
            if self.indices.contains_key(&old.text) {
                let error =
                    fault(Code::Syntax, format!("the formula {} cannot be renamed", cited(&old.text)), old.span);
                return Err(error.with_help("rename the variables that it reads").into());
            }
            if new_names.insert(&*old.text, new).is_some() {
                return Err(fault(Code::Syntax, format!("{} is renamed twice", cited(&old.text)), old.span));
            }
        }
        Ok(new_names)
    }

    /// Renames within `terms`, and within copies of the formulas that they reach.
    fn rename_terms(
        &mut self,
        terms: Vec<&mut Term>,
        new_names: &NewNames<'_>,
        rename: impl Fn(&mut String),
        module: &str,
    ) -> Fallible<()> {
        let mut outcome = Ok(());
        let (mut seen, mut waiting, mut copies) = (FxHashSet::default(), Vec::new(), Vec::new());
        let qualified = |formula: &str| format!("{module}.{formula}");
        let mut rewrite = |term: &mut Term, waiting: &mut Vec<usize>| {
            term.visit_mut(&mut |part| {
                count(self.copied, 1);
                if outcome.is_ok() {
                    outcome = rename_function(part, new_names);
                }
                let TermKind::Name(name) = &mut part.kind else { return };
                let Some(&formula) = self.indices.get(name) else { return rename(name) };
                if count(self.copied, (module.len() + name.len()) / BYTES_OF_A_PART) {
                    waiting.extend(seen.insert(formula).then_some(formula));
                    *name = qualified(name);
                }
            });
        };
        terms.into_iter().for_each(|term| rewrite(term, &mut waiting));
        while let Some(formula) = waiting.pop() {
            let mut copy = self.formulas[formula].clone();
            copy.name.text = qualified(&copy.name.text);
            rewrite(&mut copy.body, &mut waiting);
            copies.push(copy);
        }
        for copy in copies {
            self.indices.insert(copy.name.text.clone(), self.formulas.len());
            self.formulas.push(copy);
        }
        outcome
    }
}

/// Makes `term` a call of another function, if it calls one that is renamed.
fn rename_function(term: &mut Term, new_names: &NewNames<'_>) -> Fallible<()> {
    let TermKind::Call(function) = &mut term.kind else { return Ok(()) };
    let Some(new) = new_names.get(function.name()) else { return Ok(()) };
    let mut known = FUNCTIONS.into_iter().chain([Function::Mod]);
    *function = known.find(|known| known.name() == new.text).ok_or_else(|| no_such_function(&new.text, new.span))?;
    check_arguments(&term.kind, term.operands.len(), Format::Prism, new.span)
}

/// Adds to the parts that were copied, and tells whether they are still within the limit.
fn count(copied: &Cell<usize>, parts: usize) -> bool {
    copied.update(|copied| copied.saturating_add(parts));
    copied.get() <= MOST_COPIED
}
