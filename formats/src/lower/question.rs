//! The question that is answered: its target, and the case that a property asks for.
//!
//! The options decide it if they can. Otherwise the model does, but only where it leaves no doubt.

use super::scope::Scope;
use crate::Format;
use crate::draft::{Formula, Property, Question};
use crate::pta::quote;
use crate::syntax::{Term, TermKind, Type, cited, fault, listed, normalised};
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic, Objective, Options, Query, Span};

/// What a model asks by itself.
pub enum OwnQuestion<'a> {
    /// Its final locations.
    Locations(Term),
    /// Its properties about time, which have this target in common, and perhaps their objective too.
    Properties(&'a Question, Option<Objective>),
    Label(&'a Formula),
}

impl<'a> Scope<'a> {
    pub fn question(&mut self, options: &Options) -> Option<Query> {
        let named = match &options.property {
            Some(name) => Some(self.named_property(name)?),
            None => None,
        };
        let mut query = match (&options.target, named) {
            (Some(text), _) => {
                let (target, target_text) = self.given_target(text)?;
                Query { target, target_text, objective: named.map(|question| question.objective).unwrap_or_default() }
            }
            (None, Some(question)) => self.lowered(OwnQuestion::Properties(question, Some(question.objective)))?,
            (None, None) => match self.own_question() {
                Ok(own) => self.lowered(own)?,
                Err(missing) => return self.fail(missing),
            },
        };
        if query.target.reads_clock() {
            let message = "a target that reads a clock is not supported";
            return self.fail(fault(Code::Unsupported, message, query.target.span));
        }
        if let Some(objective) = options.objective {
            query.objective = objective;
        }
        Some(query)
    }

    fn lowered(&mut self, own: OwnQuestion<'a>) -> Option<Query> {
        Some(match own {
            OwnQuestion::Locations(term) => Query {
                target: self.typed(&term, Type::Bool)?,
                target_text: self.locations_text(&term),
                objective: Objective::default(),
            },
            OwnQuestion::Label(label) => Query {
                target: self.label_body(label)?,
                target_text: self.label_text(&label.name.text),
                objective: Objective::default(),
            },
            OwnQuestion::Properties(question, objective) => {
                self.check_rate(question)?;
                Query {
                    target: self.in_target(&question.target)?,
                    target_text: target_text(question),
                    objective: objective.unwrap_or_default(),
                }
            }
        })
    }

    /// The condition that the automaton is in a final location. Only the formats of one automaton mark any.
    fn final_locations(&self) -> Option<Term> {
        let finals: Box<[usize]> = self.draft.automata.first()?.final_locations().map(usize::from).collect();
        if finals.is_empty() { None } else { Some(Term::leaf(TermKind::At(0, finals), Span::NOWHERE)) }
    }

    fn locations_text(&self, term: &Term) -> String {
        let TermKind::At(automaton, locations) = &term.kind else { return String::new() };
        let name = |&location: &usize| quote(&self.draft.automata[*automaton].locations[location].name.text);
        locations.iter().map(name).collect::<Vec<_>>().join(" || ")
    }

    /// The error says what is lacking.
    pub fn own_question(&mut self) -> Result<OwnQuestion<'a>, Box<Diagnostic>> {
        if let Some(locations) = self.final_locations() {
            return Ok(OwnQuestion::Locations(locations));
        }
        let about_time = self.time_properties();
        let Some(((_, first), others)) = about_time.split_first() else {
            return self.default_label().map(OwnQuestion::Label).ok_or_else(|| self.missing_target().into());
        };
        let first_text = target_text(first);
        if others.iter().any(|(_, other)| target_text(other) != first_text) {
            let names = listed(about_time.iter().map(|(property, _)| &*property.name.text));
            let error =
                Diagnostic::new(Code::MissingTarget, "the model's properties about time have different targets");
            return Err(error.with_help(format!("choose one of {names} with `--property`, or give `--target`")).into());
        }
        let is_shared = others.iter().all(|(_, other)| other.objective == first.objective);
        Ok(OwnQuestion::Properties(first, is_shared.then_some(first.objective)))
    }

    /// The properties that ask for an expected time, rather than for another reward or a probability.
    fn time_properties(&mut self) -> Vec<(&'a Property, &'a Question)> {
        let properties = self.draft.properties.iter();
        properties.filter_map(|property| Some((property, self.time_question(property)?))).collect()
    }

    pub fn time_question(&mut self, property: &'a Property) -> Option<&'a Question> {
        let question = property.question.as_ref().ok()?;
        let (checked, errors) = self.quietly(|scope| scope.check_rate(question));
        // A rate that waits for a constant's value may still come to one.
        let may_be_time = errors.0.iter().any(|error| error.code == Code::MissingConstant);
        (checked.is_some() || may_be_time).then_some(question)
    }

    fn check_rate(&mut self, question: &Question) -> Option<()> {
        let (rate, _) = self.term(&question.rate)?;
        if rate.is_constant() && rate.evaluate(&()).is_ok_and(|value| value == Value::Integer(1)) {
            return Some(());
        }
        let error = fault(Code::Unsupported, "this property accumulates a reward that is not time", question.rate.span);
        self.fail(error.with_help("Loopfold computes expected times: the reward must be 1 in every state"))
    }

    fn named_property(&mut self, name: &str) -> Option<&'a Question> {
        let Some(property) = self.draft.properties.iter().find(|property| property.name.text == normalised(name))
        else {
            let about_time = self.time_properties();
            let help = match about_time.is_empty() {
                true => "it has none about expected time; give a target instead".into(),
                false => format!("it offers {}", listed(about_time.iter().map(|(property, _)| &*property.name.text))),
            };
            let message = format!("the model has no property {}", cited(name));
            return self.fail(Diagnostic::new(Code::UnknownName, message).with_help(help));
        };
        match &property.question {
            Ok(question) => self.check_rate(question).map(|()| question),
            Err(refusal) => self.fail(refusal.clone()),
        }
    }

    /// The label `done`, else the only one. JANI's labels are just its transient booleans, which may mark anything, so
    /// the only one does not count where the model's expected values all end somewhere else.
    fn default_label(&self) -> Option<&'a Formula> {
        let draft = self.draft;
        if let Some(done) = draft.labels.iter().find(|label| label.name.text == "done") {
            return Some(done);
        }
        let [only] = &draft.labels[..] else { return None };
        let mut goals = draft.properties.iter().filter_map(|property| property.goal.as_ref()).peekable();
        let is_the_label = |goal: &Term| matches!(&goal.kind, TermKind::Name(name) if *name == only.name.text);
        (goals.peek().is_none() || goals.any(is_the_label)).then_some(only)
    }

    fn missing_target(&self) -> Diagnostic {
        let draft = self.draft;
        let (message, mut help) = match draft.format {
            Format::Pta => ("no location is final", "write `final` after the name of a location".to_string()),
            Format::Uppaal => ("every location has a way out", "name the last location with `--target`".into()),
            _ => ("nothing says when a run has ended", "give a label or a condition with `--target`".into()),
        };
        if !draft.labels.is_empty() {
            help += &format!("; the labels are {}", listed(draft.labels.iter().map(|label| &*label.name.text)));
        }
        Diagnostic::new(Code::MissingTarget, message).with_help(help)
    }
}

fn target_text(question: &Question) -> String {
    question.target.text(&|name| quote(name).into_owned())
}
