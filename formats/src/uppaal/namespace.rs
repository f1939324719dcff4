//! Keeps a template's names apart from the global ones that they hide.
//!
//! A draft has one namespace. A local name that hides a global one is therefore written `Process.name`, where it is
//! declared and wherever it is used after that. Every other name stays as it is.

use loopfold_model::diagnostic::Fallible;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{Name, Parser, Term, TermKind};

#[derive(Default)]
pub struct Namespace {
    globals: FxHashSet<String>,
    /// The process whose template is being read.
    process: Option<String>,
    /// Its names that hide global ones, each with its qualified form.
    qualified: FxHashMap<String, String>,
}

impl Namespace {
    /// Makes what is declared from here on local to `process`.
    pub fn enter(&mut self, process: &str) {
        self.process = Some(process.into());
    }

    /// Notes that `name` is declared, and returns the name that it has in the draft.
    pub fn declare(&mut self, name: Name) -> Name {
        match &self.process {
            None => {
                self.globals.insert(name.text.clone());
                name
            }
            Some(process) if self.globals.contains(&name.text) => {
                let text = format!("{process}.{}", name.text);
                self.qualified.insert(name.text, text.clone());
                Name { text, span: name.span }
            }
            Some(_) => name,
        }
    }

    /// Reads a name, and returns the one that it has in the draft. `what` says what is expected.
    pub fn name(&self, parser: &mut Parser<'_>, what: &str) -> Fallible<Name> {
        let mut name = parser.name(what)?;
        self.qualify(&mut name.text);
        Ok(name)
    }

    /// Reads an expression, with the names that its parts have in the draft.
    pub fn expression(&self, parser: &mut Parser<'_>) -> Fallible<Term> {
        let mut term = parser.expression()?;
        term.visit_mut(&mut |part| {
            if let TermKind::Name(name) = &mut part.kind {
                self.qualify(name);
            }
        });
        Ok(term)
    }

    /// The name may be a clock's rate, `x'`, which keeps its mark.
    fn qualify(&self, name: &mut String) {
        let bare = name.trim_end_matches('\'');
        if let Some(qualified) = self.qualified.get(bare) {
            name.replace_range(..bare.len(), qualified);
        }
    }
}
