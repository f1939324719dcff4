//! A model with its questions. It hands each to the part that answers its form.

use std::cmp::Ordering;
use std::rc::Rc;

use loopfold_formats::{Asked, read_questions};
use loopfold_model::diagnostic::{Fallible, Texts};
use loopfold_model::expr::{Comparison, Expr};
use loopfold_model::question::{self, Form, Measure, Questions};
use loopfold_model::value::Rational;
use loopfold_model::{Code, Diagnostic, Network, Objective, Options, Span};
use serde::{Deserialize, Serialize};

use super::bounds::bound;
use super::context::{Context, Explored, Replay};
use super::distribution::quantile;
use super::expectation::expectation;
use super::graphs::{Graphs, Needs, observed_by};
use super::numbers::Measured;
use super::probability::{is_extreme, probability};
use super::processes::Processes;
use super::verdicts::{persistence, reachability};
use crate::answer::{Answer, Outcome, Question, Verdict};
use crate::explain::{Drawing, Unreached, unreached};
use crate::fold::Plan;
use crate::progress::Observer;
use crate::report::Failure;
use crate::verdict::Claim;

/// A question before it is answered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Listed {
    /// The name that it was given, if any.
    pub name: Option<String>,
    /// Its text.
    pub query: String,
    /// Whether it is written apart from the model.
    pub in_questions: bool,
    /// Where it is written, in the one text or the other.
    pub span: Span,
}

/// A model with its questions, which are answered one at a time on graphs that they share.
pub struct Verifier {
    source: String,
    /// The text of the questions that are written apart from the model.
    written_apart: String,
    options: Options,
    network: Rc<Network>,
    end: Option<Expr>,
    questions: Vec<question::Question>,
    listed: Vec<Listed>,
    warnings: Vec<Diagnostic>,
    shared: Shared,
}

/// What earlier questions have built.
struct Shared {
    processes: Processes,
    graphs: Graphs,
}

/// Answers one question.
pub fn ask(source: &str, question: &Question, options: &Options, observer: &mut dyn Observer) -> Answer {
    let (asked, text) = match question {
        Question::Query(text) => (Asked::Query(text), text),
        Question::Property(name) => (Asked::Property(name), name),
        Question::Quantile(level) => {
            let query = format!("quantile {}", level.trim());
            return Answer { name: query.clone(), query, outcome: quantile(source, level, options, observer) };
        }
    };
    match Verifier::new(source, asked, options) {
        Ok(mut verifier) => verifier.answer(0, observer),
        Err(failure) => Answer { name: text.clone(), query: text.clone(), outcome: Outcome::Error(failure) },
    }
}

impl Verifier {
    /// Reads the model and the questions.
    pub fn new(source: &str, asked: Asked, options: &Options) -> Result<Self, Failure> {
        let texts = Texts::new(source, asked.text());
        let Questions { network, end, questions, warnings } =
            read_questions(source, asked, options).map_err(|errors| Failure { errors: texts.located(errors) })?;
        let listed = |question: &question::Question| {
            let within = texts.within_questions(question.span);
            let span = within.unwrap_or(question.span);
            Listed { name: question.name.clone(), query: question.text.clone(), in_questions: within.is_some(), span }
        };
        let network = Rc::new(network);
        Ok(Self {
            source: source.into(),
            written_apart: asked.text().into(),
            options: options.clone(),
            listed: questions.iter().map(listed).collect(),
            shared: Shared { processes: Processes::new(Plan::new), graphs: Graphs::new(&network, &questions) },
            network,
            end,
            questions,
            warnings,
        })
    }

    /// The same, but its probabilities have a state for every lap of a bounded loop. The tests compare the two.
    pub fn unrolled(mut self) -> Self {
        self.shared.processes = Processes::new(Plan::unrolling);
        self
    }

    /// The same, but its verdicts leave out laps even where a loop is short enough to unroll. That too is for the tests.
    pub fn shortened(mut self) -> Self {
        self.shared.graphs.always_shortens = true;
        self
    }

    /// The questions.
    pub fn questions(&self) -> &[Listed] {
        &self.listed
    }

    /// Answers the question with this number.
    pub fn answer(&mut self, index: usize, observer: &mut dyn Observer) -> Answer {
        let Listed { name, query, .. } = self.listed[index].clone();
        Answer { name: name.unwrap_or_else(|| query.clone()), query, outcome: self.outcome(index, observer, None) }
    }

    /// The run that the answer to this question has as its witness, if it has one.
    pub fn replay(&mut self, index: usize, observer: &mut dyn Observer) -> Option<Replay> {
        let mut replay = None;
        self.outcome(index, observer, Some(&mut replay));
        replay
    }

    /// The locations that no run comes to. `None` if the model has a fault, or more than `max_states` states.
    pub fn unreached(&mut self, max_states: usize, observer: &mut dyn Observer) -> Option<Vec<Unreached>> {
        let texts = Texts::new(&self.source, "");
        let mut options = self.options.clone();
        options.max_states = max_states;
        let network = &self.network;
        let end = self.end.as_ref();
        let context = &mut Context { network, end, lines: &texts.model, options: &options, observer, replay: None };
        let outline = Drawing::of_network(network, None).outline;
        let read = &mut |_: &mut Context, explored: &mut Explored| Ok(unreached(&explored.exploration.graph, &outline));
        self.shared.graphs.read(context, Needs::whole(Vec::new()), read).ok()
    }

    fn outcome(&mut self, index: usize, observer: &mut dyn Observer, replay: Option<&mut Option<Replay>>) -> Outcome {
        let texts = Texts::new(&self.source, &self.written_apart);
        let context = &mut Context {
            network: &self.network,
            end: self.end.as_ref(),
            lines: &texts.model,
            options: &self.options,
            observer,
            replay,
        };
        let mut outcome = match &self.questions[index].form {
            Ok(form) => self.shared.answer(context, form).unwrap_or_else(|error| vec![*error].into()),
            Err(errors) => errors.clone().into(),
        };
        // The reader's warnings come first.
        let (diagnostics, of_reader) = match &mut outcome {
            Outcome::Finite(number) => (&mut number.warnings, &self.warnings[..]),
            Outcome::Infinite(unbounded) => (&mut unbounded.warnings, &self.warnings[..]),
            Outcome::Verdict(verdict) => (&mut verdict.warnings, &self.warnings[..]),
            Outcome::Error(failure) => (&mut failure.errors, &[][..]),
        };
        *diagnostics = texts.located([of_reader, diagnostics].concat());
        outcome
    }
}

impl Shared {
    fn answer(&mut self, context: &mut Context, form: &Form) -> Fallible<Outcome> {
        let observed = observed_by(form);
        let graphs = &mut self.graphs;
        let verdict = match form {
            Form::Value(Some(objective), measure) => return Ok(self.measure(context, *objective, measure)?.into()),
            Form::Value(None, measure) => {
                let greatest = self.measure(context, Objective::Max, measure)?;
                let least = self.measure(context, Objective::Min, measure)?;
                return Ok(Measured::common(least, greatest)?.into());
            }
            Form::Bound(objective, predicate, expression) => {
                return bound(context, graphs, observed, *objective, predicate, expression);
            }
            Form::Threshold { objective, measure, comparison, bound } => {
                let mut verdict =
                    self.compare(context, objective.unwrap_or(Objective::Min), measure, *comparison, bound)?;
                if objective.is_none() && verdict.holds {
                    verdict = self.compare(context, Objective::Max, measure, *comparison, bound)?;
                }
                verdict
            }
            Form::Possibly(it) => reachability(context, graphs, observed, Claim::that(it))?,
            Form::Invariantly(it) => reachability(context, graphs, observed, Claim::against(it))?,
            Form::PotentiallyAlways(it) => persistence(context, graphs, observed, None, Claim::that(it))?,
            Form::Eventually(it) => persistence(context, graphs, observed, None, Claim::against(it))?,
            Form::LeadsTo(premise, it) => {
                persistence(context, graphs, observed, Some(Claim::that(premise)), Claim::against(it))?
            }
        };
        Ok(Outcome::Verdict(verdict.into()))
    }

    fn measure(&mut self, context: &mut Context, objective: Objective, measure: &Measure) -> Fallible<Measured> {
        match measure {
            Measure::Probability(formula) => probability(context, &mut self.processes, objective, formula),
            Measure::Expectation(reward, goal) => expectation(context, objective, reward, goal),
        }
    }

    fn compare(
        &mut self,
        context: &mut Context,
        objective: Objective,
        measure: &Measure,
        comparison: Comparison,
        bound: &Rational,
    ) -> Fallible<Verdict> {
        let measured = self.measure(context, objective, measure)?;
        let mut holds = measured.compares(comparison, bound);
        if let (None, Measure::Probability(formula)) = (holds, measure)
            && (bound.is_zero() || bound.is_one())
        {
            let is_equal = is_extreme(context, &mut self.processes, objective, formula, bound.is_one())?;
            let otherwise = if bound.is_one() { Ordering::Less } else { Ordering::Greater };
            holds = is_equal.map(|is_equal| comparison.accepts(if is_equal { Ordering::Equal } else { otherwise }));
        }
        let too_close = || {
            Diagnostic::new(
                Code::Limit,
                "the value's fraction is too long, and its bounds lie on both sides of the threshold",
            )
            .with_help("ask for the value itself, with `=?`")
        };
        Ok(measured.into_verdict(holds.ok_or_else(too_close)?))
    }
}
