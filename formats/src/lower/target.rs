//! A target, and the names that only a target may use: labels, locations, and variables by their short names.

use super::scope::Scope;
use super::terms::Typed;
use super::{built_in, given};
use crate::Format;
use crate::draft::{Draft, Formula};
use crate::pta::{quote, quoted};
use crate::syntax::{Term, TermKind, Type, cited, fault, listed, normalised, suggestion};
use loopfold_model::expr::Expr;
use loopfold_model::{Code, Span};

impl Draft {
    /// The locations that have a name, as a target calls them, with the indices of their automata and their own.
    pub fn named_locations(&self) -> impl Iterator<Item = (&str, &str, usize, usize)> {
        self.automata.iter().enumerate().flat_map(|(index, automaton)| {
            let named = automaton.locations.iter().enumerate().filter(|(_, location)| !location.name.text.is_empty());
            named.map(move |(own, location)| (&*automaton.name.text, &*location.name.text, index, own))
        })
    }

    fn label(&self, name: &str) -> Option<&Formula> {
        self.labels.iter().find(|label| label.name.text == name)
    }

    fn has_built_in_label(&self, name: &str) -> bool {
        self.format == Format::Prism && built_in::NAMES.contains(&name)
    }
}

impl Scope<'_> {
    pub fn in_target(&mut self, term: &Term) -> Option<Expr> {
        self.is_in_target = true;
        let target = self.typed(term, Type::Bool);
        self.is_in_target = false;
        target
    }

    /// The target that the options give, and its text for the report.
    pub fn given_target(&mut self, text: &str) -> Option<(Expr, String)> {
        let text = text.trim();
        let name = normalised(text);
        let name = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(&name);
        let draft = self.draft;
        // Alone, a label or a location wins over a variable of the same name, and needs no quotes whatever it holds.
        if let Some(label) = draft.label(name) {
            return Some((self.label_body(label)?, self.label_text(name)));
        }
        if draft.named_locations().any(|(_, location, ..)| location == name) {
            return Some((self.target_name(name, Span::NOWHERE)?.0, text.into()));
        }
        let language = if draft.format == Format::Prism { Format::Prism } else { Format::Pta };
        let as_pta = || given::expression(text, language, "the target");
        let term = match draft.format {
            Format::Uppaal => given::expression(text, Format::Uppaal, "the target").or_else(|_| as_pta()),
            _ => as_pta(),
        };
        let term = self.errors.keep(term)?;
        let known = self.errors.0.len();
        let target = self.in_target(&term);
        for error in self.errors.0[known..].iter_mut().filter(|error| error.span.is_none()) {
            error.message.insert_str(0, "in the target: ");
        }
        Some((target?, text.into()))
    }

    /// A label's name, in quotes where it could be taken for something else of that name.
    pub fn label_text(&self, name: &str) -> String {
        let is_ambiguous = self.draft.format == Format::Prism && self.names.contains_key(name);
        if is_ambiguous { quoted(name) } else { quote(name).into_owned() }
    }

    /// A label cannot name another, so labels form no cycle.
    pub fn label_body(&mut self, label: &Formula) -> Option<Expr> {
        let was_in_target = std::mem::replace(&mut self.is_in_target, false);
        let body = self.typed(&label.body, Type::Bool);
        self.is_in_target = was_in_target;
        body
    }

    /// PRISM's `"name"`.
    pub fn quoted_label(&mut self, name: &str, span: Span) -> Option<Typed> {
        let draft = self.draft;
        if !self.is_in_target || self.open_formulas > 0 {
            let error = fault(Code::Syntax, format!("the label {} can be used only in a target", cited(name)), span);
            return self.fail(error.with_help("within the model, name a condition with `formula`"));
        }
        if let Some(label) = draft.label(name) {
            return Some((self.label_body(label)?, Type::Bool));
        }
        if draft.has_built_in_label(name) {
            return self.built_in_label(name);
        }
        let labels = || draft.labels.iter().map(|label| &*label.name.text).chain(built_in::NAMES);
        let help = match self.names.contains_key(name) {
            true => format!("quotes make it a label; write {} without them", cited(name)),
            false => suggestion(name, labels()).unwrap_or_else(|| format!("the labels are {}", listed(labels()))),
        };
        self.fail(fault(Code::UnknownName, format!("there is no label {}", cited(name)), span).with_help(help))
    }

    fn built_in_label(&mut self, name: &str) -> Option<Typed> {
        // They are missing only where the model's own errors have been recorded.
        let (condition, warning) = self.built_in_labels.as_ref()?.get(name);
        let condition = condition.clone();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
        Some((self.copied(&condition)?, Type::Bool))
    }

    /// A name that only a target may use: a label, a location, or a variable with or without its automaton's name.
    pub fn target_name(&mut self, name: &str, span: Span) -> Option<Typed> {
        let draft = self.draft;
        if let Some(label) = draft.label(name) {
            return Some((self.label_body(label)?, Type::Bool));
        }
        let within = |automaton: &str| name.strip_prefix(automaton).and_then(|rest| rest.strip_prefix('.'));
        let is_meant = |automaton, location| name == location || within(automaton) == Some(location);
        let locations: Vec<_> = draft.named_locations().filter(|found| is_meant(found.0, found.1)).collect();
        let is_variable = |known: &&str| {
            known.strip_suffix(name).is_some_and(|owner| owner.ends_with('.'))
                || draft.automata.iter().any(|automaton| within(&automaton.name.text) == Some(known))
        };
        let mut meanings: Vec<_> = self.names.keys().copied().filter(is_variable).map(String::from).collect();
        match (&locations[..], &meanings[..]) {
            (&[(.., automaton, location)], _) => Some((Expr::new(self.at(automaton, &[location]), span), Type::Bool)),
            ([], [variable]) => self.term(&Term::leaf(TermKind::Name(variable.clone()), span)),
            ([], []) if draft.has_built_in_label(name) => self.built_in_label(name),
            ([], []) => {
                let labels = || draft.labels.iter().map(|label| label.name.text.as_str());
                let known = labels().chain(draft.named_locations().map(|found| found.1));
                let message = format!("{} is not a label, a location or a variable", cited(name));
                let mut error = fault(Code::UnknownName, message, span);
                error.help = suggestion(name, known.chain(self.names.keys().copied()))
                    .or_else(|| labels().next().map(|_| format!("the labels are {}", listed(labels()))));
                self.fail(error)
            }
            _ => {
                meanings.extend(locations.iter().map(|(automaton, location, ..)| format!("{automaton}.{location}")));
                meanings.sort();
                let error = fault(Code::UnknownName, format!("{} has several meanings", cited(name)), span);
                self.fail(error.with_help(format!("write one of {}", listed(meanings.iter().map(String::as_str)))))
            }
        }
    }
}
