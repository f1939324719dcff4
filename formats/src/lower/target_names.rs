//! Looks up the names that only a target may use: labels, locations, and variables by their short names.
//!
//! It takes a name, and gives its one meaning or an error that lists the candidates. It lowers nothing.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{AutomatonId, Code, Diagnostic, LocationId, Span};

use super::built_in::BuiltInLabel;
use super::forms::{DEADLOCK, deadlock_outside_verdict};
use super::scope::Scope;
use crate::draft::{Formula, NamedLocation};
use crate::errors::{error_at, error_with_help};
use crate::format::Format;
use crate::wording::{cited, listed, suggestion};

/// What a name in a target means.
pub enum TargetName<'a> {
    Label(&'a Formula),
    BuiltInLabel(BuiltInLabel),
    Location(AutomatonId, LocationId),
    /// The word `deadlock` in a verdict, with the truth value that it is read as.
    Deadlock(bool),
    /// A variable, or anything else that is declared, with the name that it is declared by.
    Variable(&'a str),
}

impl<'a> Scope<'a> {
    /// Finds the meaning of a `name` that is not declared as it stands.
    ///
    /// A label comes first, then a location, then a variable. The last two may have or lack their automaton's name.
    pub(super) fn look_up_target_name(&self, name: &str, span: Span) -> Fallible<TargetName<'a>> {
        if let Some(label) = self.draft.label(name) {
            return Ok(TargetName::Label(label));
        }
        let mut locations = self.draft.named_locations();
        locations
            .retain(|location| name == location.name || is_qualified(name, location.automaton_name, location.name));
        let variables: Vec<&str> =
            self.names.keys().copied().filter(|declared| self.may_mean(name, declared)).collect();
        match (&locations[..], &variables[..]) {
            ([location], _) => Ok(TargetName::Location(location.automaton_id, location.id)),
            ([], [variable]) => Ok(TargetName::Variable(variable)),
            ([], []) => self.built_in_name(name).ok_or_else(|| self.unknown_target_name(name, span)),
            _ => Err(ambiguous(name, &locations, &variables, span)),
        }
    }

    /// Finds the label that PRISM's `"name"` means.
    pub(super) fn look_up_quoted_label(&self, name: &str, span: Span) -> Fallible<TargetName<'a>> {
        if !self.context.is_in_target || self.context.open_formulas > 0 {
            let message = format!("the label {} can be used only in a target", cited(name));
            return Err(error_with_help(
                Code::Syntax,
                message,
                span,
                "within the model, name a condition with `formula`",
            ));
        }
        if let Some(label) = self.draft.label(name) {
            return Ok(TargetName::Label(label));
        }
        if let Some(meaning) = self.built_in_name(name) {
            return Ok(meaning);
        }
        let labels = || self.draft.label_names().chain(BuiltInLabel::ALL.map(|label| label.name()));
        let help = if self.names.contains_key(name) {
            format!("quotes make it a label; write {} without them", cited(name))
        } else {
            suggestion(name, labels()).unwrap_or_else(|| format!("the labels are {}", listed(labels())))
        };
        Err(error_with_help(Code::UnknownName, format!("there is no label {}", cited(name)), span, help))
    }

    fn built_in_name(&self, name: &str) -> Option<TargetName<'a>> {
        if let Some(value) = self.context.deadlock.and_then(|deadlock| deadlock.value).filter(|_| name == DEADLOCK) {
            return Some(TargetName::Deadlock(value));
        }
        if self.draft.format != Format::Prism {
            return None;
        }
        BuiltInLabel::ALL.into_iter().find(|label| label.name() == name).map(TargetName::BuiltInLabel)
    }

    /// Tells whether `name` is the `declared` name without its automaton's, or with an automaton's in front.
    fn may_mean(&self, name: &str, declared: &str) -> bool {
        let lacks_qualifier = declared.strip_suffix(name).is_some_and(|qualifier| qualifier.ends_with('.'));
        lacks_qualifier
            || self.draft.automata.iter().any(|automaton| is_qualified(name, &automaton.name.text, declared))
    }

    fn unknown_target_name(&self, name: &str, span: Span) -> Box<Diagnostic> {
        if name == DEADLOCK && self.context.deadlock.is_some() {
            return deadlock_outside_verdict(span);
        }
        let draft = self.draft;
        let locations = draft.named_locations().into_iter().map(|location| location.name);
        let candidates = draft.label_names().chain(locations).chain(self.names.keys().copied());
        let candidates = candidates.chain(self.context.deadlock.map(|_| DEADLOCK));
        let message = format!("{} is not a label, a location or a variable", cited(name));
        let mut error = error_at(Code::UnknownName, message, span);
        error.help = suggestion(name, candidates);
        if error.help.is_none() && !draft.labels.is_empty() {
            error.help = Some(format!("the labels are {}", listed(draft.label_names())));
        }
        error
    }
}

/// Tells whether `name` is `automaton.local`.
fn is_qualified(name: &str, automaton: &str, local: &str) -> bool {
    name.strip_prefix(automaton).and_then(|rest| rest.strip_prefix('.')) == Some(local)
}

fn ambiguous(name: &str, locations: &[NamedLocation<'_>], variables: &[&str], span: Span) -> Box<Diagnostic> {
    let mut meanings: Vec<String> = locations.iter().map(NamedLocation::qualified_name).collect();
    meanings.extend(variables.iter().map(|&variable| variable.to_owned()));
    meanings.sort();
    let help = format!("write one of {}", listed(meanings.iter().map(String::as_str)));
    error_with_help(Code::UnknownName, format!("{} has several meanings", cited(name)), span, help)
}
