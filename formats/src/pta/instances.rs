//! Makes the automata of a draft from those that are written, and gives each its own copy of its local names.
//!
//! A draft has one namespace. So the clock `x` of `Sender` is called `Sender.x` there, which is also how the other automata
//! write it. An automaton with a parameter is copied for each value, and the copies are `Station(1)`, `Station(2)` and so on.

use std::ops::RangeInclusive;

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, limits};
use rustc_hash::FxHashSet;

use super::tree::Block;
use crate::draft::{Automaton, Constant, Domain, Draft, Variable};
use crate::errors::error_at;
use crate::syntax::{Name, Term, TermKind};
use crate::wording::cited;

/// Adds to `draft` an automaton that is written in a `block`: one for each of its parameter's `values`, or just one.
///
/// `copied_bytes` counts the text that has been copied in this way.
pub fn instantiate(
    draft: &mut Draft,
    written: &Automaton,
    block: &Block,
    values: Option<RangeInclusive<i64>>,
    copied_bytes: &mut usize,
) -> Fallible<()> {
    written.name.check_as_qualifier()?;
    let constants = block.constants.iter().map(|constant| &constant.name);
    let names = constants.chain(block.variables.iter().map(|variable| &variable.name));
    let locals: FxHashSet<&str> = names.clone().map(|name| name.text.as_str()).collect();
    let (Some(parameter), Some(values)) = (&block.parameter, values) else {
        Instance { name: written.name.text.clone(), locals: &locals, argument: None }.add_to(draft, written, block);
        return Ok(());
    };
    if let Some(hiding) = names.into_iter().find(|name| name.text == parameter.name.text) {
        return Err(error_at(Code::Syntax, format!("{} is declared twice", cited(&hiding.text)), hiding.span));
    }

    let count = usize::try_from(values.end().abs_diff(*values.start())).unwrap_or(usize::MAX).saturating_add(1);
    if count.saturating_add(draft.automata.len()) > limits::AUTOMATA {
        let message = format!("this makes more than {} automata, which is the limit", limits::AUTOMATA);
        return Err(error_at(Code::Limit, message, parameter.span));
    }
    *copied_bytes = copied_bytes.saturating_add(count.saturating_mul(block.span.range().len()));
    if *copied_bytes > limits::SOURCE_BYTES {
        let mebibytes = limits::SOURCE_BYTES >> 20;
        let message = format!("written out, the automata are larger than {mebibytes} MiB, which is the limit");
        return Err(error_at(Code::Limit, message, parameter.span));
    }
    for value in values {
        let name = format!("{}({value})", written.name.text);
        Instance { name, locals: &locals, argument: Some((&parameter.name.text, value)) }.add_to(draft, written, block);
    }
    Ok(())
}

/// One automaton that is being made.
struct Instance<'a> {
    name: String,
    /// The names that its block declares. They hide the shared ones.
    locals: &'a FxHashSet<&'a str>,
    /// The parameter, with its value.
    argument: Option<(&'a str, i64)>,
}

impl Instance<'_> {
    fn add_to(&self, draft: &mut Draft, written: &Automaton, block: &Block) {
        draft.constants.extend(block.constants.iter().map(|constant| self.constant(constant.clone())));
        draft.variables.extend(block.variables.iter().map(|variable| self.variable(variable.clone())));
        draft.automata.push(self.automaton(written.clone()));
    }

    fn constant(&self, mut constant: Constant) -> Constant {
        self.qualify(&mut constant.name.text);
        self.rewrite_all(&mut constant.value);
        if let Some(slider) = &mut constant.slider {
            self.rewrite_all([&mut slider.low, &mut slider.high].into_iter().chain(&mut slider.step));
        }
        constant
    }

    fn variable(&self, mut variable: Variable) -> Variable {
        self.qualify(&mut variable.name.text);
        self.rewrite_all(&mut variable.initial);
        if let Domain::Range(ends) = &mut variable.domain {
            self.rewrite_all(ends.iter_mut());
        }
        variable
    }

    fn automaton(&self, mut automaton: Automaton) -> Automaton {
        automaton.name = Name { text: self.name.clone(), span: automaton.name.span };
        for location in &mut automaton.locations {
            self.rewrite_all(&mut location.invariant);
        }
        for edge in &mut automaton.edges {
            self.rewrite_all(&mut edge.guard);
            self.rewrite_all(edge.action.iter_mut().flat_map(|action| &mut action.index));
            for branch in &mut edge.branches {
                self.rewrite_all(&mut branch.weight);
                for update in &mut branch.updates {
                    self.qualify(&mut update.name.text);
                    self.rewrite_all([&mut update.value]);
                }
            }
        }
        automaton
    }

    /// Qualifies the local names in the terms, and puts the parameter's value in its place.
    fn rewrite_all<'t>(&self, terms: impl IntoIterator<Item = &'t mut Term>) {
        for term in terms {
            term.visit_mut(&mut |part| match (&mut part.kind, self.argument) {
                (TermKind::Name(name), Some((parameter, value))) if name == parameter => {
                    *part = Term::integer(value, part.span);
                }
                (TermKind::Name(name), _) => self.qualify(name),
                _ => {}
            });
        }
    }

    /// The parameter is qualified too, so that an update of it cannot reach a shared variable that it hides.
    fn qualify(&self, name: &mut String) {
        if self.locals.contains(name.as_str()) || self.argument.is_some_and(|(parameter, _)| name == parameter) {
            *name = format!("{}.{name}", self.name);
        }
    }
}
