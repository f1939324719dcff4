//! Shows a finished simulation: a sentence on its mean, and the histogram.
//!
//! If the budget cut any run, no confidence interval is given, because the runs that ended lean to the short side.

use loopfold_worker::jobs::Simulate;
use loopfold_worker::trace::Simulation;
use yew::prelude::*;

use super::summary::{Estimate, Summary};
use crate::common::Shared;
use crate::common::number::{count, decimal, rounded};
use crate::panels::compare::comparison::VALUE_DIGITS;
use crate::panels::compare::plot::{
    Axis, Cell, Chart, Mark, Plot, Rule, RulePlace, Series, Spacing, Table, Tone, csv_button,
};

const ESTIMATE_DIGITS: usize = 5;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The runs, or why there are none.
    pub output: Shared<Result<Simulation, String>>,
    /// The result of the analysis that the runs check.
    pub exact_value: f64,
}

/// The sentence and the histogram.
#[component]
pub fn Findings(Props { output, exact_value }: &Props) -> Html {
    let summary = use_memo(output.clone(), |output| output.as_ref().map(Summary::of).map_err(String::clone));
    let summary = match &*summary {
        Ok(summary) => summary,
        Err(reason) => return html! { <p class="caution" role="alert">{ reason }</p> },
    };
    let downloaded = summary.clone();
    html! {
        <>
            <div role="status">{ finding(summary, *exact_value) }</div>
            <div class="plots">
                <Plot chart={histogram(summary, *exact_value)} name="simulation">
                    { csv_button("simulation", move || table(&downloaded)) }
                </Plot>
            </div>
        </>
    }
}

fn finding(summary: &Summary, exact_value: f64) -> Html {
    if summary.cut > 0 {
        let budget = count(Simulate::MOST_EDGES as usize);
        let ended = count(summary.ended);
        let cut = count(summary.cut);
        return html! {
            <p class="caution" data-testid="simulation-budget">
                { format!("The budget of {budget} edges ran out: {ended} runs ended, and {cut} were cut. ") }
                { "Those that ended lean to the short side, so no confidence interval is given." }
            </p>
        };
    }
    match summary.estimate {
        Some(estimate) => interval_sentence(estimate, summary.ended, exact_value),
        None => html! { <p class="caution">{ "The times are too large for a confidence interval." }</p> },
    }
}

fn interval_sentence(estimate: Estimate, runs: usize, exact_value: f64) -> Html {
    let (low, high) = estimate.interval();
    let [mean, low, high] = [estimate.mean, low, high].map(|value| decimal(value, ESTIMATE_DIGITS));
    let holds = estimate.holds(exact_value);
    let verb = if holds { "holds" } else { "misses" };
    html! {
        <p data-testid="interval" data-holds={holds.to_string()}>
            { format!("The mean of {} random runs is ", count(runs)) }<b class="tone-approximate">{ mean }</b>
            { format!(". Its 99% confidence interval, {low} to {high}, {verb} the exact value, ") }
            <b class="tone-exact">{ decimal(exact_value, VALUE_DIGITS) }</b>{ "." }
            if !holds {
                { " One seed in a hundred does, and more where rare runs carry much of the mean: try more runs." }
            }
        </p>
    }
}

fn histogram(summary: &Summary, exact_value: f64) -> Chart {
    let mut rules = Vec::new();
    if let Some(estimate) = summary.estimate.filter(|_| summary.cut == 0) {
        let (low, high) = estimate.interval();
        let place = RulePlace::Between(low, high);
        rules.push(Rule { name: "99% interval for the mean".into(), tone: Tone::Approximate, place });
    }
    rules.push(Rule { name: "exact value".into(), tone: Tone::Exact, place: RulePlace::X(exact_value) });
    let points = summary.bars.iter().map(|&(start, runs)| (start, runs as f64)).collect();
    let mark = Mark::Bars { width: summary.bar_width };
    Chart {
        name: "The histogram of termination times",
        x: Axis::new("termination time, in time units", Spacing::Linear, &[0.0]),
        y: Axis::count("runs"),
        series: vec![Series { name: "runs", tone: Tone::Approximate, mark, points }],
        rules,
    }
}

fn table(summary: &Summary) -> Table {
    let mut table = Table::new(&["time from", "time below", "runs"]);
    for &(start, runs) in &summary.bars {
        let end = rounded(start + summary.bar_width, 12);
        table.push([start, end, runs as f64].map(Cell::Number));
    }
    table
}
