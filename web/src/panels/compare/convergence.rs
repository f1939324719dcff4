//! The comparison's tab: both runs in a table, and charts of the naive sum as it creeps up to the exact value.

use loopfold_formats::Survey;
use yew::prelude::*;

use super::comparison::{Comparison, use_comparison};
use super::constants::{DeltaSlider, PaperCases};
use super::plot::{Axis, Cell, Chart, Mark, Plot, Rule, RulePlace, Series, Spacing, Table, Tone, csv_button};
use super::reduction::{prediction, reduction};
use super::table::{comparison_table, staleness_class};
use crate::common::Shared;
use crate::state::use_store;

const STATES: &str = "states unrolled";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub survey: Shared<Survey>,
}

/// The tab. What has the class `more` is shown only while the tab has the whole window.
#[component]
pub fn ConvergenceView(Props { survey }: &Props) -> Html {
    let store = use_store();
    let answers = &store.answers;
    let comparison = use_comparison(&store);
    if answers.last_good_finite().is_none() {
        return html! { <p class="muted">{ "Only a model with a finite result is unrolled." }</p> };
    }
    let staleness = staleness_class(answers);
    let download = comparison.clone().map(|shown| csv_button("convergence", move || table(&shown)));
    html! {
        <>
            <div class={classes!("reductions", staleness)}>{ for comparison.as_ref().map(reduction) }</div>
            { comparison_table(answers, comparison.as_ref()) }
            <div class={classes!("plots", staleness)}>
                if let Some(comparison) = &comparison {
                    <Plot chart={sum_chart(comparison)} name="convergence">{ for download }</Plot>
                    <Plot chart={shortfall_chart(comparison)} name="shortfall" class="more" />
                }
            </div>
            <div class={classes!("more", staleness)}>{ for comparison.as_ref().and_then(prediction) }</div>
            <div class="more"><PaperCases survey={survey.clone()} /></div>
            // It comes last, and so stays under the pointer while the sentences above it grow and shrink.
            <div class="sliders threshold"><DeltaSlider /></div>
        </>
    }
}

/// The sum against the states unrolled, under a line at the exact value.
fn sum_chart(comparison: &Comparison) -> Chart {
    Chart {
        name: "The unrolled sum against the states unrolled",
        x: Axis::count(STATES),
        y: Axis::new("time", Spacing::Linear, &[0.0]),
        series: vec![series("unrolled sum", comparison, |sum| sum)],
        rules: vec![Rule {
            name: "exact value".into(),
            tone: Tone::Exact,
            place: RulePlace::Y(comparison.exact_value),
        }],
    }
}

/// What the sum still lacks, which the first chart hides once its two lines touch.
fn shortfall_chart(comparison: &Comparison) -> Chart {
    Chart {
        name: "What the unrolled sum still lacks",
        x: Axis::count(STATES),
        y: Axis::new("time, log scale", Spacing::Log, &[]),
        series: vec![series("still missing", comparison, |sum| comparison.shortfall(sum))],
        rules: Vec::new(),
    }
}

fn series(name: &'static str, comparison: &Comparison, height: impl Fn(f64) -> f64) -> Series {
    let points = comparison.naive.curve.iter().map(|&(states, sum)| (states as f64, height(sum))).collect();
    Series { name, tone: Tone::Approximate, mark: Mark::Line, points }
}

/// The numbers of both charts.
fn table(comparison: &Comparison) -> Table {
    let mut table = Table::new(&[STATES, "unrolled sum", "exact value", "still missing"]);
    for &(states, sum) in &comparison.naive.curve {
        table.push([states as f64, sum, comparison.exact_value, comparison.shortfall(sum)].map(Cell::Number));
    }
    table
}
