//! A collapse in the paper's six steps. The panel has room for the gist; enlarged, the card shows everything.

use loopfold_core::CycleKind;
use loopfold_core::unstable::trace::{Collapse, Exit, Reweighted, Trace};
use yew::prelude::*;

use super::formula::{delay_formula, lap_count, total};
use super::zone::matrix;
use crate::state::Shared;
use crate::stepper::replay::figure::Figure;
use crate::stepper::replay::zone::{Stage, ZoneChange, ranges};
use crate::ui::Dialog;
use crate::ui::icon::icon_button;

const ENLARGE: &str = "M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub trace: Shared<Trace>,
    pub collapse: usize,
    pub on_step: Callback<usize>,
}

#[component]
pub fn Card(props: &Props) -> Html {
    let is_enlarged = use_state_eq(|| false);
    let collapse = &props.trace.collapses[props.collapse];
    let (kind, title) = match (collapse.cycle.kind, collapse.cycle.period) {
        (CycleKind::Nested, _) => ("nested", "Nested cycle".to_owned()),
        (CycleKind::Periodic, period) => ("periodic", format!("Periodic cycle, period {period}")),
        _ => ("constant", "Constant cycle, period 1".to_owned()),
    };
    let enlarge = |wanted| {
        let is_enlarged = is_enlarged.setter();
        Callback::from(move |()| is_enlarged.set(wanted))
    };
    html! {
        <section class="cycle-card" data-testid="cycle-card" data-kind={kind} aria-label="The collapse, in six steps">
            { steps(props, Some(&title)) }
            <div class="enlarge">{ icon_button(ENLARGE, "Enlarge the card", "enlarge-card", enlarge(true).reform(drop)) }</div>
            if *is_enlarged {
                <Dialog {title} class="wide enlarged-card" on_close={enlarge(false)}>{ steps(props, None) }</Dialog>
            }
        </section>
    }
}

/// The card in the panel carries its own title; the enlarged one has that of its dialog.
fn steps(props: &Props, title: Option<&str>) -> Html {
    let (trace, collapse) = (&props.trace, &props.trace.collapses[props.collapse]);
    let (terms, exits) = if title.is_some() { (8, 2) } else { (24, 24) };
    // In the panel, the weights get the lines that the zone and the exits leave.
    let taken = collapse.exits.len().min(exits) + usize::from(collapse.zones.is_some() && trace.clocks.names.len() > 2);
    let weights = if title.is_some() { 6 - taken } else { 24 };
    let step = |number: u8, name: &'static str, body: Html| {
        html! { <section class="card-step"><h4><span class="number">{ number }</span>{ name }</h4>{ body }</section> }
    };
    let inner = |&inner: &usize| {
        let Collapse { step, ref cycle, .. } = trace.collapses[inner];
        html! { <button type="button" class="inner" data-testid="inner-cycle" onclick={props.on_step.reform(move |_| step)}>{ format!("↻ {}", lap(&cycle.locations, 2, " · ")) }</button> }
    };
    let way = if collapse.cycle.kind == CycleKind::Nested { " · " } else { " → " };
    html! {
        <div class="card-steps" tabindex="0">
            <div class="card-column">
                <header>
                    if let Some(title) = title { <h3>{ title }</h3> }
                    <p class="aside">
                        <span>{ lap(&collapse.cycle.locations, terms / 2, way) }</span>
                        if !collapse.inner.is_empty() { { ", around" }{ for collapse.inner.iter().take(exits).map(inner) } }
                    </p>
                </header>
                { step(1, "Delay formula", delay_formula(collapse, terms)) }
            </div>
            <div class="card-column">
                { step(2, "Number of laps", lap_count(collapse)) }
                { step(3, "Total delay", total(collapse)) }
            </div>
            <div class="card-column">
                { step(4, "Zone after n laps", accelerated_zone(trace, collapse, title.is_none())) }
                { step(5, "New weights", list(collapse.weights.iter().filter(|weight| title.is_none() || weight.before != weight.after).map(reweighted), weights)) }
                { step(6, "Restart, with probability", list(collapse.exits.iter().map(restart), exits)) }
            </div>
        </div>
    }
}

fn lap(locations: &[String], most: usize, separator: &str) -> String {
    let names = locations.iter().take(most).map(String::as_str);
    names.chain((locations.len() > most).then_some("…")).collect::<Vec<_>>().join(separator)
}

fn accelerated_zone(trace: &Trace, collapse: &Collapse, is_in_full: bool) -> Html {
    let Some((before, now)) = collapse.zones.clone() else {
        let reason = match collapse.cycle.kind {
            CycleKind::Nested => "Its laps vary, so there is no one zone.",
            _ => "Its bounds are too large to compute.",
        };
        return html! { <p class="words">{ reason }</p> };
    };
    let clocks = &trace.clocks;
    let active = trace.nodes[trace.steps[collapse.step].node].active.clone();
    let change = ZoneChange { stage: Stage::Arrival, before: Some(before), now, family: Vec::new(), active };
    let range = |row| ranges(&change.now, clocks, &[row]).into_iter().map(move |text| (text, row));
    let bounds = (1..=clocks.names.len()).flat_map(range).map(|(text, row)| (text, change.is_inactive(clocks, row)));
    let item = |(text, is_inactive): (String, bool)| html! { <li class={classes!(is_inactive.then_some("inactive"))}>{ text }</li> };
    html! {
        <>
            <ul class="constraints" data-testid="accelerated-zone">{ for bounds.map(item) }</ul>
            if is_in_full { { matrix(&change, clocks) } }
        </>
    }
}

fn list(rows: impl Iterator<Item = (String, Html)>, most: usize) -> Html {
    let rows: Vec<_> = rows.collect();
    let shown = if rows.len() > most { most - 1 } else { most };
    let row = |(subject, value): &(String, Html)| html! { <div><dt title={subject.clone()}>{ subject }</dt><dd>{ value.clone() }</dd></div> };
    html! {
        <dl class="entries">
            { for rows.iter().take(shown).map(row) }
            if rows.len() > shown { <div><dt class="words">{ format!("and {} more", rows.len() - shown) }</dt><dd /></div> }
        </dl>
    }
}

fn reweighted(weight: &Reweighted) -> (String, Html) {
    let (before, after) = (Figure::of(&weight.before), Figure::of(&weight.after));
    (
        format!("{} → {}", weight.source, weight.target),
        html! { <>{ before.to_string() }<span class="words">{ " becomes " }</span><b>{ after.to_string() }</b></> },
    )
}

fn restart(exit: &Exit) -> (String, Html) {
    (format!("in {}", exit.name), html! { <b>{ Figure::of(&exit.mass).to_string() }</b> })
}
