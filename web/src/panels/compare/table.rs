//! Accelerated against naive, in a table and a sentence.

use loopfold_core::Finite;
use yew::prelude::*;

use super::comparison::{Comparison, Prediction, Saving, value_text};
use super::unfolded::why_unrolled;
use crate::common::number::{count, decimal, grouped, literal, rounded};
use crate::state::Answers;
use crate::ui::prose;

/// An error this large is written with an exponent, so that the table keeps its width.
const LARGE_ERROR: f64 = 1e6;

const THEOREM: &str = "The paper predicts (n − k) × length states for each cycle: n is the last lap with a probability of \
    at least Δ, and k the laps until the fixed-point. It counts the cycle’s own states; unrolling also visits what \
    follows each lap’s exit.";
/// With more laps than this, the predicted saving is too long to write as a formula.
const MOST_LAPS_IN_FORMULA: u64 = 99_999;

/// The class of what shows the naive run. It is dimmed while it answers an earlier question: at once if the analysis
/// has stopped, and otherwise after a moment.
pub fn staleness_class(answers: &Answers) -> Option<&'static str> {
    if answers.are_all_current() {
        None
    } else if answers.is_busy() {
        Some("lagging")
    } else {
        Some("stale")
    }
}

/// The value, the error, the states and the time of both runs. It is empty unless the last good result is a number.
pub fn comparison_table(answers: &Answers, comparison: Option<&Comparison>) -> Html {
    let Some(solution) = &answers.last_good else { return Html::default() };
    let Some(finite) = solution.finite() else { return Html::default() };
    let headings = ["Value", "Error", "States", "Time"].map(|name| html! { <th scope="col">{ name }</th> });
    html! {
        <table class="versus" aria-label="Accelerated against naive">
            <thead><tr><td />{ for headings }</tr></thead>
            <tbody>
                <tr class={classes!("tone-exact", answers.is_stale().then_some("stale"))}>
                    <th scope="row" title="Each cycle is summed in closed form">{ "Accelerated" }</th>
                    <td>{ value_text(finite.value) }</td>
                    <td>{ accelerated_error(finite) }</td>
                    <td data-testid="accelerated-states">{ count(finite.states) }</td>
                    <td>{ duration(solution.seconds) }</td>
                </tr>
                <tr class={classes!("tone-approximate", staleness_class(answers))}>
                    <th scope="row" title="Each cycle is unrolled until its probability is below Δ">
                        <span>{ "Naive unrolling" }</span>
                    </th>
                    { naive_cells(answers, comparison) }
                </tr>
            </tbody>
        </table>
    }
}

fn accelerated_error(finite: &Finite) -> String {
    if finite.exact.is_some() { "0".into() } else { format!("≤ {:.1e}", finite.upper - finite.lower) }
}

fn naive_cells(answers: &Answers, comparison: Option<&Comparison>) -> Html {
    let Some(comparison) = comparison else {
        let reason = if answers.is_busy() { "unrolling…" } else { "not run" };
        return html! { <td colspan="4" class="muted">{ reason }</td> };
    };
    let summary = &comparison.naive.summary;
    html! {
        <>
            <td data-testid="naive-wcet" data-value={summary.value.to_string()}
                data-stale={(!answers.are_all_current()).to_string()}>{ comparison.naive_text() }</td>
            <td data-testid="naive-error">{ naive_error(comparison.shortfall(summary.value)) }</td>
            <td data-testid="naive-states">{ count(summary.states) }</td>
            <td>{ for summary.seconds.map(duration) }</td>
        </>
    }
}

/// Such as `0.001 short`. It has two significant digits, or all those before the point if they are few.
fn naive_error(shortfall: f64) -> String {
    if shortfall == 0.0 {
        return "0".into();
    }
    let side = if shortfall > 0.0 { "short" } else { "over" };
    if shortfall.abs() >= LARGE_ERROR {
        return format!("{:.1e} {side}", shortfall.abs());
    }
    let digits = (shortfall.abs().log10() + 1.0).max(2.0) as usize;
    format!("{} {side}", literal(rounded(shortfall.abs(), digits)))
}

/// The measured reduction beside the predicted one, and a notice if the naive run met its budget.
pub fn reduction(comparison: &Comparison, explains_theorem: bool) -> Html {
    let summary = &comparison.naive.summary;
    let bound = if summary.complete { "" } else { "Over " };
    let measured = format!("{bound}{} states saved", count(comparison.states_saved()));
    let mut why_not = comparison.unfolded.as_ref().map(|unfolded| prose(&why_unrolled(unfolded)));
    let sentence = match &comparison.prediction {
        Prediction::Cycles(savings) if savings.is_empty() => {
            why_not.take().unwrap_or_else(|| "There is no cycle to collapse.".into())
        }
        Prediction::Bounded(laps) => {
            let saved = if comparison.states_saved() == 0 { String::new() } else { format!(" {measured}.") };
            format!("A loop of up to {} laps is collapsed.{saved}", grouped(laps)).into()
        }
        Prediction::Cycles(savings) => html! {
            <>{ measured }{ "; predicted " }<span title={THEOREM}>{ predicted_states(savings) }</span>{ "." }</>
        },
        Prediction::Nested => format!("{measured}; the paper predicts nothing for nested cycles.").into(),
        Prediction::Unknown => format!("{measured}.").into(),
    };
    let has_prediction = matches!(&comparison.prediction, Prediction::Cycles(savings) if !savings.is_empty());
    html! {
        <>
            <p class="reduction muted" data-testid="reduction">{ sentence }</p>
            if let Some(why_not) = why_not {
                <p class="reduction muted">{ why_not }</p>
            }
            if explains_theorem && has_prediction {
                <p class="reduction muted">{ THEOREM }</p>
            }
            if !summary.complete {
                <p class="caution" data-testid="naive-budget">{ out_of_budget(comparison) }</p>
            }
        </>
    }
}

/// The predicted saving, as a formula if there is only one cycle.
fn predicted_states(savings: &[Saving]) -> String {
    match *savings {
        [only] if only.k < only.n && only.n <= MOST_LAPS_IN_FORMULA => {
            let [n, k, length, states] = [only.n, only.k, only.length, only.states()].map(large_count);
            format!("({n} − {k}) × {length} = {states}")
        }
        _ => large_count(savings.iter().map(|saving| saving.states()).fold(0, u64::saturating_add)),
    }
}

fn out_of_budget(comparison: &Comparison) -> String {
    let summary = &comparison.naive.summary;
    let states = count(summary.states);
    if comparison.exact_value <= 0.0 {
        return format!("Out of budget at {states} states.");
    }
    // The share is rounded down, and stays below 100%, because the run is not complete.
    let percent = (summary.value / comparison.exact_value * 1e4).floor().min(9999.0) / 100.0;
    format!("Out of budget at {states} states, with {percent}% of the value.")
}

/// A count that may be past what the page's `usize` holds.
fn large_count(number: u64) -> String {
    usize::try_from(number).map_or_else(|_| decimal(number as f64, 4), count)
}

/// A measured time. A browser's clock ticks in tenths of a millisecond at best.
fn duration(seconds: f64) -> String {
    let milliseconds = (seconds * 1e4).round() / 10.0;
    match seconds {
        ..0.0001 => "< 0.1 ms".into(),
        0.0001..0.1 => format!("{} ms", decimal(milliseconds, 2)),
        0.1..0.9995 => format!("{} ms", decimal(milliseconds, 3)),
        _ => format!("{} s", decimal(seconds, 3)),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn durations_have_a_unit() {
        let shown = [0.0, 0.00031, 0.0423, 0.25, 12.34].map(super::duration);
        assert_eq!(shown, ["< 0.1 ms", "0.3 ms", "42 ms", "250 ms", "12.3 s"]);
    }
}
