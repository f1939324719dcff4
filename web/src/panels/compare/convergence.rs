//! Charts of the naive sum as it creeps up to the exact value, and the same numbers as a table.

use super::comparison::Comparison;
use super::plot::{Axis, Cell, Chart, Mark, Rule, RulePlace, Series, Spacing, Table, Tone};

const STATES: &str = "states unrolled";

/// The sum against the states unrolled, under a line at the exact value.
pub fn sum_chart(comparison: &Comparison) -> Chart {
    Chart {
        name: "The naive sum against the states unrolled",
        x: Axis::count(STATES),
        y: Axis::new("time units", Spacing::Linear, &[0.0]),
        series: vec![series("naive sum", comparison, |sum| sum)],
        rules: vec![Rule { name: "exact value", tone: Tone::Exact, place: RulePlace::Y(comparison.exact_value) }],
    }
}

/// What the sum still lacks, which the first chart hides once its two lines touch.
pub fn shortfall_chart(comparison: &Comparison) -> Chart {
    Chart {
        name: "What the naive sum still lacks",
        x: Axis::count(STATES),
        y: Axis::new("time units, log scale", Spacing::Log, &[]),
        series: vec![series("still missing", comparison, |sum| comparison.shortfall(sum))],
        rules: Vec::new(),
    }
}

fn series(name: &'static str, comparison: &Comparison, height: impl Fn(f64) -> f64) -> Series {
    let points = comparison.naive.curve.iter().map(|&(states, sum)| (states as f64, height(sum))).collect();
    Series { name, tone: Tone::Approximate, mark: Mark::Line, points }
}

/// The numbers of both charts.
pub fn table(comparison: &Comparison) -> Table {
    let mut table = Table::new(&[STATES, "naive sum", "exact value", "still missing"]);
    for &(states, sum) in &comparison.naive.curve {
        table.push([states as f64, sum, comparison.exact_value, comparison.shortfall(sum)].map(Cell::Number));
    }
    table
}
