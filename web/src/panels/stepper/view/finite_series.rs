//! The steps of a bounded loop's card, as MathML: the finite series, the number of laps L, and the total delay.
//!
//! The letters are those of any other card, with L for the laps that are alike, since N is so often the model's own
//! bound. Where laps are alike only in groups, L counts the groups, which are called periods.

use loopfold_worker::trace::{Bound, Collapse, Number, Sum};
use yew::prelude::*;

use super::formula::{limit_of, period_time, visits, with_entry};
use super::math::{
    base_raised, digits, equation, fraction, line, number, operator, row, sum_over_a, superscript, variable,
};
use crate::common::number::grouped;
use crate::panels::stepper::display_number::DisplayNumber;

/// What L counts.
pub fn unit(bound: &Bound) -> &'static str {
    if matches!(bound.sum, Sum::Series { laps_per_period: 1, .. }) { "laps" } else { "periods" }
}

/// Step 1: φ as a finite series in T, and T as a sum over one lap. `most` limits the terms written out.
pub fn delay_formula(collapse: &Collapse, bound: &Bound, most: usize) -> Html {
    let last = row([variable("L"), operator("−"), digits(1)]);
    if let Sum::Power { states } = bound.sum {
        let series = row([sum_over_a(last), superscript(variable("P"), variable("a")), operator("·"), variable("T")]);
        let meaning = format!(
            "Laps of several lengths overlap, so a period can begin in {states} states. T has its time from each, and \
             the matrix P leads to the next period."
        );
        let formula = line([row([variable("φ"), operator("="), variable("I"), operator("·"), series])]);
        return html! { <>{ formula }<p class="words">{ meaning }</p></> };
    }
    let sigma = DisplayNumber::of(&collapse.sigma);
    let series = row([sum_over_a(last), base_raised(&sigma, variable("a")), operator("·"), variable("T")]);
    let relation = DisplayNumber::relation([&sigma, &DisplayNumber::of(&collapse.reached)]);
    let terms = most / 2;
    html! {
        <>
            { line([row([variable("φ"), operator(relation), with_entry(collapse, series)])]) }
            { line(period_time(collapse, 1, terms)) }
            if collapse.length > 1 {
                { visits(collapse, terms, if unit(bound) == "laps" { "lap" } else { "period" }) }
            }
        </>
    }
}

/// Step 2: L, from how far the counter or the clock has to go.
pub fn lap_count(collapse: &Collapse, bound: &Bound) -> Html {
    let Bound { shift, from, to, periods, .. } = bound;
    let course = format!("{} goes from {} to {} in steps of {}.", shift.name, grouped(from), grouped(to), shift.amount);
    let in_all = match (&collapse.cycle.laps, &bound.sum) {
        (Some(laps), Sum::Series { laps_per_period: 1, .. }) if *laps == periods.to_string() => ".".to_owned(),
        (Some(laps), Sum::Series { laps_per_period: 1, .. }) => format!(", of at most {}.", grouped(laps)),
        (Some(laps), _) => format!(", within at most {} laps.", grouped(laps)),
        (None, _) => ".".to_owned(),
    };
    html! {
        <>
            <p class="words">{ course.replace('-', "−") }</p>
            <p class="formula">
                <math class="key" data-testid="lap-count">
                    { row([variable("L"), operator("="), digits(grouped(&periods.to_string()))]) }
                </math>
                <span class="words">{ format!("{} are alike{in_all}", unit(bound)) }</span>
            </p>
        </>
    }
}

/// Step 3: the series in closed form.
pub fn total_delay(collapse: &Collapse, bound: &Bound) -> Html {
    let sigma = DisplayNumber::of(&collapse.sigma);
    let time = DisplayNumber::of(&collapse.period_time);
    let closed_form = match bound.sum {
        Sum::Power { .. } => {
            let result = html! { <p class="formula"><math>{ variable("φ") }</math>{ limit_of(collapse, "=") }</p> };
            return html! { <><p class="words">{ "The powers of P are found by squaring." }</p>{ result }</> };
        }
        // Without a way out, every lap counts in full.
        Sum::Series { .. } if collapse.escape.value == 0.0 => row([variable("L"), operator("·"), number(&time)]),
        Sum::Series { .. } => {
            let completed = row([digits(1), operator("−"), base_raised(&sigma, variable("L"))]);
            let escape = row([digits(1), operator("−"), number(&sigma)]);
            row([number(&time), operator("·"), fraction(completed, escape)])
        }
    };
    let sign = DisplayNumber::relation([&sigma, &time, &DisplayNumber::of(&collapse.reached)]);
    html! {
        <p class="formula">
            <math displaystyle="true">{ variable("φ") }{ operator(sign) }{ with_entry(collapse, closed_form) }</math>
            { limit_of(collapse, sign) }
        </p>
    }
}

/// Step 5: σᴸ, the probability that a run which has entered is still in the loop after L laps.
pub fn completion(completed: &Number) -> Html {
    let power = superscript(variable("σ"), variable("L"));
    line([equation(power, &DisplayNumber::of(completed))])
}
