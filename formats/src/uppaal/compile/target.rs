//! Compiles a target, which is written as the condition of an UPPAAL query is.
//!
//! It may name the processes, with their locations and their own declarations: `P(1).Done`, `P(1).tries`. The process may
//! be left out where only one has the name.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::program::CodeKind;
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, Code, Span};

use super::compiler::Compiler;
use super::names::{Meaning, Number, Operand};
use crate::errors::{error_at, error_with_help, no_such};
use crate::format::Format;
use crate::lower::forms::{DEADLOCK, deadlock_outside_verdict};
use crate::lower::{Target, given};
use crate::syntax::characters::normalised;
use crate::syntax::{Construct, Term, TermKind};
use crate::wording::{cited, listed, suggestion};

impl Compiler<'_> {
    /// Compiles the target that the options give as `text`, once all the processes have been made.
    pub fn target(&mut self, text: &str) -> Fallible<Target> {
        let text = text.trim();
        let condition = self.as_target(|compiler| compiler.target_condition(text))?;
        if condition.reads_clock() {
            return Err(error_at(Code::Unsupported, "a target that reads a clock is not supported", condition.span));
        }
        Ok(Target { condition, text: text.into() })
    }

    /// Runs `compile` where processes and locations may be named.
    pub(super) fn as_target<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        self.is_in_target = true;
        let compiled = compile(self);
        self.is_in_target = false;
        compiled
    }

    fn target_condition(&mut self, text: &str) -> Fallible<Expr> {
        // Alone, a location wins over a variable of the same name, and needs no quotes whatever it holds.
        let normal = normalised(text);
        let name = normal.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(&normal);
        if !self.locations_named(name).is_empty() {
            let location = self.target_name(name, Span::NOWHERE)?;
            return self.read(location, Span::NOWHERE).and_then(|it| self.lift(&it.code));
        }
        // The syntax of `.pta` is taken too, in which `n = 3` is a comparison.
        let term = match given::expression(text, Format::Uppaal, "the target") {
            Ok(term) if term.check_only_reads().is_ok() => term,
            first_try => given::expression(text, Format::Pta, "the target").or(first_try)?,
        };
        self.expression(&term).map_err(|mut error| {
            // An error with a span is in a function of the model. One without must say where it is.
            if error.span.is_none() {
                error.message.insert_str(0, "in the target: ");
            }
            error
        })
    }

    /// Tells whether `name`, before a dot, stands for a process rather than for a record.
    pub(super) fn names_process(&self, name: &str) -> bool {
        let is_own_record =
            || self.names.get(name).is_none() && self.process_scopes.iter().any(|it| it.contains_key(name));
        self.is_in_target
            && !matches!(self.names.get(name), Some(Meaning::Stored(_) | Meaning::Function(_)))
            && !is_own_record()
    }

    /// Compiles `process(arguments).name`.
    pub(super) fn member(&mut self, process: &str, arguments: &[Term], name: &str, span: Span) -> Fallible<Operand> {
        let id = self.process(process, arguments, span)?;
        let automaton = &self.network.automata[id];
        if let Some(location) = automaton.locations.position(|location| location.name == name) {
            return Ok(Operand::Number(Number::truth(CodeKind::At(id, location), span)));
        }
        if let Some(meaning) = self.process_scopes[id].get(name).or(self.names.get(name)) {
            return self.meant(meaning.clone(), name, span);
        }
        let locations = automaton.locations.iter().map(|location| location.name.as_str());
        let message = format!("{} has no location or variable {}", cited(&automaton.name), cited(name));
        let mut error = error_at(Code::UnknownName, message, span);
        error.help = suggestion(name, locations.chain(self.process_scopes[id].keys().map(String::as_str)));
        Err(error)
    }

    /// Compiles `process.function(arguments)`, which is `term`.
    pub(super) fn call_of_member(&mut self, term: &Term) -> Fallible<Operand> {
        let (callee, arguments) = (&term.operands[0], &term.operands[1..]);
        if let (TermKind::Uppaal(Construct::Field(name)), [owner]) = (&callee.kind, &callee.operands[..])
            && let Some(process) = owner.as_name().or(owner.called_name()).filter(|it| self.names_process(it))
        {
            let id = self.process(process, &owner.operands, term.span)?;
            if let Some(Meaning::Function(callable)) = self.process_scopes[id].get(&**name).cloned() {
                return self.call_of_own(&callable, arguments, term.span);
            }
        }
        Err(error_at(Code::Type, "this is no function", callee.span))
    }

    fn process(&mut self, name: &str, arguments: &[Term], span: Span) -> Fallible<AutomatonId> {
        let mut name = name.to_owned();
        if !arguments.is_empty() {
            let values: Fallible<Vec<String>> = arguments.iter().map(|it| Ok(self.constant(it)?.to_string())).collect();
            name += &format!("({})", values?.join(", "));
        }
        let names = || self.network.automata.iter().map(|automaton| automaton.name.as_str());
        self.network.automata.position(|automaton| automaton.name == name).ok_or_else(|| {
            let mut error = no_such("process", &name, span, names());
            error.help.get_or_insert_with(|| format!("the processes are {}", listed(names())));
            error
        })
    }

    /// Compiles a `name` that is not declared globally. A location comes first, and then what a process declares.
    pub(super) fn target_name(&mut self, name: &str, span: Span) -> Fallible<Operand> {
        // UPPAAL reserves the word, so in a question it wins over any location.
        if let Some(deadlock) = self.deadlock.as_mut().filter(|_| name == DEADLOCK) {
            let value = deadlock.value.ok_or_else(|| deadlock_outside_verdict(span))?;
            deadlock.is_read = true;
            return Ok(Operand::Number(Number::truth(CodeKind::Literal(Value::Bool(value)), span)));
        }
        let mut owners = self.locations_named(name);
        if owners.is_empty() {
            owners = self.owners_of(name, |id, own| self.process_scopes[id].contains_key(own));
        }
        let process_name = |id: AutomatonId| self.network.automata[id].name.clone();
        match &owners[..] {
            [(id, own)] => self.member(&process_name(*id), &[], own, span),
            [] => {
                let message = format!("{} is not a location or a variable", cited(name));
                let locations = self.network.automata.iter().flat_map(|it| &it.locations).map(|it| it.name.as_str());
                let locals = self.process_scopes.iter().flat_map(|scope| scope.keys()).map(String::as_str);
                let mut error = error_at(Code::UnknownName, message, span);
                let built_in = self.deadlock.map(|_| DEADLOCK);
                error.help = suggestion(name, locations.chain(locals).chain(self.names.visible()).chain(built_in));
                Err(error)
            }
            several => {
                let meanings: Vec<String> =
                    several.iter().map(|(id, own)| format!("{}.{own}", process_name(*id))).collect();
                let help = format!("write one of {}", listed(meanings.iter().map(String::as_str)));
                Err(error_with_help(Code::UnknownName, format!("{} has several meanings", cited(name)), span, help))
            }
        }
    }

    fn locations_named<'n>(&self, name: &'n str) -> Vec<(AutomatonId, &'n str)> {
        self.owners_of(name, |id, own| self.network.automata[id].locations.iter().any(|location| location.name == own))
    }

    /// Returns the processes that `has` holds of, each with `name` as it knows that: without its own name in front.
    fn owners_of<'n>(&self, name: &'n str, has: impl Fn(AutomatonId, &str) -> bool) -> Vec<(AutomatonId, &'n str)> {
        let mut owners = Vec::new();
        for (id, automaton) in self.network.automata.iter_enumerated() {
            let unqualified = name.strip_prefix(automaton.name.as_str()).and_then(|rest| rest.strip_prefix('.'));
            owners.extend([name].into_iter().chain(unqualified).find(|own| has(id, own)).map(|own| (id, own)));
        }
        owners
    }
}
