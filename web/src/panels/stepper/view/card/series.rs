//! The six steps of a cycle that may repeat for ever. Its laps form a geometric series.
//!
//! The letters are the paper's, and the glossary's.

use loopfold_core::CycleKind;
use loopfold_worker::trace::{Collapse, Trace};
use yew::prelude::*;

use super::lap::{before_the_repeats, has_plain_entry, lap_time, remark_on_lap, sigma_line, with_entry};
use super::leaving::{new_weights, restarts, zone_after_laps};
use super::math::{
    decimals, digits, equation, fraction, line, number, operator, power, row, subscript, sum_over_a, superscript,
    variable,
};
use super::step::{CardStep, Extent};
use crate::common::number::grouped;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::ui::marked;

const FORMULA: &str = "Write the time of all laps as one sum, $φ$. A run enters the cycle with probability $I$. A *lap* takes \
    $T$ on average, and leads to another with probability $σ$. The sum has one term for each lap, numbered $a$ = 0, 1, 2, …";
const PERIODIC_FORMULA: &str = "Write the time of all laps as one sum, $φ$. A run enters with probability $I$, and \
    each lap leads to another with probability $σ$. The laps repeat in *periods* of $k$, and a period takes \
    $T$ on average. The sum has one term for each, numbered $a$.";
const LAP_COUNT: &str = "How much work is skipped? *Unrolling* walks lap after lap, and gives up when the next is less \
    likely than the threshold $Δ$. The last that it walks has the number $n$, counted from 0.";
const TOTAL_DELAY: &str = "Add up the sum of step 1. Each term is the same share of the one before, so it is a geometric \
    series, and one division gives all its terms at once. This is the exact time that the cycle costs.";
const ZONE: &str = "What would the clocks show by then? This is the *zone* after $n$ laps. It is only shown. The \
    search goes on from the lap that it has really walked, so the next zone has a smaller *CLK* than this one.";
const NO_ZONE: &str = "What would the clocks show after $n$ laps? The search does not need to know, since it goes on \
    from the lap that it has really walked.";
const WEIGHTS: &str = "Cut the cycle open, so that its time is not counted twice. At each dot, a branch that stays in \
    the cycle gets the *weight* 0, and the *exits* share the whole. This only stops the search from going round. Step 6 \
    finds how likely each exit is, from the old probabilities.";
const RESTART: &str = "The search goes on, or *restarts*, at the cycle’s *exits*. How likely is it that a run leaves \
    by each in the end? Divide the exit’s chance in one lap by the chance of leaving in that lap at all.";
const PERIODIC_RESTART: &str = "The search goes on, or *restarts*, at the cycle’s *exits*. How likely is it that a run \
    leaves by each in the end? Divide the exit’s chance in one *period* by the chance of leaving in that \
    period at all.";

/// The six steps.
pub fn steps(trace: &Trace, collapse: &Collapse, extent: Extent) -> Vec<CardStep> {
    let is_periodic = collapse.laps_per_period() > 1;
    let (formula, restart) = if is_periodic { (PERIODIC_FORMULA, PERIODIC_RESTART) } else { (FORMULA, RESTART) };
    let zone = html! { <>{ zone_after_laps(trace, collapse, extent) }{ for time_of_n_laps(collapse) }</> };
    let about_zone = if collapse.zones.is_some() { ZONE } else { NO_ZONE };
    vec![
        CardStep::new("Formula", "The delay formula", formula, delay_formula(collapse, extent)),
        CardStep::new("Laps", "The number of laps", LAP_COUNT, lap_count(collapse)).skipped(),
        CardStep::new("Total", "The total delay", TOTAL_DELAY, total_delay(collapse)),
        CardStep::new("Zone", "The zone after n laps", about_zone, zone).skipped(),
        CardStep::new("Weights", "The new weights", WEIGHTS, new_weights(collapse, extent)),
        CardStep::new("Restart", "The restart", restart, restarts(trace, collapse, extent)),
    ]
}

/// Step 1: φ as a geometric series, and the value of each of its letters.
fn delay_formula(collapse: &Collapse, extent: Extent) -> Html {
    let is_periodic = collapse.laps_per_period() > 1;
    let exponent = if is_periodic { row([variable("k"), variable("a")]) } else { variable("a") };
    let series = row([sum_over_a(variable("∞")), superscript(variable("σ"), exponent), operator("·"), variable("T")]);
    let mut givens = vec![row([variable("φ"), operator(entry_sign(collapse)), entering(collapse, series)])];
    if has_plain_entry(collapse) {
        givens.push(equation(variable("I"), &DisplayNumber::of(&collapse.entered)));
    }
    givens.push(sigma_line(collapse, extent));
    if is_periodic {
        givens.push(row([variable("k"), operator("="), digits(collapse.laps_per_period())]));
    }
    html! {
        <>
            <div class="equations">{ for givens.into_iter().map(|given| line([given])) }</div>
            { lap_time(collapse, extent) }
            <p class="words">{ remark_on_lap(collapse, extent) }{ before_the_repeats(collapse) }</p>
        </>
    }
}

/// I times a sum over the laps. If runs spend time before the laps repeat, their numbers stand in the place of I.
fn entering(collapse: &Collapse, laps: Html) -> Html {
    if has_plain_entry(collapse) { row([variable("I"), operator("·"), laps]) } else { with_entry(collapse, laps) }
}

fn entry_sign(collapse: &Collapse) -> &'static str {
    if has_plain_entry(collapse) {
        return "=";
    }
    DisplayNumber::relation(&[&collapse.lead_in, &collapse.reached].map(DisplayNumber::of))
}

/// Step 2: the largest n with I · σⁿ ≥ Δ.
fn lap_count(collapse: &Collapse) -> Html {
    let givens = [
        equation(variable("I"), &DisplayNumber::of(&collapse.entered)),
        equation(variable("σ"), &DisplayNumber::of(&collapse.sigma)),
        row([variable("Δ"), operator("="), delta(collapse.delta)]),
    ];
    let sigma_to_n = superscript(variable("σ"), variable("n"));
    let condition = row([variable("I"), operator("·"), sigma_to_n, operator("≥"), variable("Δ")]);
    let words = if collapse.entered.value < collapse.delta { "never holds, so" } else { "holds up to" };
    let laps = match collapse.cycle.iterations {
        Some(n) => row([variable("n"), operator("="), digits(grouped(&n.to_string()))]),
        None => row([variable("n"), operator("≥"), superscript(digits(2), digits(64))]),
    };
    html! {
        <>
            <div class="equations">{ for givens.map(|given| line([given])) }</div>
            <p class="formula">
                <math>{ condition }</math>
                <span class="words">{ words }</span>
                <math class="key" data-testid="lap-count">{ laps }</math>
            </p>
        </>
    }
}

/// Where the growth of `CLK` in step 4 comes from, if all laps take the same time.
fn time_of_n_laps(collapse: &Collapse) -> Option<Html> {
    let ([lap], [], Some(_)) = (&collapse.laps[..], &collapse.transient[..], &collapse.zones) else { return None };
    let laps = grouped(&collapse.cycle.iterations?.to_string());
    let time = DisplayNumber::of(&lap.delay);
    Some(
        html! { <p class="words">{ format!("Under this scheduler, CLK has grown by {laps} laps of {time} each.") }</p> },
    )
}

/// Δ, as a power of ten if it is one.
fn delta(value: f64) -> Html {
    match format!("{value:e}").strip_prefix("1e-") {
        Some(places) => superscript(digits(10), digits(format!("−{places}"))),
        None => number(&DisplayNumber::rounded(value)),
    }
}

/// Step 3: the series in closed form, and the part of it that unrolling comes to.
fn total_delay(collapse: &Collapse) -> Html {
    let sigma =
        if collapse.laps_per_period() == 1 { variable("σ") } else { superscript(variable("σ"), variable("k")) };
    let in_letters = entering(collapse, fraction(variable("T"), row([digits(1), operator("−"), sigma])));
    let (in_numbers, sign) = closed_form(collapse);
    let limit = DisplayNumber::of(&collapse.limit);
    let parts = [
        row([variable("φ"), operator(entry_sign(collapse)), in_letters]),
        row([operator(sign), in_numbers]),
        row([operator(if limit.is_exact { sign } else { "≈" }), number(&limit)]),
    ];
    // The unrolled run cuts the inner cycles short as well, and so ends lower still.
    let cut_short = match collapse.cycle.kind {
        CycleKind::Nested => "Unrolling only the outer cycle, for the laps 0 to $n$, would give",
        _ => "Unrolling the laps 0 to $n$ would give only",
    };
    let sum_to_n = DisplayNumber::distinct_from(collapse.sum_to_n, collapse.limit.value);
    html! {
        <>
            <p class="formula">
                { for parts.map(|part| html! { <math displaystyle="true">{ part }</math> }) }
                { for decimals(&collapse.limit) }
            </p>
            <p class="formula">
                <span class="words">{ marked(cut_short) }</span>
                <math data-testid="sum-to-n">{ equation(subscript(variable("φ"), variable("n")), &sum_to_n) }</math>
            </p>
        </>
    }
}

/// φ in closed form with the cycle's numbers, and `=` if those are shown exactly or else `≈`.
pub fn closed_form(collapse: &Collapse) -> (Html, &'static str) {
    let [lead_in, reached, sigma, time] =
        [&collapse.lead_in, &collapse.reached, &collapse.sigma, &collapse.period_time].map(DisplayNumber::of);
    // A rounded σ may differ from 1 only in the digits that it has lost, so 1 − σᵏ is then given as one number.
    let denominator = if sigma.is_exact {
        row([digits(1), operator("−"), power(&sigma, collapse.laps_per_period())])
    } else {
        number(&DisplayNumber::of(&collapse.escape))
    };
    let sum = with_entry(collapse, fraction(digits(&time.text), denominator));
    (sum, DisplayNumber::relation([&lead_in, &reached, &sigma, &time]))
}
