//! Settles which question is answered, and lowers it to a query.
//!
//! The options decide it if they can. Otherwise the model does, but only where it leaves no doubt. The query's target
//! reads no clock, and a property is taken only if its reward is time.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic, Network, Objective, Options, Query, Span};

use super::final_locations::final_locations_target;
use super::scope::Scope;
use super::target::Target;
use crate::draft::{Draft, Formula, Property, Question};
use crate::errors::error_with_help;
use crate::format::Format;
use crate::syntax::Term;
use crate::syntax::characters::normalised;
use crate::wording::{cited, listed};

/// What a model asks when the options name neither a target nor a property.
pub enum DefaultQuestion<'a> {
    /// The time until the condition that it states holds. The text is how a report names that.
    Stated(&'a Term, &'a str),
    /// The time until every automaton that has a final location is in one.
    FinalLocations,
    /// That of its properties about time, which all have this one's target. The objective is theirs if they share it.
    Properties(&'a Question, Option<Objective>),
    /// The time until a label holds.
    Label(&'a Formula),
}

/// A property that asks for an expected time.
struct TimeProperty<'a> {
    name: &'a str,
    question: &'a Question,
}

impl<'a> Scope<'a> {
    /// Lowers the question that `options` ask about `network`, which is missing if it has errors.
    pub(super) fn query(&mut self, options: &Options, network: Option<&Network>) -> Option<Query> {
        let property = match &options.property {
            Some(name) => Some(self.named_property(name)?),
            None => None,
        };
        let mut objective = property.map(|question| question.objective);
        let target = match (&options.target, property) {
            (Some(text), _) => self.given_target(text)?,
            (None, Some(question)) => self.property_target(question)?,
            (None, None) => {
                let default = self.default_question();
                match self.record(default)? {
                    DefaultQuestion::Stated(term, text) => {
                        Target { condition: self.target_condition(term)?, text: text.into() }
                    }
                    DefaultQuestion::FinalLocations => final_locations_target(network?)?,
                    DefaultQuestion::Label(label) => self.label_as_target(label)?,
                    DefaultQuestion::Properties(question, shared_objective) => {
                        objective = shared_objective;
                        self.property_target(question)?
                    }
                }
            }
        };
        self.check_target(&target.condition)?;
        let objective = options.objective.or(objective).unwrap_or_default();
        Some(Query { objective, target: target.condition, target_text: target.text })
    }

    fn property_target(&mut self, question: &Question) -> Option<Target> {
        self.check_is_time(question)?;
        Some(Target { condition: self.target_condition(&question.target)?, text: question.target.to_pta() })
    }

    /// Finds what the model asks by itself. The error says what is lacking.
    pub fn default_question(&mut self) -> Fallible<DefaultQuestion<'a>> {
        let draft = self.draft;
        if let Some((term, text)) = &draft.target {
            return Ok(DefaultQuestion::Stated(term, text));
        }
        if draft.automata.iter().any(|automaton| automaton.final_locations().next().is_some()) {
            return Ok(DefaultQuestion::FinalLocations);
        }
        let properties = self.time_properties();
        let Some((first, others)) = properties.split_first() else {
            return default_label(draft).map(DefaultQuestion::Label).ok_or_else(|| missing_target(draft));
        };
        let first_target = first.question.target.to_pta();
        if others.iter().any(|other| other.question.target.to_pta() != first_target) {
            let message = "the model's properties about time have different targets";
            let help = format!("choose one of {} with `--property`, or give `--target`", names_of(&properties));
            return Err(error_with_help(Code::MissingTarget, message, Span::NOWHERE, help));
        }
        let objective = first.question.objective;
        let is_shared = others.iter().all(|other| other.question.objective == objective);
        Ok(DefaultQuestion::Properties(first.question, if is_shared { Some(objective) } else { None }))
    }

    /// Returns the question of the property `name`, which must be about time.
    fn named_property(&mut self, name: &str) -> Option<&'a Question> {
        let normal = normalised(name);
        let Some(property) = self.draft.properties.iter().find(|property| property.name.text == normal) else {
            let offered = self.time_properties();
            let help = if offered.is_empty() {
                "it has none about expected time; give a target instead".into()
            } else {
                format!("it offers {}", names_of(&offered))
            };
            let message = format!("the model has no property {}", cited(name));
            return self.fail(error_with_help(Code::UnknownName, message, Span::NOWHERE, help));
        };
        match &property.question {
            Ok(question) => {
                self.check_is_time(question)?;
                Some(question)
            }
            Err(refusal) => self.fail(refusal.clone()),
        }
    }

    /// Returns the properties that ask for an expected time, rather than for another reward or a probability.
    fn time_properties(&mut self) -> Vec<TimeProperty<'a>> {
        let mut properties = Vec::new();
        for property in &self.draft.properties {
            if let Some(question) = self.time_question(property) {
                properties.push(TimeProperty { name: &property.name.text, question });
            }
        }
        properties
    }

    /// Returns the question of `property` if it asks for an expected time. It is no error if it does not.
    pub fn time_question(&mut self, property: &'a Property) -> Option<&'a Question> {
        let question = property.question.as_ref().ok()?;
        let (checked, errors) = self.capture_errors(|scope| scope.check_is_time(question));
        self.record_limits(&errors);
        // A rate that waits for a constant's value may still come to one.
        let may_be_time = errors.iter().any(|error| error.code == Code::MissingConstant);
        if checked.is_some() || may_be_time { Some(question) } else { None }
    }

    /// Fails unless the reward of `question` grows by one in each unit of time.
    fn check_is_time(&mut self, question: &Question) -> Option<()> {
        let rate = self.term(&question.rate)?.expr;
        if rate.is_constant() && rate.evaluate(&()).is_ok_and(|value| value == Value::Integer(1)) {
            return Some(());
        }
        let message = "this property accumulates a reward that is not time";
        let help = "to give the expected time its target, the reward must be 1 in every state";
        self.fail(error_with_help(Code::Unsupported, message, question.rate.span, help))
    }
}

fn names_of(properties: &[TimeProperty<'_>]) -> String {
    listed(properties.iter().map(|property| property.name))
}

/// Returns the label `done`, or else the only label.
///
/// JANI's labels are just its transient booleans, which may mark anything. So the only one does not count where the
/// model's expected values all end somewhere else.
fn default_label(draft: &Draft) -> Option<&Formula> {
    if let Some(done) = draft.label("done") {
        return Some(done);
    }
    let [only] = &draft.labels[..] else { return None };
    let goals: Vec<&Term> = draft.properties.iter().filter_map(|property| property.goal.as_ref()).collect();
    let is_a_goal = goals.iter().any(|goal| goal.as_name() == Some(&only.name.text));
    if goals.is_empty() || is_a_goal { Some(only) } else { None }
}

fn missing_target(draft: &Draft) -> Box<Diagnostic> {
    let (message, advice) = match draft.format {
        Format::Pta if draft.automata.len() > 1 => {
            ("no location is final", "write `final` after the name of a location, or a condition after `target`")
        }
        Format::Pta => ("no location is final", "write `final` after the name of a location"),
        _ => ("nothing says when a run has ended", "give a label or a condition with `--target`"),
    };
    let mut help = advice.to_owned();
    if !draft.labels.is_empty() {
        help += &format!("; the labels are {}", listed(draft.label_names()));
    }
    error_with_help(Code::MissingTarget, message, Span::NOWHERE, help)
}
