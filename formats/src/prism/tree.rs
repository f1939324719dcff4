//! A PRISM file as it is parsed, before its modules have become automata.

use crate::draft::{Draft, Edge, Variable};
use crate::syntax::{Name, Term};

pub struct File {
    /// All that the file declares outside its modules.
    pub draft: Draft,
    pub modules: Vec<Module>,
    /// Whether the file has the keyword `pta`.
    pub states_model_type: bool,
}

#[derive(Clone, Default)]
pub struct Module {
    pub name: Name,
    pub variables: Vec<Variable>,
    /// The conjunction of its invariants.
    pub invariant: Option<Term>,
    pub commands: Vec<Edge>,
    /// What a renamed module is a copy of. Once the copy has been made, this is `None`.
    pub renaming: Option<Renaming>,
}

/// The `= base [old=new, …]` of a renamed module.
#[derive(Clone)]
pub struct Renaming {
    pub base: Name,
    /// All are made at once, so two names may be swapped.
    pub replacements: Vec<Replacement>,
}

#[derive(Clone)]
pub struct Replacement {
    pub old: Name,
    pub new: Name,
}
