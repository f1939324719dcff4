//! Fetches the naive run from the worker, a page at a time.

use std::ops::Range;

use loopfold_core::unstable::trace::NaivePage;
use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::replay::Replay;
use super::replay::naive::{Unrolling, page_for};
use crate::state::{Mode, Shared, use_store};
use crate::worker::{Desk, Job, JobState, use_job};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NaiveSteps {
    delta: f64,
    steps: Range<usize>,
}

impl Job for NaiveSteps {
    type Output = Option<NaivePage>;

    fn run(self, desk: &mut Desk) -> Self::Output {
        let max_states = desk.question.options.max_states;
        desk.analysis().naive_page(self.delta, max_states, self.steps)
    }
}

/// The page for the store's position, or the one before until that has come. An error says why none will.
#[hook]
pub fn use_unrolling(replay: Option<Shared<Replay>>) -> Result<Option<Shared<Unrolling>>, String> {
    let store = use_store();
    let is_wanted = store.position.mode == Mode::Naive && store.answers.is_traced && store.answers.is_unrolled;
    let run = store.answers.naive.clone().filter(|_| is_wanted);
    let wanted = run.as_ref().map(|run| {
        let step = store.position.step.unwrap_or(usize::MAX).min(run.summary.states.saturating_sub(1));
        NaiveSteps { delta: store.document.options.delta, steps: page_for(step) }
    });

    // A job that is withdrawn may cost the worker its recording, so a scrub lets the page on its way arrive first.
    let on_its_way = use_mut_ref(|| None::<NaiveSteps>);
    let is_same_run = |job: &NaiveSteps| wanted.as_ref().is_some_and(|wanted| wanted.delta == job.delta);
    let asked = on_its_way.borrow().clone().filter(is_same_run).or(wanted.clone());
    let reply = use_job(asked.clone());
    let is_running = matches!(reply, JobState::Running(_));
    on_its_way.replace(asked.clone().filter(|_| is_running));
    let ask_again = use_force_update();
    use_effect(move || {
        if !is_running && asked != wanted {
            ask_again.force_update();
        }
    });

    let page = if let JobState::Done(page) = &reply { Some(page.clone()) } else { None };
    let arrived = use_memo((page, replay, run), |(page, replay, run)| {
        let page = (**page.as_ref()?).clone()?;
        Unrolling::new(replay.clone()?, run.as_ref()?, page).map(Shared::new)
    });
    let held = use_mut_ref(|| None);
    let of_this_model = |(serial, _): &(u64, _)| *serial == store.document.serial;
    let latest = (*arrived).clone().map(|page| (store.document.serial, page)).or(held.take().filter(of_this_model));
    held.replace(latest.clone());
    match reply {
        JobState::Failed(reason) => Err(reason),
        _ => Ok(latest.map(|(_, page)| page)),
    }
}
