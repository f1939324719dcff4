//! What the worker has said. It answers in stages: an import's contents, the report, then the trace, then the naive run.
//!
//! Each part stays until a newer one replaces it, so nothing flickers and a broken text keeps the last good result.
//! Flags say which parts answer the current question.

use loopfold_core::{Finite, Objective, Progress};
use loopfold_worker::jobs::{Contents, Recording, Solution};
use loopfold_worker::trace::NaiveRun;

use super::recorded::Recorded;
use crate::common::Shared;

/// One reply of the worker to the job of a stage.
pub enum Answer {
    /// The job has come this far.
    Progress(Progress),
    /// The text has been read.
    Read(Contents),
    /// The report has come.
    Solved(Solution),
    /// The trace has come.
    Traced(Recording),
    /// The naive run has come, if the model has one.
    Unrolled(Option<NaiveRun>),
    /// The worker died, for this reason.
    Failed(String),
}

/// What the page is waiting for, or why it is not waiting.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Stage {
    /// It waits for the worker to read the text.
    Reading,
    /// It waits for the report.
    #[default]
    Solving,
    /// It waits for the trace.
    Tracing,
    /// It waits for the naive run.
    Unrolling,
    /// Every answer is in.
    Done,
    /// The user has stopped the work.
    Cancelled,
    /// The worker died, for this reason.
    Failed(String),
}

impl Stage {
    /// Whether what it waits for is another thing with another Δ. The contents and the report are not.
    pub(super) fn depends_on_delta(&self) -> bool {
        !matches!(self, Self::Reading | Self::Solving)
    }
}

/// The latest answers about the open model.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    pub stage: Stage,
    /// How far the stage has come, once it has run for a while.
    pub progress: Option<Progress>,
    /// The last report, which may be an error.
    pub latest: Option<Shared<Solution>>,
    /// The last report that was not an error.
    pub last_good: Option<Shared<Solution>>,
    /// The last trace, which may be the witness of an error.
    pub recorded: Recorded,
    /// The last naive run.
    pub naive: Option<Shared<NaiveRun>>,
    /// Whether the worker has yet to read the current text for the page.
    pub is_unread: bool,
    /// Whether `latest` answers the current question.
    pub is_solved: bool,
    /// Whether `recorded` answers the current question, with the current Δ.
    pub is_traced: bool,
    /// Whether `recorded` is left over from an earlier text, because the last one could not be read.
    pub keeps_earlier_trace: bool,
    /// Whether `naive` answers the current question, with the current Δ.
    pub is_unrolled: bool,
}

impl Answers {
    /// Whether the worker is at one of the stages.
    pub fn is_busy(&self) -> bool {
        matches!(self.stage, Stage::Reading | Stage::Solving | Stage::Tracing | Stage::Unrolling)
    }

    /// Whether the report, the trace and the naive run all answer the current question.
    pub fn are_all_current(&self) -> bool {
        self.is_solved && self.is_traced && self.is_unrolled
    }

    /// Whether `last_good` is left over from before an error, a stop or a long analysis.
    pub fn is_stale(&self) -> bool {
        // The moment after a keystroke does not count.
        let is_answer_imminent = self.is_busy() && self.progress.is_none();
        self.latest != self.last_good || (!self.is_solved && !is_answer_imminent)
    }

    /// Whether the last report is an error.
    pub fn has_error(&self) -> bool {
        self.latest.as_ref().is_some_and(|latest| latest.is_error())
    }

    /// The last report, if it is a number.
    pub fn latest_finite(&self) -> Option<&Finite> {
        self.latest.as_ref()?.finite()
    }

    /// The last good report, if it is a number.
    pub fn last_good_finite(&self) -> Option<&Finite> {
        self.last_good.as_ref()?.finite()
    }

    /// Whether the last good report is of the worst or the best case.
    pub fn answered_objective(&self) -> Option<Objective> {
        self.last_good.as_ref()?.objective()
    }

    /// Starts again at the first stage, for a new question.
    pub(super) fn restart(&mut self, is_unread: bool) {
        self.is_unread = is_unread;
        self.is_solved = false;
        self.restart_for_new_delta();
    }

    /// Starts again after the report, which does not depend on Δ.
    pub(super) fn restart_for_new_delta(&mut self) {
        self.is_traced = false;
        self.is_unrolled = false;
        self.resume();
    }

    /// Goes on to the first stage that is still open.
    pub(super) fn resume(&mut self) {
        self.progress = None;
        self.stage = if self.is_unread {
            Stage::Reading
        } else if !self.is_solved {
            Stage::Solving
        } else if !self.is_traced {
            Stage::Tracing
        } else if !self.is_unrolled && !self.has_error() {
            Stage::Unrolling
        } else {
            Stage::Done
        };
    }

    /// Goes on to the report, once the text has been read.
    pub(super) fn finish_reading(&mut self) {
        self.is_unread = false;
        self.resume();
    }

    /// Stops waiting. `stage` says why.
    pub(super) fn stop(&mut self, stage: Stage) {
        self.stage = stage;
        self.progress = None;
        self.drop_outdated_error();
    }

    /// An error outlasts its question only for the moment after a keystroke. Any longer, and it would be taken for an
    /// error of the current one.
    fn drop_outdated_error(&mut self) {
        if !self.is_solved && self.has_error() {
            self.latest = None;
        }
    }

    /// Takes in an answer to the current question.
    pub(super) fn receive(&mut self, answer: Answer) {
        match answer {
            Answer::Progress(progress) => {
                self.progress = Some(progress);
                self.drop_outdated_error();
            }
            Answer::Failed(reason) => self.stop(Stage::Failed(reason)),
            // The contents are no answer to keep: the document takes them in, and then calls `finish_reading`.
            Answer::Read(_) => {}
            Answer::Solved(solution) => self.receive_solution(Shared::new(solution)),
            Answer::Traced(recording) => self.receive_recording(recording),
            Answer::Unrolled(naive) => {
                self.naive = naive.map(Shared::new);
                self.is_unrolled = true;
                self.resume();
            }
        }
    }

    fn receive_solution(&mut self, solution: Shared<Solution>) {
        if !solution.is_error() {
            self.last_good = Some(solution.clone());
        }
        self.latest = Some(solution);
        self.is_solved = true;
        self.resume();
    }

    fn receive_recording(&mut self, recording: Recording) {
        // A text that cannot be read keeps the last good trace, as it keeps the last good result.
        self.keeps_earlier_trace = recording.trace.is_none() && self.has_error() && self.recorded.trace.is_some();
        if !self.keeps_earlier_trace {
            self.recorded = recording.into();
        }
        self.is_traced = true;
        self.resume();
    }
}
