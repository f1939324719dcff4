//! The steps of a bounded loop's card. Its laps form a finite series.
//!
//! The letters are those of any other card, with L for the laps that are alike, since N is so often the model's own
//! bound. Where laps are alike only in groups, L counts the groups, which are called periods.

use loopfold_worker::trace::{Bound, Collapse, Sum, Trace};
use yew::prelude::*;

use super::lap::{lap_time, remark_on_lap, with_entry};
use super::leaving::{restarts, zone_after_laps};
use super::math::{
    base_raised, digits, equation, fraction, line, number, operator, row, sum_over_a, superscript, variable,
};
use super::step::{CardStep, Extent};
use crate::common::number::grouped;
use crate::panels::stepper::display_number::DisplayNumber;

const FORMULA: &str = "Write the time of the $L$ laps that are alike as one sum, $φ$. A run begins them with probability $I$. \
    A *lap* takes $T$ on average, and leads to another with probability $σ$. The sum has one term for each lap, numbered $a$.";
const PERIODIC_FORMULA: &str = "The laps are alike in groups, called *periods*. Write the time of $L$ periods as one sum, $φ$. \
    A run begins them with probability $I$. Period number $a$ takes $T$ on average, and leads to another with probability $σ$.";
const MATRIX_FORMULA: &str = "Laps of several lengths overlap, so a *period* can begin in several states. $I$ has the \
    probability of each, $T$ the expected time from each, and the matrix $P$ leads on to the next period. $φ$ is the time of \
    $L$ periods, numbered $a$.";
const LAP_COUNT: &str = "Count how many are alike. Each moves a counter or a clock by the same amount, and nothing else \
    changes until that nears its bound. Their number is $L$.";
const TOTAL_DELAY: &str = "Add up the sum of step 1. It is a geometric series that stops after $L$ terms, so it has a closed \
    form however large $L$ is.";
const TOTAL_WITHOUT_EXIT: &str =
    "Add up the sum of step 1. No run leaves early, so $σ$ is 1 and all $L$ terms are equal.";
const MATRIX_TOTAL: &str =
    "Add up the sum of step 1. The powers of $P$ are found by squaring, so even a large $L$ takes few steps.";
const ZONE: &str = "This is the *zone* after all $L$. The search goes on from it, with the laps that differ.";
const COMPLETION: &str = "No *weight* changes, since the loop may go on after these laps. What counts is the probability of \
    still being in it by then.";
const RESTART: &str = "The search goes on, or *restarts*, wherever a run can be after these laps: at an *exit*, or in the \
    loop’s next lap. Each gets the probability of that.";

/// The steps. A matrix has no one zone and no one σ, so its card has only four.
pub fn steps(trace: &Trace, collapse: &Collapse, bound: &Bound, extent: Extent) -> Vec<CardStep> {
    let (formula, total) = match bound.sum {
        Sum::Power { .. } => (MATRIX_FORMULA, MATRIX_TOTAL),
        Sum::Series { laps_per_period, .. } => (
            if laps_per_period == 1 { FORMULA } else { PERIODIC_FORMULA },
            if has_exit(collapse) { TOTAL_DELAY } else { TOTAL_WITHOUT_EXIT },
        ),
    };
    let mut steps = vec![
        CardStep::new("Formula", "The delay formula", formula, delay_formula(collapse, bound, extent)),
        CardStep::new("Laps", "The number of laps", LAP_COUNT, lap_count(collapse, bound)),
        CardStep::new("Total", "The total delay", total, total_delay(collapse, bound)),
    ];
    if let Sum::Series { completed, .. } = &bound.sum {
        let completion = line([equation(superscript(variable("σ"), variable("L")), &DisplayNumber::of(completed))]);
        steps.push(CardStep::new("Zone", "The zone after them", ZONE, zone_after_laps(trace, collapse, extent)));
        steps.push(CardStep::new("Weights", "The chance of making them all", COMPLETION, completion));
    }
    steps.push(CardStep::new("Restart", "The restart", RESTART, restarts(trace, collapse, extent)));
    steps
}

fn has_exit(collapse: &Collapse) -> bool {
    collapse.escape.value != 0.0
}

/// Step 1: φ as a finite series, and the value of each of its letters.
fn delay_formula(collapse: &Collapse, bound: &Bound, extent: Extent) -> Html {
    let formula = |ratio| {
        let last = row([variable("L"), operator("−"), digits(1)]);
        let series = row([sum_over_a(last), superscript(variable(ratio), variable("a")), operator("·"), variable("T")]);
        line([row([variable("φ"), operator("="), variable("I"), operator("·"), series])])
    };
    if let Sum::Power { states } = bound.sum {
        return html! { <>{ formula("P") }<p class="words">{ format!("Here a period can begin in {states} states.") }</p></> };
    }
    html! {
        <>
            <div class="equations">
                { formula("σ") }
                { line([equation(variable("I"), &DisplayNumber::of(&collapse.reached))]) }
                { line([equation(variable("σ"), &DisplayNumber::of(&collapse.sigma))]) }
            </div>
            { lap_time(collapse, extent) }
            <p class="words">{ remark_on_lap(collapse, extent) }</p>
        </>
    }
}

/// Step 2: L, from how far the counter or the clock has to go.
fn lap_count(collapse: &Collapse, bound: &Bound) -> Html {
    let Bound { shift, from, to, periods, .. } = bound;
    let [from, to] = [from, to].map(|value| grouped(value).replace('-', "−"));
    let course = format!("{} goes from {from} to {to} in steps of {}.", shift.name, shift.amount);
    let counts_laps = matches!(bound.sum, Sum::Series { laps_per_period: 1, .. });
    let alike = match &collapse.cycle.laps {
        Some(laps) if counts_laps && *laps != periods.to_string() => {
            format!("laps are alike, of at most {}.", grouped(laps))
        }
        Some(laps) if !counts_laps => format!("periods are alike, within at most {} laps.", grouped(laps)),
        _ => format!("{} are alike.", if counts_laps { "laps" } else { "periods" }),
    };
    html! {
        <>
            <p>{ course }</p>
            <p class="formula">
                <math class="key" data-testid="lap-count">
                    { row([variable("L"), operator("="), digits(grouped(&periods.to_string()))]) }
                </math>
                <span class="words">{ alike }</span>
            </p>
        </>
    }
}

/// Step 3: the series in closed form.
fn total_delay(collapse: &Collapse, bound: &Bound) -> Html {
    let limit = DisplayNumber::of(&collapse.limit);
    let Some((in_numbers, sign)) = closed_form(collapse, bound) else {
        return line([equation(variable("φ"), &limit)]);
    };
    let count = if has_exit(collapse) {
        let completed = row([digits(1), operator("−"), superscript(variable("σ"), variable("L"))]);
        fraction(completed, row([digits(1), operator("−"), variable("σ")]))
    } else {
        variable("L")
    };
    line([
        row([variable("φ"), operator("="), variable("I"), operator("·"), variable("T"), operator("·"), count]),
        row([operator(sign), in_numbers]),
        row([operator(if limit.is_exact { sign } else { "≈" }), number(&limit)]),
    ])
}

/// φ in closed form with the loop's numbers, and `=` if those are shown exactly or else `≈`. A matrix has none.
pub fn closed_form(collapse: &Collapse, bound: &Bound) -> Option<(Html, &'static str)> {
    let Sum::Series { .. } = bound.sum else { return None };
    let [reached, sigma, time] = [&collapse.reached, &collapse.sigma, &collapse.period_time].map(DisplayNumber::of);
    let periods = digits(grouped(&bound.periods.to_string()));
    let count = if has_exit(collapse) {
        let completed = row([digits(1), operator("−"), base_raised(&sigma, periods)]);
        fraction(completed, row([digits(1), operator("−"), number(&sigma)]))
    } else {
        periods
    };
    let sum = with_entry(collapse, row([number(&time), operator("·"), count]));
    Some((sum, DisplayNumber::relation([&reached, &sigma, &time])))
}
