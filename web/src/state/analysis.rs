//! Keeps the worker at the stage that the state is waiting for, and turns its replies into actions.

use loopfold_worker::Job;
use loopfold_worker::jobs::{Read, RecordTrace, Solve, Unroll, Verify};
use yew::prelude::*;

use super::action::{Action, QuestionAction};
use super::answers::{Answer, Stage};
use super::job::use_own_worker;
use super::store::Store;
use crate::jobs::{JobHandle, Reply, WorkerClient};

/// Runs the job of the current stage, and withdraws it as soon as the state waits for something else.
#[hook]
pub fn use_analysis(store: &Store, worker: &WorkerClient) {
    let stage = store.answers.stage.clone();
    // A change of Δ must not start the solving again, which does not depend on it.
    let relevant_delta = stage.depends_on_delta().then_some(store.document.options.delta);
    let store = store.clone();
    let worker = worker.clone();
    use_effect_with((store.question.clone(), stage, relevant_delta), move |(_, stage, _)| {
        let handle = start_stage(stage, &store, &worker);
        move || drop(handle)
    });
}

/// Does the same for the questions. They get a worker of their own, so that a slow one holds up nothing else.
#[hook]
pub fn use_verification(store: &Store) {
    let worker = use_own_worker();
    let dispatcher = store.dispatcher();
    let has_stopped = store.verification.has_stopped();
    use_effect_with((store.verification.inquiry.clone(), store.question_task()), move |(inquiry, task)| {
        if has_stopped {
            worker.interrupt();
        }
        let handle = task.map(|task| {
            let asked = inquiry.clone();
            worker.run(&inquiry.model, &Verify { questions: inquiry.questions.clone(), task }, move |reply| {
                let reply = QuestionAction::Reply { inquiry: asked.clone(), task, reply: Box::new(reply) };
                dispatcher.dispatch(Action::Questions(reply));
            })
        });
        move || drop(handle)
    });
}

fn start_stage(stage: &Stage, store: &Store, worker: &WorkerClient) -> Option<JobHandle> {
    let delta = store.document.options.delta;
    match stage {
        Stage::Reading => Some(start_job(store, worker, Read, Answer::Read)),
        Stage::Solving => Some(start_job(store, worker, Solve, Answer::Solved)),
        Stage::Tracing => Some(start_job(store, worker, RecordTrace { delta }, Answer::Traced)),
        Stage::Unrolling => Some(start_job(store, worker, Unroll { delta }, |unrolled| Answer::Unrolled(unrolled.run))),
        Stage::Cancelled => {
            worker.interrupt();
            None
        }
        Stage::Done | Stage::Failed(_) => None,
    }
}

fn start_job<J: Job>(store: &Store, worker: &WorkerClient, job: J, into_answer: fn(J::Output) -> Answer) -> JobHandle {
    let dispatcher = store.dispatcher();
    let question = store.question.clone();
    let delta = store.document.options.delta;
    worker.run(&store.question, &job, move |reply| {
        let answer = match reply {
            Reply::Progress(progress) => Answer::Progress(progress),
            Reply::Done(output) => into_answer(output),
            Reply::Failed(reason) => Answer::Failed(reason),
        };
        dispatcher.dispatch(Action::Answer { question: question.clone(), delta, answer: Box::new(answer) });
    })
}
