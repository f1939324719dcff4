//! Fetches the naive run from the worker, a page at a time. The last page stays until the next has come.

use loopfold_worker::jobs::NaiveSteps;
use loopfold_worker::trace::NaivePage;
use yew::prelude::*;

use super::replay::{NaiveReplay, Replay, page_for};
use crate::common::{Mode, Shared};
use crate::state::{JobState, use_job, use_store};

/// The page for the store's position, or the one before until that has come. An error says why none will.
#[hook]
pub fn use_naive_replay(accelerated: Option<Shared<Replay>>) -> Result<Option<Shared<NaiveReplay>>, String> {
    let store = use_store();
    let is_wanted = store.position.mode == Mode::Naive && store.answers.is_traced && store.answers.is_unrolled;
    let run = store.answers.naive.clone().filter(|_| is_wanted);
    let wanted = run.as_ref().zip(store.position.step).map(|(run, step)| {
        let step = step.min(run.summary.states.saturating_sub(1));
        NaiveSteps { delta: store.document.options.delta, steps: page_for(step) }
    });
    let job_state = use_page_job(wanted);

    let output = if let JobState::Done(output) = &job_state { Some(output.clone()) } else { None };
    let arrived = use_memo((output, accelerated, run), |(output, accelerated, run)| {
        let page = Option::clone(output.as_ref()?)?;
        NaiveReplay::new(accelerated.clone()?, run.as_ref()?, page).map(Shared::new)
    });
    let latest = use_latest_of_model(store.document.serial, (*arrived).clone());
    match job_state {
        JobState::Failed(reason) => Err(reason),
        _ => Ok(latest),
    }
}

/// Fetches the wanted page. A job that is withdrawn may cost the worker its recording of the run, so while the user
/// drags the timeline, the page on its way is left to arrive first.
#[hook]
fn use_page_job(wanted: Option<NaiveSteps>) -> JobState<Option<NaivePage>> {
    let on_its_way = use_mut_ref(|| None::<NaiveSteps>);
    let is_of_wanted_run = |job: &NaiveSteps| wanted.as_ref().is_some_and(|wanted| wanted.delta == job.delta);
    let job = on_its_way.take().filter(is_of_wanted_run).or(wanted.clone());
    let job_state = use_job(job.clone());
    let is_running = matches!(job_state, JobState::Running);
    if is_running {
        on_its_way.replace(job.clone());
    }
    let render_again = use_force_update();
    use_effect(move || {
        if !is_running && job != wanted {
            render_again.force_update();
        }
    });
    job_state
}

/// The page that has just arrived, else the last one that arrived for the document of this serial.
#[hook]
fn use_latest_of_model(serial: u64, arrived: Option<Shared<NaiveReplay>>) -> Option<Shared<NaiveReplay>> {
    let kept = use_mut_ref(|| (serial, None));
    let (kept_serial, page) = &mut *kept.borrow_mut();
    if arrived.is_some() || *kept_serial != serial {
        *kept_serial = serial;
        *page = arrived;
    }
    page.clone()
}
