//! What a card says of one lap: its expected time T, its probability σ, and what comes before the laps repeat.

use loopfold_core::CycleKind;
use loopfold_worker::trace::{Collapse, Lap, Number, Term};
use yew::prelude::*;

use super::math::{bracketed, equation, labelled, line, number, operator, power, row, variable};
use super::step::Extent;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::ui::marked;

/// A term is labelled with its location only if no name in the lap is longer.
const LONGEST_LABEL: usize = 22;

/// T as a sum over the locations of a period. Lap i of the period counts with σⁱ.
pub fn lap_time(collapse: &Collapse, extent: Extent) -> Html {
    let time = DisplayNumber::of(&collapse.period_time);
    if let [lap] = collapse.laps.as_slice()
        && let [only_term] = lap.terms.as_slice()
        && only_term.weight.value == 1.0
    {
        return line([equation(variable("T"), &time)]);
    }

    let sigma = DisplayNumber::of(&collapse.sigma);
    let most_laps = extent.terms / 2;
    let terms_per_lap = extent.terms / collapse.laps.len().clamp(1, most_laps);
    let mut parts = vec![row([variable("T"), operator("=")])];
    for (index, lap) in collapse.laps.iter().enumerate().take(most_laps) {
        let terms = lap_terms(lap, terms_per_lap);
        if index == 0 {
            parts.extend(terms);
        } else {
            let sum = if terms.len() == 1 { row(terms) } else { bracketed(row(terms)) };
            parts.push(row([operator("+"), power(&sigma, index), operator("·"), sum]));
        }
    }
    if collapse.laps.len() > most_laps {
        parts.push(and_so_on());
    }
    parts.push(row([operator(DisplayNumber::relation([&time])), number(&time)]));
    line(parts)
}

/// Each location's probability × delay, all but the first with their plus sign.
fn lap_terms(lap: &Lap, most: usize) -> Vec<Html> {
    let has_labels = lap.terms.iter().all(|term| term.name.chars().count() <= LONGEST_LABEL);
    // In a long lap, the few terms that are shown should be ones that take time.
    let is_shown = |term: &&Term| lap.terms.len() <= most || term.delay.value != 0.0;
    let mut shown = lap.terms.iter().filter(is_shown);
    let mut terms = Vec::new();
    for term in shown.by_ref().take(most) {
        let delay = number(&DisplayNumber::of(&term.delay));
        let weight = number(&DisplayNumber::of(&term.weight));
        let product = if term.weight.value == 1.0 { delay } else { row([weight, operator("·"), delay]) };
        let product = if has_labels { labelled(product, &term.name) } else { product };
        terms.push(if terms.is_empty() { product } else { row([operator("+"), product]) });
    }
    if shown.next().is_some() {
        terms.push(and_so_on());
    }
    if terms.is_empty() {
        terms.push(number(&DisplayNumber::of(&lap.delay)));
    }
    terms
}

fn and_so_on() -> Html {
    row([operator("+"), variable("⋯")])
}

/// σ, as the product of the probabilities around a lap if there are a few.
pub fn sigma_line(collapse: &Collapse, extent: Extent) -> Html {
    let sigma = DisplayNumber::of(&collapse.sigma);
    let factors: Vec<_> = collapse.sigma_factors.iter().filter(|it| it.value != 1.0).map(DisplayNumber::of).collect();
    if !(2..=extent.terms / 2).contains(&factors.len()) {
        return equation(variable("σ"), &sigma);
    }
    let mut product = Vec::new();
    for factor in &factors {
        product.extend([
            operator(if product.is_empty() { DisplayNumber::relation(&factors) } else { "·" }),
            number(factor),
        ]);
    }
    equation(row([variable("σ"), row(product)]), &sigma)
}

/// How to read T, where it is not simply the time of a lap.
pub fn remark_on_lap(collapse: &Collapse, extent: Extent) -> Html {
    let is_left_midway = collapse.laps.iter().flat_map(|lap| &lap.terms).any(|term| term.weight.value != 1.0);
    let whole_laps = || listed(collapse.laps.iter().map(|lap| &lap.delay), extent.terms);
    match collapse.laps.len() {
        _ if collapse.cycle.kind == CycleKind::Nested || (collapse.bound.is_some() && is_left_midway) => {
            marked("In $T$, each delay counts as often as its location is visited in a lap, on average. ")
        }
        1 if is_left_midway => html! {
            <span data-testid="laps">
                { format!("Going all the way round takes {}, but a run may leave in mid-lap. ", whole_laps()) }
                { marked("So in $T$, each delay counts with the probability of getting that far. ") }
            </span>
        },
        1 => Html::default(),
        _ => html! {
            <span data-testid="laps">
                { format!("Whole laps take {} in turn. ", whole_laps()) }
                { marked("In $T$, each delay counts with the probability of getting that far. ") }
            </span>
        },
    }
}

/// Whether every run begins the laps that repeat at once, so that φ is I times their sum.
pub fn has_plain_entry(collapse: &Collapse) -> bool {
    collapse.lead_in.value == 0.0 && collapse.reached == collapse.entered
}

/// Explains the two numbers that stand in the place of I, if there are any.
pub fn before_the_repeats(collapse: &Collapse) -> Html {
    const MOST_LAPS: usize = 4;
    if has_plain_entry(collapse) {
        return Html::default();
    }
    let beginning = match collapse.transient.len() {
        0 => "Some runs enter in mid-lap. Their way to the start of a lap adds".to_owned(),
        _ => {
            let laps = listed(collapse.transient.iter().map(|lap| &lap.delay), MOST_LAPS);
            format!("The first laps differ: they take {laps}. They add")
        }
    };
    let [lead_in, reached] = [&collapse.lead_in, &collapse.reached].map(DisplayNumber::of);
    html! {
        <span data-testid="lead-in">
            { format!("{beginning} {lead_in} on average, and the laps that repeat are reached with probability {reached}, ") }
            { marked("which takes the place of $I$.") }
        </span>
    }
}

/// The time before the cycle's head, plus the probability of reaching that times `laps`.
pub fn with_entry(collapse: &Collapse, laps: Html) -> Html {
    let mut parts = Vec::new();
    if collapse.lead_in.value != 0.0 {
        parts.push(row([number(&DisplayNumber::of(&collapse.lead_in)), operator("+")]));
    }
    let reached = DisplayNumber::of(&collapse.reached);
    if reached.text != "1" {
        parts.push(row([number(&reached), operator("·")]));
    }
    parts.push(laps);
    row(parts)
}

fn listed<'a>(numbers: impl ExactSizeIterator<Item = &'a Number>, most: usize) -> String {
    let ending = if numbers.len() > most { ", …" } else { "" };
    numbers.take(most).map(|number| DisplayNumber::of(number).to_string()).collect::<Vec<_>>().join(", ") + ending
}
