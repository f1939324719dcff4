//! The card of a collapse, in the paper's six steps. The panel has room for the gist; enlarged, it shows everything.

use loopfold_core::CycleKind;
use loopfold_worker::trace::{Bound, Collapse, Exit, Number, Reweighted, Sum, Trace};
use yew::prelude::*;

use super::finite_series;
use super::formula::{delay_formula, lap_count, total_delay};
use super::zone::{constraint_item, matrix};
use crate::common::Shared;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::panels::stepper::replay::zone::{ZoneChange, ZoneOperation};
use crate::ui::icon::ENLARGE;
use crate::ui::{Dialog, icon_button, setting};

/// How much a card writes out.
#[derive(Clone, Copy)]
struct Extent {
    is_enlarged: bool,
    /// The most terms in a formula.
    terms: usize,
    /// The most exits, and the most inner cycles.
    exits: usize,
    /// The most lines of weights.
    weights: usize,
}

impl Extent {
    const ENLARGED: Self = Self { is_enlarged: true, terms: 24, exits: 24, weights: 24 };

    /// In the panel, the weights get the lines that the zone and the exits leave.
    fn in_panel(trace: &Trace, collapse: &Collapse) -> Self {
        const LINES: usize = 6;
        const EXITS: usize = 2;
        let has_long_zone = collapse.zones.is_some() && trace.clocks.names.len() > 2;
        let weights = LINES - collapse.exits.len().min(EXITS) - usize::from(has_long_zone);
        Self { is_enlarged: false, terms: 8, exits: EXITS, weights }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub trace: Shared<Trace>,
    /// Which of the trace's collapses it is.
    pub collapse: usize,
    /// Goes to a step, such as the collapse of an inner cycle.
    pub on_step: Callback<usize>,
}

/// The card, and its enlargement while that is open.
#[component]
pub fn Card(props: &Props) -> Html {
    let is_enlarged = use_state_eq(|| false);
    let collapse = &props.trace.collapses[props.collapse];
    let kind = match collapse.cycle.kind {
        _ if collapse.bound.is_some() => "bounded",
        CycleKind::Nested => "nested",
        CycleKind::Periodic => "periodic",
        _ => "constant",
    };
    html! {
        <section class="cycle-card" data-testid="cycle-card" data-kind={kind} aria-label="The collapse, in six steps">
            { six_steps(props, Extent::in_panel(&props.trace, collapse)) }
            <div class="enlarge">
                { icon_button(ENLARGE, "Enlarge the card", "enlarge-card", setting(&is_enlarged, true)) }
            </div>
            if *is_enlarged {
                <Dialog title={title(collapse)} class="wide enlarged-card" on_close={setting(&is_enlarged, false)}>
                    { six_steps(props, Extent::ENLARGED) }
                </Dialog>
            }
        </section>
    }
}

fn title(collapse: &Collapse) -> String {
    match collapse.cycle.kind {
        _ if collapse.bound.is_some() => "Bounded loop".to_owned(),
        CycleKind::Nested => "Nested cycle".to_owned(),
        CycleKind::Periodic => format!("Periodic cycle, period {}", collapse.cycle.period),
        _ => "Constant cycle, period 1".to_owned(),
    }
}

fn six_steps(props: &Props, extent: Extent) -> Html {
    let collapse = &props.trace.collapses[props.collapse];
    if let Some(bound) = &collapse.bound {
        return steps_to_bound(props, bound, extent);
    }
    let weights = collapse.weights.iter().filter(|weight| extent.is_enlarged || weight.before != weight.after);
    let weights = entries(weights.map(new_weight).collect(), extent.weights);
    let exits = entries(collapse.exits.iter().map(restart).collect(), extent.exits);
    html! {
        <div class="card-steps" tabindex="0">
            <div class="card-column">
                { header(props, extent) }
                { step(1, "Delay formula", delay_formula(collapse, extent.terms)) }
            </div>
            <div class="card-column">
                { step(2, "Number of laps", lap_count(collapse)) }
                { step(3, "Total delay", total_delay(collapse)) }
            </div>
            <div class="card-column">
                { step(4, "Zone after n laps", accelerated_zone(&props.trace, collapse, extent)) }
                { step(5, "New weights", weights) }
                { step(6, "Restart, with probability", exits) }
            </div>
        </div>
    }
}

/// The same six steps for a bounded loop. No weight changes, since the loop may still be taken after its L laps. In their
/// place stands the probability of coming that far.
fn steps_to_bound(props: &Props, bound: &Bound, extent: Extent) -> Html {
    let collapse = &props.trace.collapses[props.collapse];
    let unit = finite_series::unit(bound);
    let exits = entries(restarts_by_name(&collapse.exits), extent.exits + 1);
    html! {
        <div class="card-steps" tabindex="0">
            <div class="card-column">
                { header(props, extent) }
                { step(1, "Delay formula", finite_series::delay_formula(collapse, bound, extent.terms)) }
            </div>
            <div class="card-column">
                { step(2, &format!("Number of {unit}"), finite_series::lap_count(collapse, bound)) }
                { step(3, "Total delay", finite_series::total_delay(collapse, bound)) }
            </div>
            <div class="card-column">
                if let Sum::Series { completed, .. } = &bound.sum {
                    { step(4, &format!("Zone after L {unit}"), accelerated_zone(&props.trace, collapse, extent)) }
                    { step(5, "Chance of making all L", finite_series::completion(completed)) }
                    { step(6, "Restart, with probability", exits) }
                } else {
                    { step(4, "Restart, with probability", exits) }
                }
            </div>
        </div>
    }
}

/// The cycle's locations, and the way to the cycles inside it. The enlarged card has its title from its dialog.
fn header(props: &Props, extent: Extent) -> Html {
    let collapse = &props.trace.collapses[props.collapse];
    // A nested cycle's locations have no one order.
    let separator = if collapse.cycle.kind == CycleKind::Nested { " · " } else { " → " };
    let inner_cycle = |&index: &usize| {
        let inner = &props.trace.collapses[index];
        let step = inner.step;
        html! {
            <button type="button" class="inner" data-testid="inner-cycle" onclick={props.on_step.reform(move |_| step)}>
                { format!("↻ {}", location_list(&inner.cycle.locations, 2, " · ")) }
            </button>
        }
    };
    html! {
        <header>
            if !extent.is_enlarged {
                <h3>{ title(collapse) }</h3>
            }
            <p class="aside">
                <span>{ location_list(&collapse.cycle.locations, extent.terms / 2, separator) }</span>
                if !collapse.inner.is_empty() {
                    { ", around" }{ for collapse.inner.iter().take(extent.exits).map(inner_cycle) }
                }
            </p>
        </header>
    }
}

fn step(number: u8, name: &str, body: Html) -> Html {
    html! { <section class="card-step"><h4><span class="number">{ number }</span>{ name }</h4>{ body }</section> }
}

fn location_list(locations: &[String], most: usize, separator: &str) -> String {
    let mut names: Vec<&str> = locations.iter().take(most).map(String::as_str).collect();
    if locations.len() > most {
        names.push("…");
    }
    names.join(separator)
}

fn accelerated_zone(trace: &Trace, collapse: &Collapse, extent: Extent) -> Html {
    let Some((before, now)) = collapse.zones.clone() else {
        let reason = match collapse.cycle.kind {
            CycleKind::Nested if collapse.bound.is_some() => "A lap has several paths, so there is no one zone.",
            CycleKind::Nested => "Its laps vary, so there is no one zone.",
            _ => "Its bounds are too large to compute.",
        };
        return html! { <p class="words">{ reason }</p> };
    };
    let head = &trace.nodes[trace.steps[collapse.step].node];
    let change = ZoneChange {
        operation: ZoneOperation::Arrival,
        before: Some(before),
        now,
        zones_of_state: Vec::new(),
        active: head.active.clone(),
    };
    html! {
        <>
            <ul class="constraints" data-testid="accelerated-zone">
                { for change.ranges(&trace.clocks).into_iter().map(constraint_item) }
            </ul>
            if extent.is_enlarged {
                { matrix(&change, &trace.clocks) }
            }
        </>
    }
}

/// A list of at most `most` lines. If there are more entries, its last line counts those.
fn entries(mut entries: Vec<Html>, most: usize) -> Html {
    if entries.len() > most {
        let more = entries.split_off(most - 1).len();
        entries.push(html! { <div><dt class="words">{ format!("and {more} more") }</dt><dd /></div> });
    }
    html! { <dl class="entries">{ for entries }</dl> }
}

fn entry(subject: String, value: Html) -> Html {
    html! { <div><dt title={subject.clone()}>{ subject }</dt><dd>{ value }</dd></div> }
}

fn new_weight(weight: &Reweighted) -> Html {
    let before = DisplayNumber::of(&weight.before).to_string();
    let after = DisplayNumber::of(&weight.after).to_string();
    let change = html! { <>{ before }<span class="words">{ " becomes " }</span><b>{ after }</b></> };
    entry(format!("{} → {}", weight.source, weight.target), change)
}

/// The exits of a bounded loop, with those of one name added up. They differ only in the value of the clock that drifts.
fn restarts_by_name(exits: &[Exit]) -> Vec<Html> {
    let mut merged: Vec<Exit> = Vec::new();
    for exit in exits {
        match merged.iter_mut().find(|known| known.name == exit.name) {
            Some(known) => known.mass = Number { value: known.mass.value + exit.mass.value, exact: None },
            None => merged.push(exit.clone()),
        }
    }
    merged.iter().map(restart).collect()
}

fn restart(exit: &Exit) -> Html {
    entry(format!("in {}", exit.name), html! { <b>{ DisplayNumber::of(&exit.mass).to_string() }</b> })
}
