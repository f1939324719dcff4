//! The tab. It has a worker of its own for as long as it is shown, so that a long distribution holds up nothing else.

use gloo_timers::callback::Timeout;
use loopfold_core::Objective;
use loopfold_worker::jobs::{Distribution, Quantile};
use yew::prelude::*;

use super::chart::Curves;
use super::level::Level;
use super::picture::Picture;
use super::reading::Reading;
use super::sentences::caveats;
use crate::common::Shared;
use crate::jobs::WorkerClient;
use crate::panels::compare::plot::Tone;
use crate::state::{JobState, use_job_in, use_own_worker, use_store};
use crate::ui::{CodeField, QUIET_MILLISECONDS, prose, refusal, setting, small_button, use_has_lasted};

/// For how long the handle must rest before its exact quantile is asked for.
const REST_MILLISECONDS: u32 = 120;

/// The quantile in a sentence, and the plot.
#[component]
pub fn DistributionView() -> Html {
    let store = use_store();
    let worker = use_own_worker();
    // A cancellation holds until the model changes.
    let cancelled_for = use_state_eq(|| None);
    let is_cancelled = cancelled_for.as_ref() == Some(&store.question);
    let is_wanted = !store.answers.has_error() && !is_cancelled;
    let worst = use_job_in(worker.clone(), is_wanted.then_some(Distribution(Objective::Max)));
    let best = use_job_in(worker.clone(), is_wanted.then_some(Distribution(Objective::Min)));
    let is_running = [&worst, &best].iter().any(|job| matches!(job, JobState::Running));
    let is_slow = use_has_lasted(is_running, QUIET_MILLISECONDS);
    let failure = [&worst, &best].into_iter().find_map(|job| match job {
        JobState::Done(output) => output.as_ref().err().cloned(),
        JobState::Failed(reason) => Some(reason.clone()),
        JobState::Idle | JobState::Running => None,
    });

    // The last curves stay, with the mean that they belong to, while the next are computed.
    let outputs = match (worst, best) {
        (JobState::Done(worst), JobState::Done(best)) => Some((worst, best)),
        _ => None,
    };
    let current = use_memo(outputs, |outputs| {
        let (worst, best) = outputs.as_ref()?;
        Some(Shared::new(Curves {
            worst: worst.as_ref().ok()?.clone(),
            best: best.as_ref().ok()?.clone(),
            objective: store.answers.answered_objective()?,
            mean: store.answers.latest_finite().map(|finite| finite.value),
        }))
    });
    let last = use_mut_ref(|| None);
    if current.is_some() || failure.is_some() {
        last.replace((*current).clone());
    }
    let shown = last.borrow().clone();

    use_effect_with(is_cancelled, {
        let worker = worker.clone();
        move |&is_cancelled| {
            if is_cancelled {
                worker.interrupt();
            }
        }
    });
    let staleness = current.is_none().then_some(if is_wanted { "lagging" } else { "stale" });
    html! {
        <>
            if is_cancelled {
                <div class="activity">
                    <p>{ "Cancelled." }</p>
                    { small_button("Run again", "distribution-resume", setting(&cancelled_for, None)) }
                </div>
            } else if is_slow && is_running {
                <div class="activity">
                    <span class="spinner" />
                    <p>{ "Computing the distribution" }</p>
                    { small_button("Cancel", "distribution-cancel", setting(&cancelled_for, Some(store.question.clone()))) }
                </div>
            }
            if let Some(reason) = failure {
                <p class="caution" role="alert">{ "There is no distribution. " }{ prose(&reason) }</p>
            }
            if let Some(curves) = shown {
                <div class={classes!("distributed", staleness)} data-stale={staleness.is_some().to_string()}>
                    <Quantiles {curves} is_current={staleness.is_none()} {worker} />
                </div>
            } else if store.answers.has_error() {
                <p class="muted">{ "Only a model with a result has a distribution." }</p>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct QuantilesProps {
    curves: Shared<Curves>,
    /// Whether they are those of the current model.
    is_current: bool,
    worker: WorkerClient,
}

/// The curves, with the quantiles of the level that the user has set.
#[component]
fn Quantiles(QuantilesProps { curves, is_current, worker }: &QuantilesProps) -> Html {
    let level = use_state_eq(Level::usual);
    let refused = use_state_eq(|| None);
    let is_resting = use_is_resting(&level);
    let own_case = curves.objective;
    let other_case = if own_case == Objective::Max { Objective::Min } else { Objective::Max };
    let is_asked = *is_current && is_resting;
    let own = use_reading(worker, curves, own_case, &level, is_asked);
    let other = use_reading(worker, curves, other_case, &level, is_asked);
    // Curves that are drawn as one may still differ between their points, or past their end.
    let do_agree = curves.agree() && (own == other || !own.is_exact() || !other.is_exact());
    // The sentence for both cases is exact only once both are.
    let common = if own.is_exact() { &other } else { &own };

    let on_level = {
        let (set_level, set_refused) = (level.setter(), refused.setter());
        Callback::from(move |level| {
            set_level.set(level);
            set_refused.set(None);
        })
    };
    let on_commit = {
        let (on_level, set_refused) = (on_level.clone(), refused.setter());
        move |typed: String| match Level::parse(&typed) {
            Ok(level) => on_level.emit(level),
            Err(reason) => set_refused.set(Some(reason)),
        }
    };
    let caveats = caveats(curves);
    html! {
        <>
            <div class="quantiles" data-testid="quantiles">
                <div>
                    if do_agree {
                        { quantile(common, None, &level) }
                    } else {
                        { quantile(&own, Some(own_case), &level) }
                        { quantile(&other, Some(other_case), &level) }
                    }
                </div>
                <label>
                    <span class="visually-hidden">{ "The probability" }</span>
                    <CodeField value={level.text.clone()} test_id="quantile-level" is_invalid={refused.is_some()} {on_commit} />
                </label>
            </div>
            { for refused.map(refusal) }
            if !caveats.is_empty() {
                <p class="muted" data-testid="distribution-caveat">{ caveats.join(" ") }</p>
            }
            <div class="plots"><Picture curves={curves.clone()} level={(*level).clone()} reading={own.clone()} {on_level} /></div>
            <p class="more muted">
                { "Drag the dot along the curve. Each time has its own worst and best scheduler, so no one scheduler need give a whole curve." }
            </p>
        </>
    }
}

/// The sentence about one case, or about both if they agree.
fn quantile(reading: &Reading, case: Option<Objective>, level: &Level) -> Html {
    let (opening, test_id, tone) = match case {
        Some(Objective::Max) => ("At worst, ", "quantile-worst", Tone::Exact),
        Some(Objective::Min) => ("At best, ", "quantile-best", Tone::Best),
        None => ("Under any scheduler, ", "quantile-both", Tone::Exact),
    };
    let [lead, time, ending] = reading.words(&level.text);
    html! {
        <p data-testid={test_id} data-exact={reading.is_exact().to_string()}>
            { opening }{ lead }<b class={tone.class()}>{ time }</b>{ ending }
        </p>
    }
}

/// Whether the level has not changed for a moment.
#[hook]
fn use_is_resting(level: &Level) -> bool {
    let rested = use_state_eq(|| level.clone());
    let set_rested = rested.setter();
    use_effect_with(level.clone(), move |level| {
        let level = level.clone();
        let timer = Timeout::new(REST_MILLISECONDS, move || set_rested.set(level));
        move || drop(timer)
    });
    *rested == *level
}

/// The quantile as the curve shows it, until the worker has the exact one. Doubles may misjudge a tie.
#[hook]
fn use_reading(worker: &WorkerClient, curves: &Curves, objective: Objective, level: &Level, is_asked: bool) -> Reading {
    let job = is_asked.then(|| Quantile { objective, probability: level.text.clone() });
    let found = match use_job_in(worker.clone(), job) {
        JobState::Done(finding) => Reading::found(&finding),
        JobState::Idle | JobState::Running | JobState::Failed(_) => None,
    };
    found.unwrap_or_else(|| Reading::off(curves.of(objective), level.rest))
}
