//! Eliminates JANI's transient variables, which are no part of the state.
//!
//! One that carries a value from one assignment to a later one becomes a variable, which the same edge sets back. Any
//! other becomes a formula over the locations that give it a value, and the assignments to it are set aside: it is a
//! reward or a label, which nothing in the model's behaviour depends on.

use index_vec::{IndexVec, define_index_type};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{AutomatonId, Code, LocationId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::draft::{Branch, Domain, Draft, Formula, TransientAssignment, TransientVariable, Update, Variable};
use crate::errors::{error_at, no_such, unsupported};
use crate::syntax::{Name, Term, TermKind};
use crate::wording::cited;

/// The stage in which the first automaton sets transient variables back. It is after any index of 32 bits.
const FIRST_RESET_STAGE: i64 = 1 << 32;

define_index_type! {
    struct TransientId = u32;
}

struct Transient {
    name: Name,
    /// This is `None` for a real number.
    domain: Option<Domain>,
    initial: Term,
    /// The values that locations give it, in the order of the automata and of their locations.
    location_values: Vec<LocationValue>,
}

struct LocationValue {
    automaton: AutomatonId,
    location: LocationId,
    value: Term,
}

/// The transient variables of a model.
#[derive(Default)]
pub struct Transients {
    all: IndexVec<TransientId, Transient>,
    ids: FxHashMap<String, TransientId>,
}

impl Transients {
    /// Adds a variable. Its `domain` is `None` if it is a real number.
    pub fn declare(&mut self, name: Name, domain: Option<Domain>, initial: Term) {
        self.ids.insert(name.text.clone(), self.all.next_idx());
        self.all.push(Transient { name, domain, initial, location_values: Vec::new() });
    }

    /// Returns a label for each boolean that has been declared so far. Tools write a model's labels as these.
    pub fn labels(&self) -> Vec<Formula> {
        let mut labels = Vec::new();
        for Transient { name, domain, .. } in &self.all {
            if matches!(domain, Some(Domain::Bool)) {
                labels.push(Formula::new(name.clone(), Term::name(&name.text, name.span)));
            }
        }
        labels
    }

    /// Notes that the variable `name` has this `value` while `automaton` is in `location`.
    pub fn set_in_location(
        &mut self,
        name: &Name,
        automaton: AutomatonId,
        location: LocationId,
        value: Term,
    ) -> Fallible<()> {
        let Some(&id) = self.ids.get(&name.text) else {
            return Err(no_such("transient variable", &name.text, name.span, self.ids.keys().map(String::as_str)));
        };
        let values = &mut self.all[id].location_values;
        if values.last().is_some_and(|last| last.automaton == automaton && last.location == location) {
            return Err(error_at(Code::Syntax, format!("{} is given two values", cited(&name.text)), name.span));
        }
        values.push(LocationValue { automaton, location, value });
        Ok(())
    }

    /// Adds each transient variable to `draft`, as a variable or as a formula. The draft must have all its automata.
    pub fn eliminate(self, draft: &mut Draft) -> Fallible<()> {
        if self.all.is_empty() {
            return Ok(());
        }
        draft.transients = self.with_assignments(draft);
        let carriers = self.carriers(draft);
        for (id, automaton) in draft.automata.iter_mut_enumerated() {
            // Each automaton has a stage of its own, so that synchronised edges do not set one variable at once.
            let reset_stage = FIRST_RESET_STAGE + i64::from(id.raw());
            for branch in automaton.edges.iter_mut().flat_map(|edge| &mut edge.branches) {
                self.rewrite_updates(branch, &carriers, reset_stage);
            }
        }
        self.refuse_reads_of_location_values(draft)?;
        for (id, transient) in self.all.into_iter_enumerated() {
            if carriers.contains(&id) {
                transient.declare_as_variable(draft)?;
            } else {
                transient.declare_as_formula(draft)?;
            }
        }
        Ok(())
    }

    /// Lists the variables with what the edges of `draft` assign to them, since a question may count that as a reward.
    fn with_assignments(&self, draft: &Draft) -> Vec<TransientVariable> {
        let unassigned = |it: &Transient| TransientVariable {
            name: it.name.text.clone(),
            initial: it.initial.clone(),
            assignments: Vec::new(),
        };
        let mut variables: IndexVec<TransientId, _> = self.all.iter().map(unassigned).collect();
        for (automaton, written) in draft.automata.iter_enumerated() {
            for (edge, written) in written.edges.iter_enumerated() {
                let branches = written.branches.iter().enumerate();
                for (branch, update) in
                    branches.flat_map(|(index, it)| it.updates.iter().map(move |update| (index, update)))
                {
                    if let Some(&id) = self.ids.get(&update.name.text) {
                        variables[id].assignments.push(TransientAssignment {
                            automaton,
                            edge,
                            branch,
                            update: update.clone(),
                        });
                    }
                }
            }
        }
        variables.raw
    }

    /// Finds those that carry a value: an edge assigns them, and a function or an assignment that matters reads them.
    ///
    /// An assignment matters if it is to a variable of the state, or to another carrier.
    fn carriers(&self, draft: &Draft) -> FxHashSet<TransientId> {
        let mut assigned_values: FxHashMap<TransientId, Vec<&Term>> = FxHashMap::default();
        let mut waiting: Vec<&Term> = draft.formulas.iter().map(|function| &function.body).collect();
        for update in draft.updates() {
            match self.ids.get(&update.name.text) {
                Some(&id) => assigned_values.entry(id).or_default().push(&update.value),
                None => waiting.push(&update.value),
            }
        }
        let mut carriers = FxHashSet::default();
        while !assigned_values.is_empty()
            && let Some(term) = waiting.pop()
        {
            for name in term.names() {
                if let Some(&id) = self.ids.get(name)
                    && let Some(values) = assigned_values.remove(&id)
                {
                    carriers.insert(id);
                    waiting.extend(values);
                }
            }
        }
        carriers
    }

    /// Sets back each carrier that `branch` assigns, and drops its assignments to other transient variables.
    fn rewrite_updates(&self, branch: &mut Branch, carriers: &FxHashSet<TransientId>, reset_stage: i64) {
        branch.updates.retain(|update| self.ids.get(&update.name.text).is_none_or(|id| carriers.contains(id)));
        let mut last_assignments = FxHashMap::default();
        for update in &branch.updates {
            if let Some(&id) = self.ids.get(&update.name.text) {
                last_assignments.insert(id, update.span);
            }
        }
        for (id, span) in last_assignments {
            let name = self.all[id].name.clone();
            let value = Term::name(initial_value_name(&name), span);
            branch.updates.push(Update { name, value, stage: reset_stage, span });
        }
    }

    /// While an edge is taken, a transient variable has its initial value, and not the one that its formula would give.
    /// So no assignment may read one that locations set, not even through a function.
    fn refuse_reads_of_location_values(&self, draft: &Draft) -> Fallible<()> {
        let mut unvisited_functions: FxHashMap<&str, &Term> =
            draft.formulas.iter().map(|function| (function.name.text.as_str(), &function.body)).collect();
        let mut waiting: Vec<&Term> = draft.updates().map(|update| &update.value).collect();
        while let Some(term) = waiting.pop() {
            for name in term.names() {
                if self.ids.get(name).is_some_and(|&id| !self.all[id].location_values.is_empty()) {
                    let what = format!("an assignment that reads {}, which locations set,", cited(name));
                    return Err(unsupported(what, term.span));
                }
                waiting.extend(unvisited_functions.remove(name));
            }
        }
        Ok(())
    }
}

/// Returns the name of the formula that holds a carrier's initial value, so that each reset need not copy that value.
fn initial_value_name(name: &Name) -> String {
    format!("initial value of {}", name.text)
}

impl Transient {
    fn declare_as_variable(self, draft: &mut Draft) -> Fallible<()> {
        let Self { name, domain, initial, location_values } = self;
        let refusal = |reason: &str| {
            unsupported(format!("passing a value through {}, which {reason},", cited(&name.text)), name.span)
        };
        if !location_values.is_empty() {
            return Err(refusal("locations set too"));
        }
        let domain = domain.ok_or_else(|| refusal("is a real number"))?;
        draft.formulas.push(Formula::new(Name { text: initial_value_name(&name), span: name.span }, initial.clone()));
        draft.variables.push(Variable { span: name.span, name, domain, initial: Some(initial) });
        Ok(())
    }

    fn declare_as_formula(self, draft: &mut Draft) -> Fallible<()> {
        let Self { name, initial, location_values: mut cases, .. } = self;
        let body = match cases.first().map(|first| first.automaton) {
            None => initial,
            Some(automaton) if cases.iter().any(|case| case.automaton != automaton) => {
                let what = format!("reading {}, which several automata set in their locations,", cited(&name.text));
                Term::leaf(TermKind::Refused(unsupported(what, name.span)), name.span)
            }
            Some(automaton) => {
                if cases.len() < draft.automata[automaton].locations.len() {
                    // The last case is taken wherever no other is, so its location is never tested.
                    cases.push(LocationValue { automaton, location: LocationId::default(), value: initial });
                }
                choice_by_location(cases)?
            }
        };
        draft.formulas.push(Formula::new(name, body));
        Ok(())
    }
}

/// Makes a choice among one or more cases of one automaton. It halves them, so many locations are no deep nesting.
fn choice_by_location(mut cases: Vec<LocationValue>) -> Fallible<Term> {
    if cases.len() == 1 {
        return Ok(cases.swap_remove(0).value);
    }
    let later = cases.split_off(cases.len() / 2);
    let earlier = cases;
    let span = earlier[0].value.span;
    let locations = earlier.iter().map(|case| case.location).collect();
    let is_earlier = Term::leaf(TermKind::At(earlier[0].automaton, locations), span);
    Term::new(TermKind::If, vec![is_earlier, choice_by_location(earlier)?, choice_by_location(later)?], span)
}
