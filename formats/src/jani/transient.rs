//! Transient variables, which are no part of the state.
//!
//! One that locations give a value becomes a formula. One that carries a value from one assignment to a later one
//! becomes a variable that the same edge sets back. Assignments to any other, such as a reward, are dropped.

use rustc_hash::{FxHashMap, FxHashSet};

use super::unknown;
use crate::draft::{Domain, Draft, Formula, Update, Variable};
use crate::syntax::{Name, Term, TermKind, cited, fault, unsupported};
use loopfold_model::Code;
use loopfold_model::diagnostic::Fallible;

struct Transient {
    name: Name,
    /// `None` for a real number.
    domain: Option<Domain>,
    initial: Term,
    /// With their automaton and location, in that order.
    values: Vec<((usize, usize), Term)>,
}

#[derive(Default)]
pub struct Transients {
    all: Vec<Transient>,
    indices: FxHashMap<String, usize>,
}

impl Transients {
    pub fn declare(&mut self, name: Name, domain: Option<Domain>, initial: Term) {
        self.indices.insert(name.text.clone(), self.all.len());
        self.all.push(Transient { name, domain, initial, values: Vec::new() });
    }

    /// The booleans declared so far. Tools write a model's labels as these.
    pub fn labels(&self) -> Vec<Formula> {
        let names = self.all.iter().filter(|it| matches!(it.domain, Some(Domain::Bool))).map(|it| &it.name);
        names.map(|name| Formula::new(name.clone(), Term::leaf(TermKind::Name(name.text.clone()), name.span))).collect()
    }

    pub fn set_in(&mut self, place: (usize, usize), name: &Name, value: Term) -> Fallible<()> {
        let index =
            self.indices.get(&name.text).ok_or_else(|| unknown("transient variable", name, self.indices.keys()))?;
        let values = &mut self.all[*index].values;
        if values.last().is_some_and(|(last, _)| *last == place) {
            return Err(fault(Code::Syntax, format!("{} is given two values", cited(&name.text)), name.span));
        }
        values.push((place, value));
        Ok(())
    }

    pub fn resolve(self, draft: &mut Draft) -> Fallible<()> {
        if self.all.is_empty() {
            return Ok(());
        }
        let carriers = self.carriers(draft);
        for (index, automaton) in draft.automata.iter_mut().enumerate() {
            for branch in automaton.edges.iter_mut().flat_map(|edge| &mut edge.branches) {
                let mut assigned = FxHashMap::default();
                branch.updates.retain(|update| match self.indices.get(&update.name.text) {
                    Some(transient) if carriers.contains(transient) => {
                        assigned.insert(*transient, update.span);
                        true
                    }
                    transient => transient.is_none(),
                });
                // After every index of the model's own, and apart from those of synchronised partners.
                let stage = (1 << 32) + index as i64;
                branch.updates.extend(assigned.into_iter().map(|(transient, span)| {
                    let name = self.all[transient].name.clone();
                    Update { value: Term::leaf(TermKind::Name(initial_name(&name)), span), name, stage, span }
                }));
            }
        }
        self.refuse_reads_on_the_way(draft)?;
        for (index, transient) in self.all.into_iter().enumerate() {
            if carriers.contains(&index) {
                transient.declare_variable(draft)
            } else {
                transient.declare_formula(draft)
            }?;
        }
        Ok(())
    }

    /// While an edge is taken, a transient variable has its initial value, not the one that its formula would give.
    fn refuse_reads_on_the_way(&self, draft: &Draft) -> Fallible<()> {
        let mut functions: FxHashMap<_, _> =
            draft.formulas.iter().map(|it| (it.name.text.as_str(), &it.body)).collect();
        let branches = draft.automata.iter().flat_map(|automaton| &automaton.edges).flat_map(|edge| &edge.branches);
        let mut waiting: Vec<_> = branches.flat_map(|branch| &branch.updates).map(|update| &update.value).collect();
        while let Some(term) = waiting.pop() {
            for name in term.names() {
                if self.indices.get(name).is_some_and(|&index| !self.all[index].values.is_empty()) {
                    let what = format!("an assignment that reads {}, which locations set,", cited(name));
                    return Err(unsupported(what, term.span));
                }
                waiting.extend(functions.remove(name));
            }
        }
        Ok(())
    }

    /// Those that an edge assigns and that an assignment which matters may read.
    fn carriers(&self, draft: &Draft) -> FxHashSet<usize> {
        let mut assigned: FxHashMap<usize, Vec<&Term>> = FxHashMap::default();
        let mut waiting: Vec<_> = draft.formulas.iter().map(|function| &function.body).collect();
        let branches = draft.automata.iter().flat_map(|automaton| &automaton.edges).flat_map(|edge| &edge.branches);
        for update in branches.flat_map(|branch| &branch.updates) {
            match self.indices.get(&update.name.text) {
                Some(&transient) => assigned.entry(transient).or_default().push(&update.value),
                None => waiting.push(&update.value),
            }
        }
        let mut carriers = FxHashSet::default();
        while let Some(term) = waiting.pop().filter(|_| !assigned.is_empty()) {
            for transient in term.names().into_iter().filter_map(|name| self.indices.get(name)) {
                if let Some(values) = assigned.remove(transient) {
                    carriers.insert(*transient);
                    waiting.extend(values);
                }
            }
        }
        carriers
    }
}

fn initial_name(name: &Name) -> String {
    format!("initial value of {}", name.text)
}

impl Transient {
    fn declare_variable(self, draft: &mut Draft) -> Fallible<()> {
        let Self { name, domain, initial, values } = self;
        let Some(domain) = domain.filter(|_| values.is_empty()) else {
            let why = if values.is_empty() { "is a real number" } else { "locations set too" };
            return Err(unsupported(format!("passing a value through {}, which {why},", cited(&name.text)), name.span));
        };
        draft.formulas.push(Formula::new(Name { text: initial_name(&name), span: name.span }, initial.clone()));
        draft.variables.push(Variable { span: name.span, name, domain, initial: Some(initial) });
        Ok(())
    }

    fn declare_formula(self, draft: &mut Draft) -> Fallible<()> {
        let Self { name, initial, values, .. } = self;
        let automaton = values.first().map_or(0, |(place, _)| place.0);
        let body = if values.iter().any(|(place, _)| place.0 != automaton) {
            let what = format!("reading {}, which several automata set in their locations,", cited(&name.text));
            Term::leaf(TermKind::Refused(unsupported(what, name.span)), name.span)
        } else {
            let is_set_everywhere = values.len() == draft.automata[automaton].locations.len();
            let mut cases: Vec<_> = values.into_iter().map(|((_, location), value)| (location, value)).collect();
            // The last case is what remains, so its location is never tested.
            cases.extend((!is_set_everywhere).then_some((0, initial)));
            by_location(automaton, cases)?
        };
        draft.formulas.push(Formula::new(name, body));
        Ok(())
    }
}

/// A balanced choice among one or more cases, so that many locations are no deep nesting.
fn by_location(automaton: usize, mut cases: Vec<(usize, Term)>) -> Fallible<Term> {
    if cases.len() == 1 {
        return Ok(cases.swap_remove(0).1);
    }
    let (span, later) = (cases[0].1.span, cases.split_off(cases.len() / 2));
    let is_earlier = Term::leaf(TermKind::At(automaton, cases.iter().map(|case| case.0).collect()), span);
    Term::new(TermKind::If, vec![is_earlier, by_location(automaton, cases)?, by_location(automaton, later)?], span)
}
