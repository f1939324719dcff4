//! What a job works with: the current question, its analysis, and the services of the thread that it runs on.
//!
//! The analysis is made by the first job that needs it and kept for later ones. It is always that of the current
//! question.

use std::rc::Rc;

use loopfold_core::unstable::{Analysis, Verifier};
use loopfold_core::{Failure, Observer, Options, Progress};
use loopfold_formats::Asked;
use serde::{Deserialize, Serialize};

use crate::user_questions::UserQuestions;

/// The least time between two reports of progress.
const PROGRESS_INTERVAL_SECONDS: f64 = 0.1;

/// A model and what is asked about it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Question {
    /// The model's text, in any format.
    pub source: Rc<str>,
    /// The constants, the target, the objective and the limit on states.
    pub options: Options,
}

/// The services that a job needs from its thread.
#[derive(Clone, Copy)]
pub struct Host {
    /// Gives the seconds since any fixed moment.
    pub now: fn() -> f64,
    /// Tells the page how far the running job has come.
    pub send_progress: fn(Progress),
}

impl Host {
    /// A host whose clock stands still and that tells nobody, for running jobs outside a browser.
    pub const SILENT: Self = Self { now: || 0.0, send_progress: |_| {} };
}

/// The state that a worker keeps from one job to the next.
pub struct WorkerContext {
    host: Host,
    question: Question,
    analysis: Option<Analysis>,
    /// The user's questions that were last asked about, and what came of reading them with the model.
    verifier: Option<(UserQuestions, Result<Verifier, Failure>)>,
}

impl WorkerContext {
    /// Makes a context in which nothing has been analysed yet.
    pub fn new(question: Question, host: Host) -> Self {
        Self { host, question, analysis: None, verifier: None }
    }

    /// The question that jobs are about.
    pub fn question(&self) -> &Question {
        &self.question
    }

    /// Turns to another question, and drops the analysis of the one before.
    pub(crate) fn set_question(&mut self, question: Question) {
        self.question = question;
        self.analysis = None;
        self.verifier = None;
    }

    /// The analysis of the question. The first call runs it.
    pub(crate) fn analysis(&mut self) -> &mut Analysis {
        let mut observer = self.observer();
        let Question { source, options } = &self.question;
        self.analysis.get_or_insert_with(|| Analysis::new(source, options, &mut observer))
    }

    /// The model with its own questions and these. It is kept, with its graphs, for as long as they stay the same.
    pub(crate) fn verifier(&mut self, questions: UserQuestions) -> &mut Result<Verifier, Failure> {
        self.verifier.take_if(|(known, _)| *known != questions);
        let Question { source, options } = &self.question;
        let (_, verifier) = self.verifier.get_or_insert_with(|| {
            let mut options = options.clone();
            options.constants.extend(questions.constants.clone());
            let verifier = Verifier::new(source, Asked::OwnAndFile(&questions.text), &options);
            (questions, verifier)
        });
        verifier
    }

    /// The seconds since any fixed moment.
    pub(crate) fn now(&self) -> f64 {
        (self.host.now)()
    }

    /// An observer for one call of the core.
    pub(crate) fn observer(&self) -> ProgressReporter {
        ProgressReporter { host: self.host, last_sent: None }
    }
}

/// Lends the host's clock to the core, and passes on the core's progress at a rate that the page can show.
pub(crate) struct ProgressReporter {
    host: Host,
    last_sent: Option<f64>,
}

impl Observer for ProgressReporter {
    fn progress(&mut self, progress: Progress) {
        let now = (self.host.now)();
        // The first call only starts the interval, so a quick job reports nothing.
        let last_sent = *self.last_sent.get_or_insert(now);
        if now - last_sent > PROGRESS_INTERVAL_SECONDS {
            self.last_sent = Some(now);
            (self.host.send_progress)(progress);
        }
    }

    fn seconds(&mut self) -> Option<f64> {
        Some((self.host.now)())
    }
}
