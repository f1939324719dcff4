//! Random runs under the optimal scheduler, beside the exact value. The worker makes the runs, and the page sums them up.

mod findings;
mod summary;

use loopfold_worker::jobs::Simulate;
use yew::prelude::*;

use crate::common::number::count;
use crate::state::{JobState, use_job, use_store, use_worker};
use crate::ui::{CodeField, refusal, segment, setting, small_button};
use findings::Findings;

/// The numbers of runs that are offered.
const RUN_COUNTS: [usize; 4] = [100, 1000, 10_000, 100_000];
/// The simulation that the tab opens with.
const FIRST_SIMULATION: Simulate = Simulate { seed: 1, runs: 1000 };

/// The controls of the simulation, and what it has found.
#[component]
pub fn SimulationView() -> Html {
    let store = use_store();
    let worker = use_worker();
    let job = use_state_eq(|| FIRST_SIMULATION);
    // A cancellation holds until the job or the question changes.
    let cancelled_request = use_state_eq(|| None);
    let request = (*job, store.question.clone());
    let is_cancelled = cancelled_request.as_ref() == Some(&request);
    let exact_value = store.answers.latest_finite().map(|finite| finite.value);
    let job_state = use_job((exact_value.is_some() && !is_cancelled).then_some(*job));
    use_effect_with(is_cancelled, move |_| {
        if is_cancelled {
            worker.interrupt();
        }
    });

    // The last runs stay, with the exact value that they belong to, while the next are made.
    let last_done = use_mut_ref(|| None);
    if let (JobState::Done(output), Some(exact_value)) = (&job_state, exact_value) {
        last_done.replace(Some((output.clone(), exact_value)));
    }
    let staleness = match job_state {
        JobState::Done(_) => None,
        _ if is_cancelled => Some("stale"),
        _ => Some("lagging"),
    };
    let findings = match (&job_state, last_done.borrow().clone()) {
        _ if exact_value.is_none() => {
            html! { <p class="muted">{ "Only a model with a finite result is simulated." }</p> }
        }
        (JobState::Failed(reason), _) => html! { <p class="caution" role="alert">{ reason }</p> },
        (_, Some((output, exact_value))) => html! {
            <div class={classes!("simulated", staleness)} data-stale={staleness.is_some().to_string()}>
                <Findings {output} {exact_value} />
            </div>
        },
        (_, None) => Html::default(),
    };

    let is_unfinished = exact_value.is_some() && matches!(job_state, JobState::Idle | JobState::Running);
    let toggle_cancelled = setting(&cancelled_request, (!is_cancelled).then_some(request));
    let set_job = job.setter();
    html! {
        <>
            <div class="experiment-controls">
                <Controls job={*job} on_change={move |next| set_job.set(next)} />
                if is_unfinished {
                    <span class="muted">{ if is_cancelled { "Cancelled." } else { "Simulating…" } }</span>
                    { small_button(if is_cancelled { "Run again" } else { "Cancel" }, "simulation-cancel", toggle_cancelled) }
                }
            </div>
            { findings }
            <p class="more muted">
                { "The runs are those of the model itself, under the scheduler that was found. One seed always gives the same runs." }
            </p>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct ControlsProps {
    job: Simulate,
    on_change: Callback<Simulate>,
}

/// The choice of the number of runs and of the seed.
#[component]
fn Controls(props: &ControlsProps) -> Html {
    let job = props.job;
    let is_seed_refused = use_state_eq(|| false);
    let change = {
        let set_refused = is_seed_refused.setter();
        props.on_change.reform(move |next: Simulate| {
            set_refused.set(false);
            next
        })
    };
    let on_commit = {
        let set_refused = is_seed_refused.setter();
        let change = change.clone();
        move |typed: String| match typed.trim().parse() {
            Ok(seed) => change.emit(Simulate { seed, ..job }),
            Err(_) => set_refused.set(true),
        }
    };
    let run_count = |runs: usize| {
        let choose = change.reform(move |_| Simulate { runs, ..job });
        segment(&count(runs), format!("runs-{runs}"), runs == job.runs, choose)
    };
    let next_seed = change.reform(move |_| Simulate { seed: job.seed.wrapping_add(1), ..job });
    html! {
        <>
            <span aria-hidden="true">{ "Runs" }</span>
            <div class="segmented" role="group" aria-label="Runs">{ for RUN_COUNTS.map(run_count) }</div>
            <label>
                { "Seed" }
                <CodeField value={job.seed.to_string()} test_id="seed" is_invalid={*is_seed_refused} {on_commit} />
            </label>
            { small_button("Next seed", "next-seed", next_seed) }
            if *is_seed_refused {
                { refusal("A seed is a whole number, from 0 on.") }
            }
        </>
    }
}

#[cfg(test)]
mod tests {
    use loopfold_worker::jobs::Solve;
    use loopfold_worker::{Host, Job, Question, WorkerContext};

    use super::FIRST_SIMULATION;
    use super::summary::Summary;
    use crate::common::examples::EXAMPLES;

    /// The examples' own test holds each exact value against its derivation.
    #[test]
    fn with_the_first_seed_the_interval_holds_the_value_of_every_finite_example() {
        let mut finite_examples = 0;
        for example in &EXAMPLES {
            let question = Question { source: example.source.into(), ..Question::default() };
            let context = &mut WorkerContext::new(question, Host::SILENT);
            let solution = Solve.run(context);
            let Some(finite) = solution.finite() else { continue };
            let summary = Summary::of(&FIRST_SIMULATION.run(context).unwrap());
            let estimate = summary.estimate.unwrap();
            assert_eq!((summary.ended, summary.cut), (FIRST_SIMULATION.runs, 0), "{}", example.name);
            assert!(estimate.holds(finite.value), "{}: {estimate:?}", example.name);
            assert!(estimate.margin < 0.2 * finite.value, "{} would hold anything: {estimate:?}", example.name);
            finite_examples += 1;
        }
        assert_eq!(finite_examples, 16);
    }
}
