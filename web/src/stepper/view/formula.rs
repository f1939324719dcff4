//! The card's first three steps: the delay formula, n, and the total.

use loopfold_core::CycleKind;
use loopfold_core::unstable::trace::{Collapse, Lap, Term};
use yew::prelude::*;

use super::math::{
    bracketed, digits, equation, figure, fraction, indexed, line, operator, power, raised, row, series, variable,
};
use crate::stepper::replay::figure::Figure;

/// `most` limits the terms and the laps that are written out.
pub fn delay_formula(collapse: &Collapse, most: usize) -> Html {
    let (sigma, time) = (Figure::of(&collapse.sigma), Figure::of(&collapse.period_time));
    let exponent = if collapse.repeat == 1 { variable("a") } else { row([digits(collapse.repeat), variable("a")]) };
    let term = row([series(), raised(&sigma, exponent), operator("·"), variable("T")]);
    // A nested cycle's weights are long fractions as a rule.
    let is_nested = collapse.cycle.kind == CycleKind::Nested;
    let most_terms = if is_nested { most / 2 - 1 } else { most / collapse.laps.len().clamp(1, most / 2) };
    let mut parts = vec![row([variable("T"), operator("=")])];
    for (index, lap) in collapse.laps.iter().enumerate().take(most / 2) {
        let plus = (index > 0).then(|| operator("+"));
        let terms = lap_terms(lap, most_terms);
        if index == 0 {
            parts.extend(terms);
        } else {
            let sum = if terms.len() == 1 { row(terms) } else { bracketed(row(terms)) };
            parts.push(row(plus.into_iter().chain([power(&sigma, index), operator("·"), sum])));
        }
    }
    parts.extend((collapse.laps.len() > most / 2).then(|| row([operator("+"), variable("⋯")])));
    if matches!(&collapse.laps[..], [Lap { terms, .. }] if matches!(&terms[..], [only] if only.weight.value == 1.0)) {
        parts = vec![equation(variable("T"), &time)];
    } else {
        parts.push(row([operator(Figure::relation([&time])), figure(&time)]));
    }
    html! {
        <>
            { line([row([variable("φ"), operator(relation(collapse)), with_entry(collapse, term)])]) }
            { line(parts) }
            { if is_nested { visits(collapse, most_terms) } else { bars(collapse, most) } }
        </>
    }
}

/// Each location's probability × delay, all but the first with their plus sign.
fn lap_terms(lap: &Lap, most: usize) -> Vec<Html> {
    let term = |(index, Term { weight, delay, .. }): (usize, &Term)| {
        let factor = (weight.value != 1.0).then(|| row([figure(&Figure::of(weight)), operator("·")]));
        html! { <mrow>{ for (index > 0).then(|| operator("+")) }{ for factor }{ figure(&Figure::of(delay)) }</mrow> }
    };
    let rest = (lap.terms.len() > most).then(|| row([operator("+"), variable("⋯")]));
    lap.terms.iter().enumerate().take(most).map(term).chain(rest).collect()
}

/// The time before the head, plus the probability of reaching it times `laps`.
fn with_entry(collapse: &Collapse, laps: Html) -> Html {
    let lead_in = (collapse.lead_in.value != 0.0).then(|| row([figure(&Figure::of(&collapse.lead_in)), operator("+")]));
    let reached = Figure::of(&collapse.reached);
    let reached = (reached.text != "1").then(|| row([figure(&reached), operator("·")]));
    row(lead_in.into_iter().chain(reached).chain([laps]))
}

fn relation(collapse: &Collapse) -> &'static str {
    Figure::relation(&[&collapse.lead_in, &collapse.reached, &collapse.sigma].map(Figure::of))
}

/// What the weights of a nested cycle's lap mean.
fn visits(collapse: &Collapse, most: usize) -> Html {
    let terms = || collapse.laps.iter().flat_map(|lap| &lap.terms);
    let visits = terms().take(most).map(|term| format!("{}\u{a0}×\u{a0}{}", Figure::of(&term.weight), term.name));
    let visits: Vec<_> = visits.chain(terms().nth(most).map(|_| "…".into())).collect();
    html! { <p class="visits" data-testid="visits"><span class="words">{ "Visits in a lap: " }</span>{ visits.join("; ") }</p> }
}

/// The laps' delays: the transient, one period, and the next ones to show the rhythm.
fn bars(collapse: &Collapse, most: usize) -> Html {
    let skipped = collapse.transient.len().saturating_sub(most / 2);
    let transient = collapse.transient[skipped..].iter().map(|lap| ("transient", lap));
    let repeats = collapse.laps.iter().cycle().take(2 * collapse.laps.len().max(2)).enumerate();
    let repeats = repeats.map(|(index, lap)| (if index < collapse.laps.len() { "period" } else { "repeat" }, lap));
    let laps: Vec<_> = transient.chain(repeats).take(most).collect();
    let longest = laps.iter().map(|(_, lap)| lap.delay.value).fold(f64::MIN_POSITIVE, f64::max);
    let bar = |&(class, lap): &(&'static str, &Lap)| {
        html! { <li {class} title={class} style={format!("--height: {:.3}", lap.delay.value / longest)}>{ Figure::of(&lap.delay).text }</li> }
    };
    html! {
        <figure class="laps">
            <figcaption>{ "Laps take" }</figcaption>
            <ol data-testid="laps">
                if skipped > 0 { <li class="more">{ "…" }</li> }
                { for laps.iter().map(bar) }
                <li class="more">{ "…" }</li>
            </ol>
        </figure>
    }
}

pub fn lap_count(collapse: &Collapse) -> Html {
    let (sigma, entered) = (Figure::of(&collapse.sigma), Figure::of(&collapse.entered));
    let delta = Figure { is_exact: true, ..Figure::apart_from(collapse.delta, 1.0) };
    let is_tenth_power =
        format!("{:e}", collapse.delta).strip_prefix("1e-").and_then(|zeros| zeros.parse::<u32>().ok());
    let delta = is_tenth_power
        .map_or(figure(&delta), |zeros| html! { <msup>{ digits(10) }{ digits(format!("−{zeros}")) }</msup> });
    let condition = row([
        variable("I"),
        operator("·"),
        html! { <msup>{ variable("σ") }{ variable("n") }</msup> },
        operator("≥"),
        variable("Δ"),
    ]);
    let n = match collapse.cycle.iterations {
        Some(n) => row([variable("n"), operator("="), digits(n)]),
        None => row([variable("n"), operator("≥"), html! { <msup>{ digits(2) }{ digits(64) }</msup> }]),
    };
    let comma = || html! { <mo rspace="0.6em">{ "," }</mo> };
    let words = if collapse.entered.value < collapse.delta { "never holds, so" } else { "holds up to" };
    html! {
        <>
            { line([
                row([equation(variable("σ"), &sigma), comma()]),
                row([equation(variable("I"), &entered), comma()]),
                row([variable("Δ"), operator("="), delta]),
            ]) }
            <p class="formula"><math>{ condition }</math><span class="words">{ words }</span><math class="key" data-testid="lap-count">{ n }</math></p>
        </>
    }
}

pub fn total(collapse: &Collapse) -> Html {
    let (sigma, time, limit) =
        (Figure::of(&collapse.sigma), Figure::of(&collapse.period_time), Figure::of(&collapse.limit));
    // A rounded σ may differ from 1 only in the digits that it has lost.
    let escape = if sigma.is_exact {
        row([digits(1), operator("−"), power(&sigma, collapse.repeat)])
    } else {
        figure(&Figure::of(&collapse.escape))
    };
    let closed = with_entry(collapse, fraction(digits(&time.text), escape));
    let sign = if time.is_exact { relation(collapse) } else { "≈" };
    let partial = Figure::apart_from(collapse.sum_to_n, collapse.limit.value);
    html! {
        <>
            <p class="formula"><math data-testid="sum-to-n">{ equation(indexed("φ", variable("n")), &partial) }</math><span class="words">{ "by lap n. The limit:" }</span></p>
            <p class="formula">
                <math displaystyle="true">{ variable("φ") }{ operator(sign) }{ closed }</math>
                <math class="key" displaystyle="true" data-testid="limit" data-value={collapse.limit.exact.clone()}>
                    { operator(if limit.is_exact { sign } else { "≈" }) }{ figure(&limit) }
                </math>
                if let Some(gloss) = Figure::gloss(&collapse.limit) { <math>{ operator("≈") }{ figure(&gloss) }</math> }
            </p>
        </>
    }
}
