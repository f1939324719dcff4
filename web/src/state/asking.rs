//! The changes to the questions, and what the rest of the page needs to know of them.

use loopfold_core::Code;
use loopfold_worker::UserQuestions;
use loopfold_worker::jobs::{Task, Verified};

use super::action::QuestionAction;
use super::page_state::State;
use super::recorded::Recorded;
use super::verification::{Inquiry, Status};
use super::view::{Notice, Selection, Topic};
use crate::common::question_text::{MOST_BYTES, open_constants};
use crate::common::{Document, Mode, Position, with_plain_line_ends};
use crate::jobs::Reply;

const NO_RUN: &str = "The run that shows this answer could not be recorded.";

impl State {
    /// What the worker is to do about the questions now.
    pub fn question_task(&self) -> Option<Task> {
        // The expected time goes first, unless it is slow.
        let answers = &self.answers;
        let may_start = !answers.is_unread && (answers.is_solved || answers.progress.is_some() || !answers.is_busy());
        self.verification.next_task(self.wanted_witness()).filter(|_| may_start)
    }

    /// Whether a worker has something to do about the expected time or the questions.
    pub fn is_busy(&self) -> bool {
        self.answers.is_busy() || self.question_task().is_some()
    }

    /// Whether the model names no target and has questions, which are then all that it asks. That is taken to be so until
    /// they have been read, so that no error flashes.
    pub fn has_only_questions(&self) -> bool {
        let lacks_only_target = self.lacks_target() && self.errors().iter().all(|it| it.code == Code::MissingTarget);
        let mut properties = self.survey.iter().flat_map(|survey| &survey.properties);
        lacks_only_target
            && !properties.any(|property| property.objective.is_some())
            && (!self.verification.rows.is_empty()
                || !self.document.questions.text.trim().is_empty()
                || !self.verification.has_heard)
    }

    /// The index of the question whose run the stepper has, if it stands in one.
    pub fn played_question(&self) -> Option<usize> {
        self.verification.witness.as_ref().map(|witness| witness.row).filter(|&row| self.wanted_witness() == Some(row))
    }

    /// The run that the stepper has: that of a question while it is played, and else that of the expected time.
    pub fn stepped(&self) -> &Recorded {
        match &self.verification.witness {
            Some(witness) if self.played_question().is_some() => &witness.recorded,
            _ => &self.answers.recorded,
        }
    }

    /// The locations of what is drawn that timing makes unreachable.
    pub fn unreached_locations(&self) -> &[usize] {
        let listed_model = self.verification.listed.as_ref().map(|listed| &listed.model);
        // An edit may have numbered the locations anew, unless it is one of a slider's.
        let is_of_drawing =
            (self.verification.is_searched && listed_model == Some(&self.question)) || self.history.is_sliding();
        if is_of_drawing && self.shown_product().is_none() { &self.verification.unreached } else { &[] }
    }

    fn wanted_witness(&self) -> Option<usize> {
        match self.position {
            Position { mode: Mode::Witness(index), step: Some(_) } => Some(index),
            _ => None,
        }
    }

    /// Carries out an action on the questions, and returns whether anything has changed.
    pub(super) fn ask(&mut self, action: QuestionAction) -> bool {
        match action {
            QuestionAction::SetText(text) => self.set_questions(&text, |_| {}),
            QuestionAction::SetConstant(name, value) => {
                self.set_questions(&self.document.questions.text.clone(), |questions| {
                    questions.constants.insert(name, value.trim().into());
                });
            }
            QuestionAction::Skip => match self.question_task() {
                Some(task) => self.give_up(task, Status::Cancelled),
                None => return false,
            },
            QuestionAction::Cancel => self.cancel_questions(),
            QuestionAction::Resume => self.verification.resume(),
            QuestionAction::Reply { inquiry, task, .. }
                if inquiry != self.verification.inquiry || Some(task) != self.question_task() =>
            {
                return false;
            }
            QuestionAction::Reply { task, reply, .. } => self.receive_verified(task, *reply),
        }
        true
    }

    /// Stops all work on the questions.
    pub(super) fn cancel_questions(&mut self) {
        if let Some(task @ Task::Replay(_)) = self.question_task() {
            self.give_up(task, Status::Cancelled);
        }
        self.verification.cancel();
    }

    /// Brings the questions in line with the document, and leaves a run that is no longer there to play.
    pub(super) fn follow_with_questions(&mut self) {
        let inquiry = Inquiry { model: self.question.clone(), questions: self.document.questions.clone() };
        if inquiry != self.verification.inquiry {
            self.verification.restart(inquiry);
        }
        if self.wanted_witness().is_some_and(|index| !self.verification.can_play(index)) {
            self.go_to(Position::default());
        }
        if self.played_question().is_none()
            && let Some(witness) = self.verification.witness.take()
        {
            self.topic = Some(Topic::Questions);
            self.last_played = Some(witness.row);
            self.selection = Selection::default();
        }
    }

    fn set_questions(&mut self, text: &str, change: impl FnOnce(&mut UserQuestions)) {
        if text.len() > MOST_BYTES {
            let problem = format!("The questions are longer than the limit of {} KiB.", MOST_BYTES >> 10);
            self.notice = Some(Notice::Problem(problem));
            return;
        }
        let mut questions =
            UserQuestions { text: with_plain_line_ends(text).into(), ..self.document.questions.clone() };
        change(&mut questions);
        // The core would refuse a value for a constant that is no longer declared.
        let open = open_constants(&questions.text);
        questions.constants.retain(|name, value| open.contains(name) && !value.is_empty());
        if questions != self.document.questions {
            self.history.record(&self.document, None);
            self.set_document(Document { questions, ..self.document.clone() });
        }
        self.go_to(Position::default());
        self.topic = Some(Topic::Questions);
    }

    fn receive_verified(&mut self, task: Task, reply: Reply<Verified>) {
        match reply {
            Reply::Progress(progress) => self.verification.progress = Some(progress),
            Reply::Failed(reason) => self.give_up(task, Status::Failed(reason)),
            Reply::Done(Verified::Replayed(_, recording)) if recording.trace.is_none() => {
                self.give_up(task, Status::Failed(NO_RUN.into()));
            }
            Reply::Done(verified) => {
                if matches!(verified, Verified::Replayed(..)) && self.played_question().is_none() {
                    self.selection = Selection::default();
                }
                self.verification.receive(verified);
            }
        }
    }

    fn give_up(&mut self, task: Task, status: Status) {
        if let Task::Replay(_) = task {
            self.go_to(Position::default());
            if let Status::Failed(reason) = &status {
                self.notice = Some(Notice::Problem(reason.clone()));
            }
        }
        self.verification.stop(task, status);
    }
}
