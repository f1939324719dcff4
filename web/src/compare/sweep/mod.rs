//! The result and both counts of states, against one constant.

mod plan;
mod point;

use std::cell::RefCell;
use std::rc::Rc;

use loopfold_formats::{Survey, SurveyedConstant};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

pub use point::SweepPoint;

use super::constants::{is_adjustable, literal, read_number, scale_of};
use super::plot::{Plot, csv_button};
use crate::state::{Shared, State, use_store};
use crate::text::prose;
use crate::ui::Field;
use crate::worker::{Reply, Worker};
use plan::Plan;
use point::Outcome;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub survey: Shared<Survey>,
}

#[component]
pub fn SweepView(Props { survey }: &Props) -> Html {
    let store = use_store();
    let plan_for = |constant: &SurveyedConstant| {
        let value = constant.number.filter(|_| is_adjustable(constant))?;
        Some(Plan::new(&constant.name, value, &scale_of(&store, constant)))
    };
    let plans: Vec<Plan> = survey.constants.iter().filter_map(plan_for).collect();
    let chosen = use_state(|| plans.first().cloned());
    let refusal = use_state_eq(|| None);
    let Some(plan) = (*chosen).clone() else {
        return html! { <p class="muted">{ prose("declare a constant, such as `const p = 0.9`, to sweep it.") }</p> };
    };
    let bound = |label: &'static str, value: f64, field: fn(&mut Plan) -> &mut f64| {
        let (plan, chosen, refuse) = (plan.clone(), chosen.setter(), refusal.setter());
        let on_commit = move |typed: String| {
            let (mut plan, read) = (plan.clone(), read_number(&typed));
            refuse.set(read.as_ref().err().map(|reason| (label, *reason)));
            if let Ok((_, number)) = read {
                *field(&mut plan) = number;
                chosen.set(Some(plan));
            }
        };
        let is_invalid = refusal.is_some_and(|(refused, _)| refused == label);
        html! { <label>{ label }<Field value={literal(value)} test_id={format!("sweep-{label}")} {is_invalid} {on_commit} /></label> }
    };
    let options: Html = plans
        .iter()
        .map(|it| html! { <option selected={it.constant == plan.constant}>{ &it.constant }</option> })
        .collect();
    let onchange = {
        let (chosen, refusal) = (chosen.setter(), refusal.setter());
        move |event: Event| {
            refusal.set(None);
            chosen
                .set(plans.get(event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize).cloned());
        }
    };
    html! {
        <Sweep plan={plan.clone()}>
            <label>{ "Sweep" }<select class="field code" data-testid="sweep-constant" {onchange}>{ options }</select></label>
            { bound("from", plan.from, |plan| &mut plan.from) }
            { bound("to", plan.to, |plan| &mut plan.to) }
            if let Some((_, reason)) = *refusal {
                <p class="refusal" role="alert" data-testid="refusal">{ reason }</p>
            }
        </Sweep>
    }
}

#[derive(Properties, PartialEq)]
struct SweepProps {
    plan: Plan,
    /// The controls that make the plan.
    children: Html,
}

#[component]
fn Sweep(SweepProps { plan, children }: &SweepProps) -> Html {
    let store = use_store();
    let Run { points, total, is_cancelled } = use_run(&store, plan);
    let (done, [time, states]) = (points.len(), point::charts(plan, &points));
    let remarks = point::remarks(&plan.constant, &points);
    let (state, button) = match *is_cancelled {
        _ if done == total => ("done", None),
        true => ("cancelled", Some(("Go on", "sweep-resume"))),
        false => ("running", Some(("Cancel", "sweep-cancel"))),
    };
    let constant = plan.constant.clone();
    html! {
        <>
            <div class="experiment-controls">
                { children.clone() }
                <span class="sweep-progress muted" data-testid="sweep-progress" data-state={state}>
                    if done < total {
                        <progress aria-label="Values tried" max={total.to_string()} value={done.to_string()} />
                    }
                    { format!("{done} of {total} values") }
                </span>
                if let Some((label, test_id)) = button {
                    <button type="button" class="button outlined small" data-testid={test_id}
                        onclick={move |_| is_cancelled.set(!*is_cancelled)}>{ label }</button>
                }
                { csv_button("sweep", move || point::table(&constant, &points)) }
            </div>
            <div class="experiment-plots">
                <Plot chart={time} test_id="sweep-time" />
                <Plot chart={states} test_id="sweep-states" />
            </div>
            { for remarks.iter().map(|remark| html! { <p class="caution" data-testid="sweep-remark">{ prose(remark) }</p> }) }
        </>
    }
}

struct Run {
    points: Vec<(f64, Outcome)>,
    total: usize,
    is_cancelled: UseStateHandle<bool>,
}

/// Tries the plan's values in a worker of its own, which leaves the page's analysis alone. Any change starts it anew.
#[hook]
fn use_run(state: &State, plan: &Plan) -> Run {
    let worker = use_memo((), |()| Worker::default());
    let (is_cancelled, redraw) = (use_state_eq(|| false), use_force_update());
    let asked = (state.question.clone(), plan.clone(), state.document.options.delta);
    let points = use_memo(asked.clone(), |_| RefCell::new(Vec::new()));
    use_effect_with(asked.clone(), {
        let is_cancelled = is_cancelled.setter();
        move |_| is_cancelled.set(false)
    });
    use_effect_with((asked, *is_cancelled), {
        let points = Rc::clone(&points);
        move |((question, plan, delta), is_cancelled)| {
            let start = |value| {
                let (points, redraw) = (points.clone(), redraw.clone());
                worker.run(
                    question,
                    &SweepPoint { constant: plan.constant.clone(), value, delta: *delta },
                    move |reply| {
                        let outcome = match reply {
                            Reply::Progress(_) => return,
                            Reply::Done(outcome) => outcome,
                            Reply::Failed(reason) => Outcome::Error(reason),
                        };
                        points.borrow_mut().push((value, outcome));
                        redraw.force_update();
                    },
                )
            };
            let done = points.borrow().len();
            let tickets: Vec<_> = plan.values().into_iter().skip(done).filter(|_| !is_cancelled).map(start).collect();
            move || {
                drop(tickets);
                worker.interrupt();
            }
        }
    });
    Run { points: points.borrow().clone(), total: plan.values().len(), is_cancelled }
}
