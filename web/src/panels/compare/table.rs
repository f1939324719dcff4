//! The folded run against the unrolled one, in a table.

use loopfold_core::Finite;
use yew::prelude::*;

use super::comparison::{Comparison, use_comparison, value_text};
use crate::common::number::{count, decimal, literal, rounded};
use crate::common::steps::state_counts;
use crate::state::{Answers, use_store};
use crate::ui::{explained, term};

/// An error this large is written with an exponent, so that the table keeps its width.
const LARGE_ERROR: f64 = 1e6;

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
    let headings = ["Value".into(), "Error".into(), term("States"), "Computed in".into()];
    let headings = headings.map(|name: Html| html! { <th scope="col">{ name }</th> });
    let states = count(finite.states);
    let states = match answers.recorded.trace.as_deref().and_then(state_counts) {
        Some(sentence) => explained(&states, sentence),
        None => states.into(),
    };
    html! {
        <table class="versus" aria-label="Folded against unrolled">
            <thead><tr><td />{ for headings }</tr></thead>
            <tbody>
                <tr class={classes!("tone-exact", answers.is_stale().then_some("stale"))}>
                    <th scope="row">{ "Folded" }</th>
                    <td>{ value_text(finite.value) }</td>
                    <td>{ accelerated_error(finite) }</td>
                    <td data-testid="accelerated-states">{ states }</td>
                    <td>{ duration(solution.seconds) }</td>
                </tr>
                <tr class={classes!("tone-approximate", staleness_class(answers))}>
                    <th scope="row">{ "Unrolled" }</th>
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
            <td>{ naive_value(answers, comparison) }</td>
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

/// The unrolled value alone, for the line that the answer shrinks to.
#[component]
pub fn UnrolledValue() -> Html {
    let store = use_store();
    let Some(comparison) = use_comparison(&store) else { return Html::default() };
    html! { <p class="unrolled-value muted">{ "unrolled: " }{ naive_value(&store.answers, &comparison) }</p> }
}

fn naive_value(answers: &Answers, comparison: &Comparison) -> Html {
    html! {
        <span data-testid="naive-wcet" data-value={comparison.naive.summary.value.to_string()}
            data-stale={(!answers.are_all_current()).to_string()}>{ comparison.naive_text() }</span>
    }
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
