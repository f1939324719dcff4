//! Does the workers' part in native tests, with the real jobs.

use loopfold_worker::jobs::{Read, RecordTrace, Solve, Verify};
use loopfold_worker::{Host, Job, WorkerContext};

use super::action::{Action, QuestionAction};
use super::answers::{Answer, Stage};
use super::page_state::State;
use crate::common::Document;
use crate::jobs::Reply;

/// The state once this model has been opened, and every answer has come.
pub fn answered(source: &str) -> State {
    let mut state = State::default();
    state.apply(Action::Open(Document::new(source)));
    answer_all(&mut state);
    state
}

/// Runs every job that the state waits for.
pub fn answer_all(state: &mut State) {
    answer_expected_time(state);
    while answer_one_task(state) {}
}

/// Runs the stages of the expected time. The naive run is left empty, since it takes long.
pub fn answer_expected_time(state: &mut State) {
    let question = state.question.clone();
    let delta = state.document.options.delta;
    let context = &mut WorkerContext::new((*question).clone(), Host::SILENT);
    while state.answers.is_busy() {
        let answer = match state.answers.stage {
            Stage::Reading => Answer::Read(Read.run(context)),
            Stage::Solving => Answer::Solved(Solve.run(context)),
            Stage::Tracing => Answer::Traced(RecordTrace { delta }.run(context)),
            _ => Answer::Unrolled(None),
        };
        assert!(state.apply(Action::Answer { question: question.clone(), delta, answer: Box::new(answer) }));
    }
}

/// The action that the worker would send for the task that the state waits for, if there is one.
pub fn reply_to_task(state: &State) -> Option<Action> {
    let task = state.question_task()?;
    let inquiry = state.verification.inquiry.clone();
    let context = &mut WorkerContext::new((*inquiry.model).clone(), Host::SILENT);
    let reply = Reply::Done(Verify { questions: inquiry.questions.clone(), task }.run(context));
    Some(Action::Questions(QuestionAction::Reply { inquiry, task, reply: Box::new(reply) }))
}

/// Runs the next task about the questions, and returns whether there was one.
pub fn answer_one_task(state: &mut State) -> bool {
    reply_to_task(state).is_some_and(|reply| state.apply(reply))
}
