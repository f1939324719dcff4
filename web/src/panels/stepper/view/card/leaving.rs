//! The last three steps of a card: the zone after the laps, the new weights, and where the search restarts.

use loopfold_core::CycleKind;
use loopfold_worker::trace::{Collapse, Exit, Number, Reweighted, Trace};
use yew::prelude::*;

use super::math::{decimals, digits, fraction, number, operator, row};
use super::step::Extent;
use crate::common::state_names::{is_long, name_after};
use crate::panels::stepper::display_number::DisplayNumber;
use crate::panels::stepper::replay::zone::{ZoneChange, ZoneOperation};
use crate::panels::stepper::view::matrix::{constraint_item, matrix};

/// Step 4: the range of each clock after the laps.
pub fn zone_after_laps(trace: &Trace, collapse: &Collapse, extent: Extent) -> Html {
    let Some((before, now)) = collapse.zones.clone() else {
        let reason = match collapse.cycle.kind {
            CycleKind::Nested => "Here a lap has several paths, so there is no one zone.",
            _ => "Here its bounds are too large to compute.",
        };
        return html! { <p class="words">{ reason }</p> };
    };
    let active = trace.nodes[trace.steps[collapse.step].node].active.clone();
    let change = ZoneChange { before: Some(before), ..ZoneChange::of(ZoneOperation::Arrival, now, active) };
    html! {
        <>
            <ul class="constraints" data-testid="accelerated-zone">
                { for change.ranges(&trace.clocks).into_iter().map(constraint_item) }
            </ul>
            if extent.has_matrix {
                { matrix(&change, &trace.clocks, None) }
            }
        </>
    }
}

/// Step 5: the weights that change.
pub fn new_weights(collapse: &Collapse, extent: Extent) -> Html {
    let new_weight = |weight: &Reweighted| {
        let target = name_after(&weight.target, &weight.source);
        let branch =
            if is_long(&weight.source) { format!("to {target}") } else { format!("{} → {target}", weight.source) };
        let [before, after] = [&weight.before, &weight.after].map(|number| DisplayNumber::of(number).to_string());
        entry(branch, html! { <>{ before }<span class="words">{ " becomes " }</span><b>{ after }</b></> })
    };
    let changed = collapse.weights.iter().filter(|weight| weight.before != weight.after);
    entries(changed.map(new_weight), extent)
}

/// Step 6: each exit with its probability, and the division that gives that where it is so simple.
pub fn restarts(trace: &Trace, collapse: &Collapse, extent: Extent) -> Html {
    let head = &trace.nodes[trace.steps[collapse.step].node].name;
    let restart = |exit: Exit| {
        let mass = DisplayNumber::of(&exit.mass);
        let value = html! {
            <span class="formula">
                if let Some(division) = division(collapse, &exit) {
                    <math displaystyle="true">{ division }</math>
                } else if !mass.is_exact {
                    <math>{ operator("≈") }</math>
                }
                <math class="key" displaystyle="true">{ number(&mass) }</math>
                { for decimals(&exit.mass) }
            </span>
        };
        entry(format!("in {}, with probability", name_after(&exit.name, head)), value)
    };
    let exits = if collapse.bound.is_some() { merged_by_name(&collapse.exits) } else { collapse.exits.clone() };
    entries(exits.into_iter().map(restart), extent)
}

/// `reached · share / escape =`, unless runs that enter from the side also take the exit.
fn division(collapse: &Collapse, exit: &Exit) -> Option<Html> {
    let quotient = collapse.reached.value * exit.share.value / collapse.escape.value;
    if collapse.bound.is_some() || (quotient - exit.mass.value).abs() > 1e-12 * exit.mass.value {
        return None;
    }
    let numbers = [&collapse.reached, &exit.share, &collapse.escape, &exit.mass].map(DisplayNumber::of);
    let [reached, share, escape, _] = &numbers;
    let factor = if reached.text == "1" { Html::default() } else { row([number(reached), operator("·")]) };
    let quotient = fraction(digits(&share.text), digits(&escape.text));
    Some(row([factor, quotient, operator(DisplayNumber::relation(&numbers))]))
}

/// The exits of a bounded loop, with those of one name added up. They differ only in the value of the clock that drifts.
fn merged_by_name(exits: &[Exit]) -> Vec<Exit> {
    let mut merged: Vec<Exit> = Vec::new();
    for exit in exits {
        match merged.iter_mut().find(|known| known.name == exit.name) {
            Some(known) => known.mass = Number { value: known.mass.value + exit.mass.value, exact: None },
            None => merged.push(exit.clone()),
        }
    }
    merged
}

/// A list of as many entries as the card has lines for, and the count of any others.
fn entries(mut entries: impl Iterator<Item = Html>, extent: Extent) -> Html {
    let shown: Vec<Html> = entries.by_ref().take(extent.lines).collect();
    let more = entries.count();
    html! {
        <>
            <dl class="entries">{ for shown }</dl>
            if more > 0 {
                <p class="words">{ format!("and {more} more") }</p>
            }
        </>
    }
}

fn entry(subject: String, value: Html) -> Html {
    html! { <div><dt>{ subject }</dt><dd>{ value }</dd></div> }
}
