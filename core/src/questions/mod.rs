//! Questions other than the expected time, and the graphs that they share.

use loopfold_formats::{Asked, read_questions};
use loopfold_model::diagnostic::Texts;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::Outline;
use loopfold_model::{Code, Diagnostic, Options, Span};
use serde::{Deserialize, Serialize};

use crate::answer::{Answer, Question};
use crate::progress::Observer;
use crate::report::Failure;
use crate::trace::{Curve, Trace};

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

/// A witness or a counterexample, as the stepper plays it.
pub struct Replay {
    /// Its steps.
    pub trace: Trace,
    /// The automaton that they point into, as [`Analysis::outline`](crate::unstable::Analysis::outline) gives it.
    pub outline: Option<Outline>,
    /// Whether that is a product.
    pub is_product: bool,
    /// The model's automata, each by itself.
    pub automata: NetworkOutline,
}

/// A location that no run comes to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unreached {
    /// Its number in the outline of the model's automata.
    pub location: usize,
    /// Whether it lies behind an edge that the variables allow and the clocks never do.
    pub is_by_timing: bool,
}

/// A model with its questions, which are answered one at a time on graphs that they share.
pub struct Verifier {
    listed: Vec<Listed>,
}

impl Verifier {
    /// Reads the model and the questions.
    pub fn new(source: &str, asked: Asked, options: &Options) -> Result<Self, Failure> {
        let texts = Texts::new(source, asked.text());
        let read =
            read_questions(source, asked, options).map_err(|errors| Failure { errors: texts.located(errors) })?;
        let listed = |question: &loopfold_model::question::Question| {
            let within = texts.within_questions(question.span);
            let span = within.unwrap_or(question.span);
            Listed { name: question.name.clone(), query: question.text.clone(), in_questions: within.is_some(), span }
        };
        Ok(Self { listed: read.questions.iter().map(listed).collect() })
    }

    /// The questions.
    pub fn questions(&self) -> &[Listed] {
        &self.listed
    }

    /// Answers the question with this number.
    pub fn answer(&mut self, index: usize, _observer: &mut dyn Observer) -> Answer {
        let Listed { name, query, .. } = self.listed[index].clone();
        Answer { name: name.unwrap_or(query.clone()), query, outcome: not_yet().errors.into() }
    }

    /// The run that the answer to this question has as its witness, if it has one.
    pub fn replay(&mut self, _index: usize, _observer: &mut dyn Observer) -> Option<Replay> {
        None
    }

    /// The locations that no run comes to. `None` if the model has a fault, or more than `max_states` states.
    pub fn unreached(&mut self, _max_states: usize, _observer: &mut dyn Observer) -> Option<Vec<Unreached>> {
        None
    }
}

/// Answers one question.
pub fn ask(_source: &str, _question: &Question, _options: &Options, _observer: &mut dyn Observer) -> Answer {
    Answer { name: String::new(), query: String::new(), outcome: not_yet().errors.into() }
}

/// The distribution of the time whose expectation [`check`](crate::check) gives with these options.
pub fn distribution(_source: &str, _options: &Options, _observer: &mut dyn Observer) -> Result<Curve, Failure> {
    Err(not_yet())
}

fn not_yet() -> Failure {
    Failure { errors: vec![Diagnostic::new(Code::Unsupported, "this kind of question is not answered")] }
}
