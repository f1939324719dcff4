//! The card's first three steps, as MathML: the delay formula, the number of laps n, and the total delay.
//!
//! The letters are the paper's: σ is the probability of one lap, I that of entering the cycle, T the expected time of one
//! period, and φ the cycle's whole delay.

use loopfold_core::CycleKind;
use loopfold_worker::trace::{Collapse, Lap};
use yew::prelude::*;

use super::math::{
    base_raised, bracketed, digits, equation, fraction, line, number, operator, power, row, subscript, sum_over_a,
    superscript, variable,
};
use crate::panels::stepper::display_number::DisplayNumber;

/// Step 1: φ as a geometric series in T, and T as a sum over the laps of a period. `most` limits the terms written out.
pub fn delay_formula(collapse: &Collapse, most: usize) -> Html {
    let sigma = DisplayNumber::of(&collapse.sigma);
    let exponent = if collapse.laps_per_period() == 1 {
        variable("a")
    } else {
        row([digits(collapse.laps_per_period()), variable("a")])
    };
    let series = row([sum_over_a(variable("∞")), base_raised(&sigma, exponent), operator("·"), variable("T")]);
    let is_nested = collapse.cycle.kind == CycleKind::Nested;
    let most_laps = most / 2;
    // A nested cycle's weights are long fractions as a rule.
    let terms_per_lap = if is_nested { most_laps - 1 } else { most / collapse.laps.len().clamp(1, most_laps) };
    html! {
        <>
            { line([row([variable("φ"), operator(relation(collapse)), with_entry(collapse, series)])]) }
            { line(period_time(collapse, most_laps, terms_per_lap)) }
            { if is_nested { visits(collapse, terms_per_lap, "lap") } else { lap_bars(collapse, most) } }
        </>
    }
}

/// The parts of the equation for T. Lap i of the period counts with σⁱ.
pub fn period_time(collapse: &Collapse, most_laps: usize, terms_per_lap: usize) -> Vec<Html> {
    let time = DisplayNumber::of(&collapse.period_time);
    if let [lap] = collapse.laps.as_slice()
        && let [only_term] = lap.terms.as_slice()
        && only_term.weight.value == 1.0
    {
        return vec![equation(variable("T"), &time)];
    }

    let sigma = DisplayNumber::of(&collapse.sigma);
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
    parts
}

/// Each location's probability × delay, all but the first with their plus sign.
fn lap_terms(lap: &Lap, most: usize) -> Vec<Html> {
    let mut terms = Vec::new();
    for (index, term) in lap.terms.iter().enumerate().take(most) {
        let mut parts = Vec::new();
        if index > 0 {
            parts.push(operator("+"));
        }
        if term.weight.value != 1.0 {
            parts.push(row([number(&DisplayNumber::of(&term.weight)), operator("·")]));
        }
        parts.push(number(&DisplayNumber::of(&term.delay)));
        terms.push(row(parts));
    }
    if lap.terms.len() > most {
        terms.push(and_so_on());
    }
    terms
}

fn and_so_on() -> Html {
    row([operator("+"), variable("⋯")])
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

/// `=` if the numbers in the series for φ are shown exactly, and else `≈`.
fn relation(collapse: &Collapse) -> &'static str {
    DisplayNumber::relation(&[&collapse.lead_in, &collapse.reached, &collapse.sigma].map(DisplayNumber::of))
}

/// Says that the weights in a lap, or in a period, are expected numbers of visits.
pub fn visits(collapse: &Collapse, most: usize, unit: &str) -> Html {
    let mut terms = collapse.laps.iter().flat_map(|lap| &lap.terms);
    let mut visits = Vec::new();
    for term in terms.by_ref().take(most) {
        visits.push(format!("{}\u{a0}×\u{a0}{}", DisplayNumber::of(&term.weight), term.name));
    }
    if terms.next().is_some() {
        visits.push("…".into());
    }
    html! {
        <p class="visits" data-testid="visits"><span class="words">{ format!("Visits in a {unit}: ") }</span>{ visits.join("; ") }</p>
    }
}

/// The laps' delays as bars: the end of the transient, one period, and the next laps to show the rhythm.
fn lap_bars(collapse: &Collapse, most: usize) -> Html {
    let skipped = collapse.transient.len().saturating_sub(most / 2);
    let period = collapse.laps_per_period();
    let mut laps: Vec<(&'static str, &Lap)> =
        collapse.transient[skipped..].iter().map(|lap| ("transient", lap)).collect();
    for (index, lap) in collapse.laps.iter().cycle().take(2 * period.max(2)).enumerate() {
        laps.push((if index < period { "period" } else { "repeat" }, lap));
    }
    laps.truncate(most);

    let longest = laps.iter().map(|(_, lap)| lap.delay.value).fold(f64::MIN_POSITIVE, f64::max);
    let bar = |(class, lap): (&'static str, &Lap)| {
        let style = format!("--height: {:.3}", lap.delay.value / longest);
        html! { <li {class} title={class} {style}>{ DisplayNumber::of(&lap.delay).text }</li> }
    };
    html! {
        <figure class="laps">
            <figcaption>{ "Laps take" }</figcaption>
            <ol data-testid="laps">
                if skipped > 0 {
                    <li class="more">{ "…" }</li>
                }
                { for laps.into_iter().map(bar) }
                <li class="more">{ "…" }</li>
            </ol>
        </figure>
    }
}

/// Step 2: the largest n with I · σⁿ ≥ Δ.
pub fn lap_count(collapse: &Collapse) -> Html {
    let comma = || html! { <mo rspace="0.6em">{ "," }</mo> };
    let givens = [
        row([equation(variable("σ"), &DisplayNumber::of(&collapse.sigma)), comma()]),
        row([equation(variable("I"), &DisplayNumber::of(&collapse.entered)), comma()]),
        row([variable("Δ"), operator("="), delta(collapse.delta)]),
    ];
    let sigma_to_n = superscript(variable("σ"), variable("n"));
    let condition = row([variable("I"), operator("·"), sigma_to_n, operator("≥"), variable("Δ")]);
    let words = if collapse.entered.value < collapse.delta { "never holds, so" } else { "holds up to" };
    let laps = match collapse.cycle.iterations {
        Some(n) => row([variable("n"), operator("="), digits(n)]),
        None => row([variable("n"), operator("≥"), superscript(digits(2), digits(64))]),
    };
    html! {
        <>
            { line(givens) }
            <p class="formula">
                <math>{ condition }</math>
                <span class="words">{ words }</span>
                <math class="key" data-testid="lap-count">{ laps }</math>
            </p>
        </>
    }
}

/// Δ, as a power of ten if it is one.
fn delta(value: f64) -> Html {
    match format!("{value:e}").strip_prefix("1e-") {
        Some(places) => superscript(digits(10), digits(format!("−{places}"))),
        None => number(&DisplayNumber::rounded(value)),
    }
}

/// Step 3: the sum up to lap n, and its limit in closed form, which is what the result uses.
pub fn total_delay(collapse: &Collapse) -> Html {
    let sigma = DisplayNumber::of(&collapse.sigma);
    let time = DisplayNumber::of(&collapse.period_time);
    // A rounded σ may differ from 1 only in the digits that it has lost, so 1 − σᵏ is then given as one number.
    let denominator = if sigma.is_exact {
        row([digits(1), operator("−"), power(&sigma, collapse.laps_per_period())])
    } else {
        number(&DisplayNumber::of(&collapse.escape))
    };
    let closed_form = with_entry(collapse, fraction(digits(&time.text), denominator));
    let sign = if time.is_exact { relation(collapse) } else { "≈" };
    let sum_to_n = DisplayNumber::distinct_from(collapse.sum_to_n, collapse.limit.value);
    html! {
        <>
            <p class="formula">
                <math data-testid="sum-to-n">{ equation(subscript(variable("φ"), variable("n")), &sum_to_n) }</math>
                <span class="words">{ "by lap n. The limit:" }</span>
            </p>
            <p class="formula">
                <math displaystyle="true">{ variable("φ") }{ operator(sign) }{ closed_form }</math>
                { limit_of(collapse, sign) }
            </p>
        </>
    }
}

/// The end of an equation for φ: its value, after `sign` if that is exact.
pub fn limit_of(collapse: &Collapse, sign: &str) -> Html {
    let limit = DisplayNumber::of(&collapse.limit);
    html! {
        <>
            <math class="key" displaystyle="true" data-testid="limit" data-value={collapse.limit.exact.clone()}>
                { operator(if limit.is_exact { sign } else { "≈" }) }{ number(&limit) }
            </math>
            if let Some(decimals) = DisplayNumber::decimals_of_fraction(&collapse.limit) {
                <math>{ operator("≈") }{ number(&decimals) }</math>
            }
        </>
    }
}
