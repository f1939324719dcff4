//! Fills in each renamed module, `module b = a [x=y, …] endmodule`, with a copy of its base.
//!
//! The copy has new names for variables, constants, actions and functions, wherever the base has the old ones. All that
//! is copied is counted, since a short source could otherwise fill any memory.
//!
//! PRISM writes formulas out before it renames. Here a renamed module gets its own copy of each formula that it
//! uses, which means the same and cannot grow exponentially.

use index_vec::IndexVec;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Module, Renaming, Replacement};
use crate::draft::{Domain, Edge, Formula, FormulaId, Variable};
use crate::errors::{error_at, error_with_help, no_such};
use crate::format::Format;
use crate::syntax::{Name, Term, TermKind, functions};
use crate::wording::cited;

/// The operators and operands that renaming may add to a model.
const MAX_COPIED_PARTS: usize = 2_000_000;
/// A long name counts as one more part for each time that it has this many bytes.
const BYTES_PER_PART: usize = 64;

/// Replaces each renamed module by its copy, and adds the formulas that the copies use.
///
/// A base is a module that is written out anywhere, or a renamed one that is written earlier.
pub fn copy_renamed_modules(modules: &mut [Module], formulas: &mut IndexVec<FormulaId, Formula>) -> Fallible<()> {
    let mut bases = FxHashMap::default();
    for (index, module) in modules.iter().enumerate() {
        if module.renaming.is_none() {
            bases.insert(module.name.text.clone(), index);
        }
    }
    let formula_ids = formulas.iter_enumerated().map(|(id, formula)| (formula.name.text.clone(), id)).collect();
    let mut copier = Copier { formulas, formula_ids, copied_parts: 0 };
    for index in 0..modules.len() {
        let Some(Renaming { base, replacements }) = modules[index].renaming.take() else { continue };
        let Some(&base_index) = bases.get(&base.text) else {
            return Err(no_such("module", &base.text, base.span, bases.keys().map(String::as_str)));
        };
        let name = modules[index].name.clone();
        modules[index] = copier.copy(&modules[base_index], &name, &replacements)?;
        bases.insert(name.text, index);
    }
    Ok(())
}

/// What the copies of all modules share.
struct Copier<'a> {
    formulas: &'a mut IndexVec<FormulaId, Formula>,
    formula_ids: FxHashMap<String, FormulaId>,
    copied_parts: usize,
}

impl Copier<'_> {
    /// Makes the module `name`, as a copy of `base` with these `replacements`.
    fn copy(&mut self, base: &Module, name: &Name, replacements: &[Replacement]) -> Fallible<Module> {
        let new_names = self.new_names(replacements)?;
        name.check_as_qualifier()?;
        let mut renamer = Renamer {
            module: name,
            new_names,
            formula_ids: &self.formula_ids,
            copied_parts: &mut self.copied_parts,
            used_formulas: FxHashSet::default(),
            uncopied_formulas: Vec::new(),
            function_error: None,
        };
        let mut module = Module { name: name.clone(), ..base.clone() };
        renamer.rename_module(&mut module)?;
        let formulas = renamer.copy_used_formulas(self.formulas);
        renamer.finish()?;
        for formula in formulas {
            let name = formula.name.text.clone();
            self.formula_ids.insert(name, self.formulas.push(formula));
        }
        Ok(module)
    }

    /// Returns the new name for each old one.
    fn new_names<'r>(&self, replacements: &'r [Replacement]) -> Fallible<FxHashMap<&'r str, &'r Name>> {
        let mut new_names = FxHashMap::default();
        for Replacement { old, new } in replacements {
            if self.formula_ids.contains_key(&old.text) {
                let message = format!("the formula {} cannot be renamed", cited(&old.text));
                return Err(error_with_help(Code::Syntax, message, old.span, "rename the variables that it reads"));
            }
            if new_names.insert(old.text.as_str(), new).is_some() {
                return Err(error_at(Code::Syntax, format!("{} is renamed twice", cited(&old.text)), old.span));
            }
        }
        Ok(new_names)
    }
}

/// The renaming of one module's copy. Past the limit it stops replacing names, and [`Renamer::finish`] says so.
struct Renamer<'a> {
    /// The name of the copy.
    module: &'a Name,
    new_names: FxHashMap<&'a str, &'a Name>,
    formula_ids: &'a FxHashMap<String, FormulaId>,
    copied_parts: &'a mut usize,
    used_formulas: FxHashSet<FormulaId>,
    /// The used formulas that the module has no copy of yet.
    uncopied_formulas: Vec<FormulaId>,
    /// The first function that could not be renamed.
    function_error: Option<Box<Diagnostic>>,
}

impl Renamer<'_> {
    fn rename_module(&mut self, module: &mut Module) -> Fallible<()> {
        self.rename_optional(&mut module.invariant);
        for variable in &mut module.variables {
            self.rename_variable(variable)?;
        }
        for command in &mut module.commands {
            self.rename_command(command);
        }
        Ok(())
    }

    /// Every variable must get a new name, since all modules share one namespace.
    fn rename_variable(&mut self, variable: &mut Variable) -> Fallible<()> {
        let Some(&new) = self.new_names.get(variable.name.text.as_str()) else {
            let message =
                format!("{} must rename the variable {}", cited(&self.module.text), cited(&variable.name.text));
            return Err(error_at(Code::Syntax, message, self.module.span));
        };
        self.count(1 + variable.name.text.len() / BYTES_PER_PART);
        variable.name = new.clone();
        self.rename_optional(&mut variable.initial);
        if let Domain::Range(bounds) = &mut variable.domain {
            for bound in bounds.iter_mut() {
                self.rename_term(bound);
            }
        }
        Ok(())
    }

    fn rename_command(&mut self, command: &mut Edge) {
        if let Some(action) = &mut command.action {
            self.rename(&mut action.name.text);
        }
        self.rename_optional(&mut command.guard);
        for branch in &mut command.branches {
            self.count(1);
            self.rename_optional(&mut branch.weight);
            for update in &mut branch.updates {
                self.rename(&mut update.name.text);
                self.rename_term(&mut update.value);
            }
        }
    }

    fn rename_optional(&mut self, term: &mut Option<Term>) {
        if let Some(term) = term {
            self.rename_term(term);
        }
    }

    fn rename_term(&mut self, term: &mut Term) {
        term.visit_mut(&mut |part| {
            self.count(1);
            if let TermKind::Name(name) = &mut part.kind {
                match self.formula_ids.get(name) {
                    Some(&formula) => self.use_own_copy(formula, name),
                    None => self.rename(name),
                }
            } else if self.function_error.is_none() {
                self.function_error = self.rename_function(part).err();
            }
        });
    }

    fn rename(&mut self, name: &mut String) {
        let new = self.new_names.get(name.as_str()).map(|&new| &new.text);
        let bytes = name.len().max(new.map_or(0, String::len));
        self.count(bytes / BYTES_PER_PART);
        if let Some(new) = new
            && self.is_within_limit()
        {
            name.clone_from(new);
        }
    }

    /// Makes `term` a call of another function, if it calls one that is renamed.
    fn rename_function(&self, term: &mut Term) -> Fallible<()> {
        let TermKind::Call(function) = &term.kind else { return Ok(()) };
        let Some(new) = self.new_names.get(function.name()) else { return Ok(()) };
        term.kind = functions::by_name(&new.text, Format::Prism, new.span)?;
        functions::check_arguments(&term.kind, term.operands.len(), Format::Prism, new.span)
    }

    /// Makes `name`, which is that of `formula`, refer to this module's copy of it.
    fn use_own_copy(&mut self, formula: FormulaId, name: &mut String) {
        self.count((self.module.text.len() + name.len()) / BYTES_PER_PART);
        if self.is_within_limit() {
            if self.used_formulas.insert(formula) {
                self.uncopied_formulas.push(formula);
            }
            *name = self.qualified(name);
        }
    }

    /// Returns renamed copies of the formulas that the module uses, and of those that they use in turn.
    fn copy_used_formulas(&mut self, formulas: &IndexVec<FormulaId, Formula>) -> Vec<Formula> {
        let mut copies = Vec::new();
        while let Some(formula) = self.uncopied_formulas.pop() {
            let mut copy = formulas[formula].clone();
            copy.name.text = self.qualified(&copy.name.text);
            self.rename_term(&mut copy.body);
            copies.push(copy);
        }
        copies
    }

    fn qualified(&self, formula: &str) -> String {
        format!("{}.{formula}", self.module.text)
    }

    fn count(&mut self, parts: usize) {
        *self.copied_parts = self.copied_parts.saturating_add(parts);
    }

    fn is_within_limit(&self) -> bool {
        *self.copied_parts <= MAX_COPIED_PARTS
    }

    /// Fails if a function could not be renamed, or if the limit was passed.
    fn finish(self) -> Fallible<()> {
        if let Some(error) = self.function_error {
            return Err(error);
        }
        if self.is_within_limit() {
            return Ok(());
        }
        let message = format!("the renamed modules have more than {MAX_COPIED_PARTS} parts, which is the limit");
        Err(error_at(Code::Limit, message, self.module.span))
    }
}
