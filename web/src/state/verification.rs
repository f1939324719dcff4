//! What the worker has said of the questions: first their list, then the unreachable locations, then each answer.
//!
//! As with the expected time, each part stays until a newer one replaces it, and its status says whether it is current.

use loopfold_core::unstable::Listed;
use loopfold_core::{Diagnostic, Progress};
use loopfold_worker::jobs::{Task, Verified};
use loopfold_worker::{Finding, Question, UserQuestions};

use super::recorded::Recorded;
use crate::common::Shared;

/// A model, and the user's questions about it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inquiry {
    pub model: Shared<Question>,
    pub questions: UserQuestions,
}

/// How far one task has come.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Status {
    /// It is being done, or waits for its turn.
    #[default]
    Waiting,
    Done,
    /// The user has stopped it.
    Cancelled,
    /// The worker died, for this reason.
    Failed(String),
}

impl Status {
    /// Whether it has ended without a result.
    pub fn is_stopped(&self) -> bool {
        matches!(self, Self::Cancelled | Self::Failed(_))
    }
}

/// One question of the list.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub question: Shared<Listed>,
    /// Its answer. Unless the status is `Done`, that is one from before the last changes.
    pub finding: Option<Shared<Finding>>,
    pub status: Status,
}

impl Row {
    /// Whether its answer has a place in the user's text, which an edit to that text would move.
    fn points_into_questions(&self) -> bool {
        self.finding.iter().flat_map(|finding| &finding.diagnostics).any(|diagnostic| diagnostic.in_questions)
    }
}

/// The run that shows the answer to one question.
#[derive(Clone, Debug)]
pub(super) struct Witness {
    /// The index of the question.
    pub row: usize,
    pub recorded: Recorded,
    /// Whether it is a run of the current model.
    pub is_current: bool,
}

/// The questions about the open model, and their latest answers.
#[derive(Clone, Debug, Default)]
pub struct Verification {
    /// What is being worked on.
    pub inquiry: Inquiry,
    /// How far the reading of its questions has come.
    pub listing: Status,
    /// What was last read without an error. The spans of `rows` point into its texts.
    pub listed: Option<Inquiry>,
    pub rows: Vec<Row>,
    /// Why the last reading failed.
    pub errors: Vec<Diagnostic>,
    /// The locations of the automata that timing makes unreachable.
    pub unreached: Shared<Vec<usize>>,
    /// How far the current task has come, once it has run for a while.
    pub progress: Option<Progress>,
    /// Whether any reading of this model has ended, so that it is known whether it has questions.
    pub(super) has_heard: bool,
    /// Whether the search for `unreached` has ended.
    pub(super) is_searched: bool,
    pub(super) witness: Option<Witness>,
}

impl Verification {
    /// Whether `rows` are the questions of the current texts.
    pub fn is_listed(&self) -> bool {
        self.listing == Status::Done && self.errors.is_empty()
    }

    /// The answer to the question with this index, if it is that of the current texts.
    pub fn finding(&self, index: usize) -> Option<&Shared<Finding>> {
        self.rows.get(index).filter(|row| self.is_listed() && row.status == Status::Done)?.finding.as_ref()
    }

    /// Whether a task that has been stopped could be run again.
    pub fn has_stopped(&self) -> bool {
        self.listing.is_stopped() || (self.is_listed() && self.rows.iter().any(|row| row.status.is_stopped()))
    }

    /// What is to be done next. The question whose run is to be `played` comes before the others.
    pub(super) fn next_task(&self, played: Option<usize>) -> Option<Task> {
        if !self.is_listed() {
            return (self.listing == Status::Waiting).then_some(Task::List);
        }
        if let Some(index) = played.filter(|&index| self.can_play(index)) {
            if self.rows[index].status == Status::Waiting {
                return Some(Task::Answer(index));
            }
            if !self.witness.as_ref().is_some_and(|witness| witness.row == index && witness.is_current) {
                return Some(Task::Replay(index));
            }
        }
        // The marks come first, or those of an earlier text would stay for as long as a slow question takes.
        if !self.is_searched {
            return Some(Task::FindUnreached);
        }
        self.rows.iter().position(|row| row.status == Status::Waiting).map(Task::Answer)
    }

    /// Whether the question with this index has a run to play, or may yet turn out to have one.
    pub(super) fn can_play(&self, index: usize) -> bool {
        if !self.is_listed() {
            // A text that is broken for a moment keeps its run, as it keeps that of the expected time.
            return self.listing == Status::Waiting || (self.listing == Status::Done && self.witness.is_some());
        }
        self.rows.get(index).is_some_and(|row| row.status == Status::Waiting)
            || self.finding(index).is_some_and(|finding| finding.witness.is_some())
    }

    /// Starts again with the reading, for another text or other values.
    pub(super) fn restart(&mut self, inquiry: Inquiry) {
        if inquiry.model != self.inquiry.model {
            self.is_searched = false;
        }
        self.inquiry = inquiry;
        self.listing = Status::Waiting;
        self.progress = None;
        if let Some(witness) = &mut self.witness {
            witness.is_current = false;
        }
    }

    /// Takes in what has come of a task.
    pub(super) fn receive(&mut self, verified: Verified) {
        self.progress = None;
        match verified {
            Verified::Unreadable(errors) => {
                self.finish_listing(Status::Done, errors);
                self.drop_outdated_marks();
            }
            Verified::Listed(questions) => {
                self.rows = self.rows_for(questions);
                self.listed = Some(self.inquiry.clone());
                self.finish_listing(Status::Done, Vec::new());
            }
            Verified::Unreached(locations) => {
                self.unreached = Shared::new(locations);
                self.is_searched = true;
            }
            Verified::Answered(index, finding) => {
                self.rows[index].finding = Some(Shared::new(finding));
                self.rows[index].status = Status::Done;
            }
            Verified::Replayed(row, recording) => {
                self.witness = Some(Witness { row, recorded: (*recording).into(), is_current: true });
            }
        }
    }

    /// Gives a task up. `status` says why.
    pub(super) fn stop(&mut self, task: Task, status: Status) {
        self.progress = None;
        match task {
            Task::List => {
                self.finish_listing(status, Vec::new());
                self.drop_outdated_marks();
            }
            Task::FindUnreached => {
                self.drop_outdated_marks();
                self.is_searched = true;
            }
            Task::Answer(index) => self.rows[index].status = status,
            Task::Replay(_) => self.witness = None,
        }
    }

    /// Gives up all that is still to be done.
    pub(super) fn cancel(&mut self) {
        while let Some(task) = self.next_task(None) {
            self.stop(task, Status::Cancelled);
        }
    }

    /// Goes on with all that was given up.
    pub(super) fn resume(&mut self) {
        let statuses = self.rows.iter_mut().map(|row| &mut row.status).chain([&mut self.listing]);
        statuses.filter(|status| status.is_stopped()).for_each(|status| *status = Status::Waiting);
    }

    fn finish_listing(&mut self, status: Status, errors: Vec<Diagnostic>) {
        self.listing = status;
        self.errors = errors;
        self.has_heard = true;
    }

    fn drop_outdated_marks(&mut self) {
        if !self.is_searched {
            self.unreached = Shared::default();
        }
    }

    /// The rows of a new list. A question that was there before keeps its answer in sight, and need not be answered again
    /// if only other questions have changed.
    fn rows_for(&self, questions: Vec<Listed>) -> Vec<Row> {
        let is_same_setting = self.listed.as_ref().is_some_and(|before| {
            before.model == self.inquiry.model
                && before.questions.constants == self.inquiry.questions.constants
                && declarations(&before.questions.text, self.rows.iter().map(|row| &*row.question))
                    == declarations(&self.inquiry.questions.text, questions.iter())
        });
        let is_same_text =
            self.listed.as_ref().is_some_and(|before| before.questions.text == self.inquiry.questions.text);
        let row_for = |question: Listed| {
            let is_same = |row: &&Row| {
                row.question.query == question.query
                    && row.question.name == question.name
                    && row.question.in_questions == question.in_questions
            };
            let earlier = self.rows.iter().find(is_same).filter(|row| is_same_text || !row.points_into_questions());
            Row {
                finding: earlier.and_then(|row| row.finding.clone()),
                status: earlier.filter(|_| is_same_setting).map(|row| row.status.clone()).unwrap_or_default(),
                question: Shared::new(question),
            }
        };
        questions.into_iter().map(row_for).collect()
    }
}

/// All that a question of this text could refer to, word by word: whatever is not itself a question without a name.
fn declarations<'a>(text: &'a str, questions: impl Iterator<Item = &'a Listed>) -> Vec<&'a str> {
    let mut words = Vec::new();
    let mut start = 0;
    for question in questions.filter(|question| question.in_questions && question.name.is_none()) {
        words.extend(text.get(start..question.span.start).unwrap_or_default().split_whitespace());
        start = question.span.end;
    }
    words.extend(text.get(start..).unwrap_or_default().split_whitespace());
    words
}
