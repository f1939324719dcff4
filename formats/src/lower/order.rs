//! Orders the constants so that each comes after those that it reads, and finds the definitions that are circular.
//!
//! It is a depth-first search over constants and formulas, which lists each constant as the search leaves it. It keeps
//! its own stack, since a chain of constants may be long.

use loopfold_model::{Code, ConstantId};
use rustc_hash::FxHashMap;

use super::scope::{Meaning, Scope};
use crate::draft::Draft;
use crate::errors::error_at;
use crate::syntax::{Name, Term};
use crate::wording::cited;

enum Step {
    Enter(Meaning),
    Leave(Meaning),
}

enum Progress {
    /// The search is within this definition, so to meet it again is a cycle.
    Open,
    Finished,
}

/// What a constant or a formula is defined by.
struct Definition<'a> {
    name: &'a Name,
    parameters: &'a [String],
    terms: Vec<&'a Term>,
}

impl<'a> Definition<'a> {
    /// Returns the definition of what has this `meaning`. Variables and clocks have none.
    fn of(meaning: Meaning, draft: &'a Draft) -> Option<Self> {
        match meaning {
            Meaning::Constant(id) => {
                let constant = &draft.constants[id];
                let terms = constant.value.iter().chain(constant.bounds.terms()).collect();
                Some(Self { name: &constant.name, parameters: &[], terms })
            }
            Meaning::Formula(id) => {
                let formula = &draft.formulas[id];
                Some(Self { name: &formula.name, parameters: &formula.parameters, terms: vec![&formula.body] })
            }
            Meaning::Variable(..) | Meaning::Clock(_) => None,
        }
    }

    /// Returns the names that it reads, other than its parameters.
    fn free_names(&self) -> impl Iterator<Item = &'a str> {
        let names = self.terms.iter().flat_map(|term| term.names());
        names.filter(|name| !self.parameters.iter().any(|parameter| parameter == name))
    }
}

impl Scope<'_> {
    /// Returns all the constants, each after those that it reads, unless they form a cycle.
    pub(super) fn evaluation_order(&mut self) -> Vec<ConstantId> {
        let draft = self.draft;
        let constants = draft.constants.indices().map(Meaning::Constant);
        let formulas = draft.formulas.indices().map(Meaning::Formula);
        let mut stack: Vec<Step> = constants.chain(formulas).rev().map(Step::Enter).collect();
        let mut progress = FxHashMap::default();
        let mut order = Vec::new();
        while let Some(step) = stack.pop() {
            match step {
                Step::Enter(meaning) => {
                    let Some(definition) = Definition::of(meaning, draft) else { continue };
                    match progress.get(&meaning) {
                        Some(Progress::Finished) => {}
                        Some(Progress::Open) => self.report_cycle(&definition),
                        None => {
                            progress.insert(meaning, Progress::Open);
                            stack.push(Step::Leave(meaning));
                            let read = definition.free_names().filter_map(|name| self.names.get(name));
                            stack.extend(read.copied().map(Step::Enter));
                        }
                    }
                }
                Step::Leave(meaning) => {
                    progress.insert(meaning, Progress::Finished);
                    if let Meaning::Constant(id) = meaning {
                        order.push(id);
                    }
                }
            }
        }
        debug_assert_eq!(order.len(), draft.constants.len());
        order
    }

    fn report_cycle(&mut self, Definition { name, parameters, .. }: &Definition<'_>) {
        // JANI allows a function to recurse, so that is no fault of the model's.
        let code = if parameters.is_empty() { Code::Type } else { Code::Unsupported };
        self.errors.push(error_at(code, format!("{} is defined in terms of itself", cited(&name.text)), name.span));
        // Writing out a cycle of formulas would only repeat this error as another.
        self.budget.forbid_expansion();
    }
}
