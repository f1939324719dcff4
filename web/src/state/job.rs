//! Lets a component run a job of its own on the analysis of the current question.
//!
//! The output stays in that component, and is given only while the job and the question are still those asked about.

use loopfold_worker::Job;
use yew::prelude::*;

use super::store::use_store;
use crate::common::Shared;
use crate::jobs::{Reply, WorkerClient};

/// What has become of a component's job.
pub enum JobState<T> {
    /// There is no job, or the question is not solved yet.
    Idle,
    Running,
    /// It has ended with this output.
    Done(Shared<T>),
    /// The worker died, for this reason.
    Failed(String),
}

/// The worker that holds the analysis of the current question.
#[hook]
pub fn use_worker() -> WorkerClient {
    use_context().expect("the app provides the worker")
}

/// A worker that no other component uses. It starts with its first job, and ends with the component.
#[hook]
pub fn use_own_worker() -> WorkerClient {
    WorkerClient::clone(&use_memo((), |()| WorkerClient::default()))
}

/// Runs `job` on the current question once that is solved, and again whenever either changes. `None` withdraws it.
#[hook]
pub fn use_job<J>(job: Option<J>) -> JobState<J::Output>
where
    J: Job + Clone + PartialEq,
{
    let worker = use_worker();
    use_job_in(worker, job)
}

/// Does the same in this worker.
#[hook]
pub fn use_job_in<J>(worker: WorkerClient, job: Option<J>) -> JobState<J::Output>
where
    J: Job + Clone + PartialEq,
{
    let store = use_store();
    let request = job.filter(|_| store.answers.is_solved).map(|job| (job, store.question.clone()));
    // The last request that has ended, with its outcome.
    let ended = use_state(|| None);

    let set_ended = ended.setter();
    use_effect_with(request.clone(), move |request| {
        let handle = request.as_ref().map(|(job, question)| {
            let request = request.clone();
            worker.run(question, job, move |reply| match reply {
                Reply::Progress(_) => {}
                Reply::Done(output) => set_ended.set(Some((request.clone(), Ok(Shared::new(output))))),
                Reply::Failed(reason) => set_ended.set(Some((request.clone(), Err(reason)))),
            })
        });
        move || drop(handle)
    });

    if request.is_none() {
        return JobState::Idle;
    }
    match ended.as_ref().filter(|(ended_request, _)| *ended_request == request) {
        Some((_, Ok(output))) => JobState::Done(output.clone()),
        Some((_, Err(reason))) => JobState::Failed(reason.clone()),
        None => JobState::Running,
    }
}
