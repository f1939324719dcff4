//! What the worker has said. It answers in stages: the report, then the trace, then the naive run.

use std::rc::Rc;

use loopfold_core::unstable::trace::{NaiveRun, Trace};
use loopfold_core::{Diagnostic, Objective, Options, Progress, Report};
use loopfold_formats::Survey;
use loopfold_model::outline::Outline;
use serde::{Deserialize, Serialize};

use super::Shared;

/// What the worker analyses. Moving a location or changing Δ does not make a new one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Question {
    pub source: Rc<str>,
    pub options: Options,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Solution {
    /// Its cycles' `iterations` are for the Δ of the question; the trace has them for the current Δ.
    #[serde(with = "crate::worker::as_json")]
    pub report: Report,
    /// The time taken to read, explore and solve.
    pub seconds: f64,
    /// Only for a text that is too long for the page to survey.
    pub survey: Option<Survey>,
}

impl Solution {
    /// The errors, or else the warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.report {
            Report::Finite(finite) => &finite.warnings,
            Report::Infinite(infinite) => &infinite.warnings,
            Report::Error(failure) => &failure.errors,
        }
    }

    /// The case that was answered.
    pub fn objective(&self) -> Option<Objective> {
        match &self.report {
            Report::Finite(finite) => Some(finite.objective),
            Report::Infinite(infinite) => Some(infinite.objective),
            Report::Error(_) => None,
        }
    }

    pub fn is_error(&self) -> bool {
        matches!(self.report, Report::Error(_))
    }
}

pub enum Answer {
    Progress(Progress),
    Solved(Solution),
    Traced(Option<Outline>, Option<Trace>),
    Unrolled(Option<NaiveRun>),
    /// The worker died, for this reason.
    Failed(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Stage {
    #[default]
    Solving,
    Tracing,
    Unrolling,
    Done,
    Cancelled,
    Failed(String),
}

/// Each part stays until a newer one replaces it, so nothing flickers and a broken text keeps the last good result.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    pub stage: Stage,
    pub progress: Option<Progress>,
    /// The last report, good or bad.
    pub latest: Option<Shared<Solution>>,
    /// The last report that was not an error.
    pub good: Option<Shared<Solution>>,
    /// The last trace, which may be the witness of an error.
    pub trace: Option<Shared<Trace>>,
    /// The outline that `trace` points into.
    pub traced_outline: Option<Shared<Outline>>,
    pub naive: Option<Shared<NaiveRun>>,
    /// Whether `latest`, `trace` and `naive` answer the current question, with the current Δ.
    pub is_solved: bool,
    pub is_traced: bool,
    pub is_unrolled: bool,
}

impl Answers {
    pub fn is_busy(&self) -> bool {
        matches!(self.stage, Stage::Solving | Stage::Tracing | Stage::Unrolling)
    }

    /// Whether `good` is left over from before an error or a stop. The moment after a keystroke does not count.
    pub fn is_stale(&self) -> bool {
        self.latest != self.good || (!self.is_solved && (!self.is_busy() || self.progress.is_some()))
    }

    pub(super) fn ask_anew(&mut self) {
        self.is_solved = false;
        self.change_delta();
    }

    pub(super) fn change_delta(&mut self) {
        (self.is_traced, self.is_unrolled) = (false, false);
        self.resume();
    }

    /// Goes on to the first stage that is still open.
    pub(super) fn resume(&mut self) {
        self.progress = None;
        let is_error = self.latest.as_ref().is_some_and(|latest| latest.is_error());
        self.stage = match (self.is_solved, self.is_traced, self.is_unrolled || is_error) {
            (false, _, _) => Stage::Solving,
            (_, false, _) => Stage::Tracing,
            (_, _, false) => Stage::Unrolling,
            _ => Stage::Done,
        };
    }

    pub(super) fn stop(&mut self, stage: Stage) {
        (self.stage, self.progress) = (stage, None);
    }

    pub(super) fn take(&mut self, answer: Answer) {
        match answer {
            Answer::Progress(progress) => return self.progress = Some(progress),
            Answer::Failed(reason) => return self.stop(Stage::Failed(reason)),
            Answer::Solved(solution) => {
                let solution = Shared::new(solution);
                if !solution.is_error() {
                    self.good = Some(solution.clone());
                }
                (self.latest, self.is_solved) = (Some(solution), true);
            }
            Answer::Traced(outline, trace) => {
                // A text that cannot be read keeps the last good trace, as it keeps the last good result.
                if trace.is_some() || self.latest == self.good {
                    (self.trace, self.traced_outline) = (trace.map(Shared::new), outline.map(Shared::new));
                } else if self.trace.is_none() {
                    self.traced_outline = outline.map(Shared::new);
                }
                self.is_traced = true;
            }
            Answer::Unrolled(naive) => (self.naive, self.is_unrolled) = (naive.map(Shared::new), true),
        }
        self.resume();
    }
}
