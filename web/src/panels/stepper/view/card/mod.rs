//! The card of a collapse, in the paper's six steps. It shows one at a time, each with a sentence that defines its letters.
//!
//! | Module | Job |
//! |---|---|
//! | [`series`] | The six steps of a cycle that may repeat for ever |
//! | [`finite_series`] | Those of a loop with a bound |
//! | [`lap`], [`leaving`] | What both say of one lap, and of the way out |
//! | [`step`], [`math`] | One step as data, and the MathML that it is set in |

mod finite_series;
mod lap;
mod leaving;
mod math;
mod series;
mod step;

use loopfold_core::CycleKind;
use loopfold_worker::trace::{Collapse, Trace};
use yew::prelude::*;

use crate::common::Shared;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::ui::{Dialog, Tab, marked, setting, small_button, tab_list};
use step::{CardStep, Extent};

/// The card links to at most so many of the cycles inside it.
const MOST_INNER_CYCLES: usize = 3;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub trace: Shared<Trace>,
    /// Which of the trace's collapses it is.
    pub collapse: usize,
    /// The index of the step that is open. A card with fewer steps opens its last.
    pub open: usize,
    /// Opens the step of an index.
    pub on_open: Callback<usize>,
    /// Goes to a step of the trace, such as the collapse of an inner cycle.
    pub on_step: Callback<usize>,
}

/// The card, and its enlargement while that is open.
#[component]
pub fn Card(props: &Props) -> Html {
    let is_enlarged = use_state_eq(|| false);
    let collapse = &props.trace.collapses[props.collapse];
    let steps = card_steps(&props.trace, collapse, Extent::IN_PANEL);
    let open = props.open.min(steps.len() - 1);
    let next = (open + 1) % steps.len();
    let next_label = format!("{}: {}", if next == 0 { "Again" } else { "Next" }, steps[next].short_name);
    let tabs = steps.iter().enumerate().map(tab).collect();
    let sections = steps.into_iter().enumerate().map(|(index, step)| section(index, step, index == open));
    html! {
        <section class="cycle-card" data-testid="cycle-card" data-kind={kind(collapse)} aria-label={title(collapse)}>
            <header>{ closed_form(collapse) }{ inner_cycles(props) }</header>
            { tab_list("The steps of the collapse", tabs, open, &props.on_open) }
            <div class="card-steps" tabindex="0">{ for sections }</div>
            <footer>
                <p class="aside">{ for skipped_note(collapse) }</p>
                { small_button("Show all", "enlarge-card", setting(&is_enlarged, true)) }
                { small_button(&next_label, "next-card-step", props.on_open.reform(move |_| next)) }
            </footer>
            if *is_enlarged {
                <Dialog title={title(collapse)} class="wide enlarged-card" on_close={setting(&is_enlarged, false)}>
                    <div class="card-steps">
                        { for card_steps(&props.trace, collapse, Extent::ENLARGED).into_iter().enumerate()
                            .map(|(index, step)| section(index, step, true)) }
                    </div>
                    <p class="aside">{ for skipped_note(collapse) }</p>
                </Dialog>
            }
        </section>
    }
}

fn card_steps(trace: &Trace, collapse: &Collapse, extent: Extent) -> Vec<CardStep> {
    match &collapse.bound {
        Some(bound) => finite_series::steps(trace, collapse, bound, extent),
        None => series::steps(trace, collapse, extent),
    }
}

fn kind(collapse: &Collapse) -> &'static str {
    match collapse.cycle.kind {
        _ if collapse.bound.is_some() => "bounded",
        CycleKind::Nested => "nested",
        CycleKind::Periodic => "periodic",
        _ => "constant",
    }
}

fn title(collapse: &Collapse) -> &'static str {
    match collapse.cycle.kind {
        _ if collapse.bound.is_some() => "The collapse of a loop with a bound",
        CycleKind::Nested => "The collapse of nested cycles",
        CycleKind::Periodic => "The collapse of a periodic cycle",
        _ => "The collapse of a cycle",
    }
}

fn skipped_note(collapse: &Collapse) -> Option<Html> {
    let note = "Steps 2 and 4 describe the *unrolling* that is skipped. The exact value needs neither.";
    collapse.bound.is_none().then(|| marked(note))
}

/// The outcome of the card in numbers alone, which stays in view whichever step is open.
fn closed_form(collapse: &Collapse) -> Html {
    let closed_form = match &collapse.bound {
        Some(bound) => finite_series::closed_form(collapse, bound),
        None => Some(series::closed_form(collapse)),
    };
    let sign = closed_form.as_ref().map(|(_, sign)| *sign);
    let limit = DisplayNumber::of(&collapse.limit);
    let sign = if limit.is_exact { sign } else { Some("≈") };
    html! {
        <p class="formula closed-form">
            <span class="words">{ if collapse.bound.is_some() { "These laps take" } else { "All laps take" } }</span>
            { for closed_form.map(|(sum, _)| html! { <math displaystyle="true">{ sum }</math> }) }
            <math class="key" displaystyle="true" data-testid="limit" data-value={collapse.limit.exact.clone()}>
                { for sign.map(math::operator) }{ math::number(&limit) }
            </math>
            { for math::decimals(&collapse.limit) }
        </p>
    }
}

fn inner_cycles(props: &Props) -> Html {
    let inner = &props.trace.collapses[props.collapse].inner;
    let link = |&index: &usize| {
        let step = props.trace.collapses[index].step;
        let head = props.trace.steps[step].node + 1;
        html! {
            <button type="button" class="link" data-testid="inner-cycle" onclick={props.on_step.reform(move |_| step)}>
                { format!("↻ state {head}") }
            </button>
        }
    };
    html! {
        if !inner.is_empty() {
            <p class="aside inner">{ "Inside it:" }{ for inner.iter().take(MOST_INNER_CYCLES).map(link) }</p>
        }
    }
}

fn tab((index, step): (usize, &CardStep)) -> Tab {
    let face = html! { <><span class="number">{ index + 1 }</span>{ step.short_name }</> };
    Tab { test_id: format!("card-step-{}", index + 1), face, class: classes!(step.is_skipped.then_some("skipped")) }
}

/// A step that is not open stays in the document, since a phone has the room to show them all.
fn section(index: usize, step: CardStep, is_open: bool) -> Html {
    html! {
        <section class={classes!("card-step", is_open.then_some("open"), step.is_skipped.then_some("skipped"))}>
            <h4><span class="number">{ index + 1 }</span>{ step.name }</h4>
            <p class="purpose-of-step">{ marked(step.sentence) }</p>
            { step.body }
        </section>
    }
}
