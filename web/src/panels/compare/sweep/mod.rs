//! The result and both counts of states, against one constant.

mod plan;
mod results;
mod run;

use loopfold_formats::Survey;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::constants::{adjustable_number, scale_for};
use super::plot::{Plot, csv_button};
use crate::common::Shared;
use crate::common::number::{TypedNumber, literal};
use crate::state::{State, use_store};
use crate::ui::{CodeField, prose, refusal, setting, small_button};
use plan::{End, Plan};
use run::{SweepRun, use_sweep_run};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub survey: Shared<Survey>,
}

/// The choice of a constant and its range, above the sweep that they make.
#[component]
pub fn SweepView(Props { survey }: &Props) -> Html {
    let store = use_store();
    let plans = default_plans(&store, survey);
    let chosen_plan = use_state(|| plans.first().cloned());
    // The end whose text was refused, and why.
    let refused = use_state_eq(|| None);
    let Some(plan) = (*chosen_plan).clone() else {
        return html! { <p class="muted">{ prose("declare a constant, such as `const p = 0.9`, to sweep it.") }</p> };
    };

    let end_field = |end: End, label: &str, value: f64| {
        let plan = plan.clone();
        let set_plan = chosen_plan.setter();
        let set_refused = refused.setter();
        let on_commit = move |typed: String| match TypedNumber::parse(&typed) {
            Ok(number) => {
                set_refused.set(None);
                set_plan.set(Some(plan.with_end(end, number.value)));
            }
            Err(reason) => set_refused.set(Some((end, reason))),
        };
        let is_invalid = refused.is_some_and(|(refused_end, _)| refused_end == end);
        html! {
            <label>
                { label }<CodeField value={literal(value)} test_id={format!("sweep-{label}")} {is_invalid} {on_commit} />
            </label>
        }
    };
    let option =
        |other: &Plan| html! { <option selected={other.constant == plan.constant}>{ &other.constant }</option> };
    let options: Html = plans.iter().map(option).collect();
    let onchange = {
        let set_plan = chosen_plan.setter();
        let set_refused = refused.setter();
        move |event: Event| {
            let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
            set_refused.set(None);
            set_plan.set(plans.get(index as usize).cloned());
        }
    };
    html! {
        <Sweep plan={plan.clone()}>
            <label>
                { "Try" }<select class="field code" data-testid="sweep-constant" {onchange}>{ options }</select>
            </label>
            { end_field(End::From, "from", plan.from) }
            { end_field(End::To, "to", plan.to) }
            if let Some((_, reason)) = *refused {
                { refusal(reason) }
            }
        </Sweep>
    }
}

/// Whether the model has a constant that can be swept.
pub fn can_sweep(survey: &Survey) -> bool {
    survey.constants.iter().any(|constant| adjustable_number(constant).is_some())
}

/// A plan for each constant that has a slider.
fn default_plans(state: &State, survey: &Survey) -> Vec<Plan> {
    let mut plans = Vec::new();
    for constant in &survey.constants {
        if let Some(value) = adjustable_number(constant) {
            plans.push(Plan::new(&constant.name, value, &scale_for(state, constant)));
        }
    }
    plans
}

#[derive(Properties, PartialEq)]
struct SweepProps {
    plan: Plan,
    /// The controls that make the plan.
    children: Html,
}

/// Runs a plan, and plots its points as they come.
#[component]
fn Sweep(SweepProps { plan, children }: &SweepProps) -> Html {
    let store = use_store();
    let run = use_sweep_run(&store, plan);
    let remarks = results::remarks(&plan.constant, &run.points);
    let remark = |remark: &String| html! { <p class="caution" data-testid="sweep-remark">{ prose(remark) }</p> };
    let constant = plan.constant.clone();
    let points = run.points.clone();
    html! {
        <>
            <div class="experiment-controls">
                { children.clone() }
                { progress(&run) }
            </div>
            <div class="plots">
                <Plot chart={results::time_chart(plan, &run.points)} name="sweep">
                    { csv_button("sweep", move || results::table(&constant, &points)) }
                </Plot>
                <Plot chart={results::states_chart(plan, &run.points)} name="sweep-states" class="more" />
            </div>
            { for remarks.iter().map(remark) }
        </>
    }
}

/// How many values are done, and the button that stops the sweep or lets it go on.
fn progress(run: &SweepRun) -> Html {
    let done = run.points.len();
    let is_cancelled = *run.is_cancelled;
    let toggle = setting(&run.is_cancelled, !is_cancelled);
    let (state, button) = if done == run.total {
        ("done", Html::default())
    } else if is_cancelled {
        ("cancelled", small_button("Go on", "sweep-resume", toggle))
    } else {
        ("running", small_button("Cancel", "sweep-cancel", toggle))
    };
    html! {
        <>
            <span class="sweep-progress muted" data-testid="sweep-progress" data-state={state}>
                if done < run.total {
                    <progress aria-label="Values tried" max={run.total.to_string()} value={done.to_string()} />
                }
                { format!("{done} of {} values", run.total) }
            </span>
            { button }
        </>
    }
}
