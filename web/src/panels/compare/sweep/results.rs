//! Turns the points of a sweep into charts, a table, and sentences that explain the gaps.

use std::mem::discriminant;

use loopfold_core::Naive;
use loopfold_worker::jobs::SweepOutcome;

use super::plan::Plan;
use crate::common::number::literal;
use crate::panels::compare::plot::{Axis, Cell, Chart, Mark, Series, Spacing, Table, Tone};

/// One value of the constant, with what the model gives there. A number that it lacks reads as NaN.
#[derive(Clone)]
pub struct Sample {
    pub value: f64,
    pub outcome: SweepOutcome,
}

impl Sample {
    fn expected_time(&self) -> f64 {
        match self.outcome {
            SweepOutcome::Finite { value, .. } => value,
            SweepOutcome::Infinite => f64::INFINITY,
            SweepOutcome::Error(_) => f64::NAN,
        }
    }

    fn accelerated_states(&self) -> f64 {
        if let SweepOutcome::Finite { states, .. } = self.outcome { states as f64 } else { f64::NAN }
    }

    fn naive(&self) -> Option<&Naive> {
        if let SweepOutcome::Finite { naive, .. } = &self.outcome { naive.as_ref() } else { None }
    }

    fn naive_sum(&self) -> f64 {
        self.naive().map_or(f64::NAN, |naive| naive.value)
    }

    fn naive_states(&self) -> f64 {
        self.naive().map_or(f64::NAN, |naive| naive.states as f64)
    }

    /// What the numbers do not tell.
    fn remark(&self) -> Option<&str> {
        match &self.outcome {
            SweepOutcome::Finite { naive: Some(naive), .. } if !naive.complete => {
                Some("unrolling ran out of its budget")
            }
            SweepOutcome::Finite { .. } => None,
            SweepOutcome::Infinite => Some("the expected time is infinite"),
            SweepOutcome::Error(message) => Some(message),
        }
    }
}

/// The expected time and the naive sum, against the constant.
pub fn time_chart(plan: &Plan, samples: &[Sample]) -> Chart {
    let series = both_series(samples, Sample::naive_sum, Sample::expected_time);
    let y = Axis::new("expected time, in time units", Spacing::Linear, &[0.0]);
    chart("The expected time against the constant", plan, y, series)
}

/// The states of both runs, against the constant.
pub fn states_chart(plan: &Plan, samples: &[Sample]) -> Chart {
    let series = both_series(samples, Sample::naive_states, Sample::accelerated_states);
    chart("The states against the constant", plan, Axis::count("states"), series)
}

fn both_series(samples: &[Sample], naive: fn(&Sample) -> f64, accelerated: fn(&Sample) -> f64) -> Vec<Series> {
    let series = |name, tone, height: fn(&Sample) -> f64| {
        let points = samples.iter().map(|sample| (sample.value, height(sample))).collect();
        Series { name, tone, mark: Mark::Dots, points }
    };
    vec![series("unrolled", Tone::Approximate, naive), series("folded", Tone::Exact, accelerated)]
}

/// A chart over the plan's range. A logarithmic axis takes the place of `linear_y` if the series need one.
fn chart(name: &'static str, plan: &Plan, linear_y: Axis, series: Vec<Series>) -> Chart {
    let heights = series.iter().flat_map(|series| &series.points).map(|&(_, y)| y);
    let y = match Spacing::suiting(heights) {
        Spacing::Log => Axis::new(&format!("{}, log scale", linear_y.label), Spacing::Log, &[]),
        _ => linear_y,
    };
    let x = Axis::new(&plan.constant, plan.spacing(), &[plan.from, plan.to]);
    Chart { name, x, y, series, rules: Vec::new() }
}

/// The numbers of both charts, with each value's remark.
pub fn table(constant: &str, samples: &[Sample]) -> Table {
    let mut table =
        Table::new(&[constant, "expected time", "naive sum", "accelerated states", "naive states", "remark"]);
    for sample in samples {
        table.push([
            Cell::Number(sample.value),
            Cell::Number(sample.expected_time()),
            Cell::Number(sample.naive_sum()),
            Cell::Number(sample.accelerated_states()),
            Cell::Number(sample.naive_states()),
            sample.remark().map_or(Cell::Empty, |remark| Cell::Text(remark.into())),
        ]);
    }
    table
}

/// A sentence for each stretch of values that have the same kind of remark. It quotes that of the first.
pub fn remarks(constant: &str, samples: &[Sample]) -> Vec<String> {
    let kind = |sample: &Sample| (discriminant(&sample.outcome), sample.remark().is_some());
    let stretches = samples.chunk_by(|one, next| kind(one) == kind(next));
    stretches.filter_map(|stretch| remark_on_stretch(constant, stretch)).collect()
}

fn remark_on_stretch(constant: &str, stretch: &[Sample]) -> Option<String> {
    let first = stretch.first()?;
    let remark = first.remark()?;
    let from = literal(first.value);
    let to = literal(stretch.last()?.value);
    Some(if from == to {
        format!("At {constant} = {from}, {remark}.")
    } else if matches!(first.outcome, SweepOutcome::Error(_)) {
        format!("No result for {constant} from {from} to {to}. At {from}, {remark}.")
    } else {
        format!("For {constant} from {from} to {to}, {remark}.")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_in_a_sweep_are_explained() {
        let samples = [
            Sample { value: 0.5, outcome: SweepOutcome::Finite { value: 1.0, states: 2, naive: None } },
            Sample { value: 1.0, outcome: SweepOutcome::Infinite },
            Sample { value: 2.0, outcome: SweepOutcome::Error("a weight is 2".into()) },
            Sample { value: 3.0, outcome: SweepOutcome::Error("a weight is 3".into()) },
        ];
        let expected =
            ["At p = 1, the expected time is infinite.", "No result for p from 2 to 3. At 2, a weight is 2."];
        assert_eq!(remarks("p", &samples), expected);
    }
}
