//! The naive run beside the exact value that it belongs to, and the reduction that the paper predicts.
//!
//! The worker's answers come one by one. A [`Comparison`] is made only of answers to one question with one Δ.

use loopfold_core::{CycleKind, Finite};
use loopfold_worker::trace::{Collapse, NaiveRun, Trace, Unfolded};
use yew::prelude::*;

use crate::common::Shared;
use crate::common::number::{decimal, decimal_distinct_from, rounded};
use crate::state::{Answers, State};

/// Below this share of the value, a difference is the rounding of the naive sum's doubles.
const ROUNDING: f64 = 1e-13;
/// The significant digits of a value in the table, and the most that the naive one may take to differ.
pub const VALUE_DIGITS: usize = 7;
const MOST_VALUE_DIGITS: usize = 14;
/// From here on a value is too wide for the table, unless it has an exponent and fewer digits.
const LARGE_VALUE: f64 = 1e10;
const LARGE_VALUE_DIGITS: usize = 5;

/// A value as the table shows it: `999.999`, `7e12`.
pub fn value_text(value: f64) -> String {
    if value < LARGE_VALUE { decimal(value, VALUE_DIGITS) } else { format!("{:e}", rounded(value, LARGE_VALUE_DIGITS)) }
}

/// Both runs of one question.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    /// The accelerated run's result.
    pub exact_value: f64,
    pub naive: Shared<NaiveRun>,
    pub prediction: Prediction,
    /// A loop that the accelerated run unrolls too.
    pub unfolded: Option<Unfolded>,
}

/// What the paper predicts that collapsing saves.
#[derive(Clone, Debug, PartialEq)]
pub enum Prediction {
    /// No cycle is collapsed.
    NoCycle,
    /// The model's only cycle saves this.
    Cycle(Saving),
    /// The model has a bounded loop, of which the paper says nothing. This is the first one's most laps.
    Bounded(String),
    /// The model has several cycles. Unrolling walks a later one again after each exit of an earlier one, which the
    /// paper does not count. This also stands for a cycle with too many laps to tell.
    Several,
}

/// The numbers of the paper's (n − k) × length, for one cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Saving {
    /// The laps that are entered with a probability of Δ or more. They are laps 0 to n.
    pub laps_unrolled: u64,
    /// The laps up to the fixed-point: the transient and one period.
    pub laps_walked: u64,
    /// The states in one lap.
    pub length: usize,
}

impl Saving {
    fn of(collapse: &Collapse) -> Option<Self> {
        let laps_walked = (collapse.transient.len() + collapse.laps_per_period()) as u64;
        Some(Self { laps_unrolled: collapse.cycle.iterations?.checked_add(1)?, laps_walked, length: collapse.length })
    }

    /// The states in the laps that are not walked.
    pub fn states(self) -> u64 {
        self.laps_unrolled.saturating_sub(self.laps_walked).saturating_mul(self.length as u64)
    }
}

impl Prediction {
    fn of(finite: &Finite, trace: Option<&Trace>) -> Self {
        if let Some(laps) = finite.cycles.iter().find_map(|cycle| cycle.laps.clone()) {
            return Self::Bounded(laps);
        }
        match (&finite.cycles[..], trace.map(|trace| &trace.collapses[..])) {
            ([], _) => Self::NoCycle,
            ([cycle], Some([collapse])) if cycle.kind != CycleKind::Nested => {
                Saving::of(collapse).map_or(Self::Several, Self::Cycle)
            }
            _ => Self::Several,
        }
    }
}

impl Comparison {
    /// The comparison for the current question, once every answer is in and the result is a number.
    pub fn of(answers: &Answers) -> Option<Self> {
        if !answers.are_all_current() {
            return None;
        }
        let finite = answers.latest_finite()?;
        Some(Self {
            exact_value: finite.value,
            naive: answers.naive.clone()?,
            prediction: Prediction::of(finite, answers.recorded.trace.as_deref()),
            unfolded: answers.recorded.trace.as_ref().and_then(|trace| trace.unfolded.clone()),
        })
    }

    /// How far `sum` falls short of the exact value.
    pub fn shortfall(&self, sum: f64) -> f64 {
        let gap = self.exact_value - sum;
        if gap.abs() > self.exact_value * ROUNDING { gap } else { 0.0 }
    }

    /// The naive value, with enough digits to show that it is not the exact one.
    pub fn naive_text(&self) -> String {
        let value = self.naive.summary.value;
        if self.shortfall(value) == 0.0 || value >= LARGE_VALUE {
            return value_text(value);
        }
        decimal_distinct_from(value, self.exact_value, VALUE_DIGITS..=MOST_VALUE_DIGITS)
    }
}

/// The last comparison of the open model, which stays while a newer one is worked out.
#[hook]
pub fn use_comparison(state: &State) -> Option<Comparison> {
    let last = use_mut_ref(|| (0, None));
    let (serial, comparison) = &mut *last.borrow_mut();
    if *serial != state.document.serial || state.answers.are_all_current() {
        *serial = state.document.serial;
        *comparison = Comparison::of(&state.answers);
    }
    comparison.clone()
}

#[cfg(test)]
mod tests {
    use loopfold_worker::jobs::{RecordTrace, Solve, Unroll};
    use loopfold_worker::{Host, Job, Question, WorkerContext};

    use super::*;
    use crate::common::examples::{EXAMPLES, example};
    use crate::panels::compare::unfolded::why_unrolled;

    fn comparison(name: &str, delta: f64) -> Comparison {
        let mut question = Question { source: example(name).source.into(), ..Question::default() };
        question.options.max_states = 100_000;
        let context = &mut WorkerContext::new(question, Host::SILENT);
        let answers = Answers {
            latest: Some(Shared::new(Solve.run(context))),
            recorded: RecordTrace { delta }.run(context).into(),
            naive: Unroll { delta }.run(context).run.map(Shared::new),
            is_solved: true,
            is_traced: true,
            is_unrolled: true,
            ..Answers::default()
        };
        assert_eq!(Comparison::of(&Answers { is_unrolled: false, ..answers.clone() }), None);
        Comparison::of(&answers).unwrap()
    }

    #[test]
    fn the_prediction_is_the_papers() {
        // ln 1e-6 / ln 0.999 = 13808.6, and ln 1e-6 / ln 0.9 = 131.1.
        for (name, laps_unrolled, laps_walked, length) in [("retry", 13809, 1, 1), ("periodic", 132, 2, 3)] {
            let Comparison { prediction, naive, .. } = comparison(name, 1e-6);
            let saving = Saving { laps_unrolled, laps_walked, length };
            assert_eq!(prediction, Prediction::Cycle(saving));
            assert_eq!(naive.repeats_on_cycles as u64, saving.states(), "{name}");
        }
        assert_eq!(comparison("nested", 1e-2).prediction, Prediction::Several);
        assert_eq!(comparison("branching", 1e-6).prediction, Prediction::NoCycle);
        assert_eq!(comparison("tries", 1e-6).prediction, Prediction::Bounded("5".into()));
    }

    #[test]
    fn only_a_loop_that_is_unrolled_is_explained() {
        for example in &EXAMPLES {
            let is_finite = !["starvation", "timelock"].contains(&example.name);
            let why = is_finite.then(|| comparison(example.name, 1e-2).unfolded).flatten().map(|it| why_unrolled(&it));
            // CoAP's timeout is 3 × 2ⁿ.
            let expected = "The loop through `Send`, `Lost` is unrolled, because its laps differ: the time in `Lost` is 3, \
                then 6, then 12, then 24.";
            assert_eq!(why.as_deref(), (example.name == "coap").then_some(expected), "{}", example.name);
        }
    }

    #[test]
    fn the_naive_value_never_reads_as_the_exact_one_unless_it_is() {
        // It falls short by a little under 1000 Δ.
        assert_eq!(comparison("retry", 1e-6).naive_text(), "999.999");
        assert_eq!(comparison("retry", 1e-10).naive_text(), "999.9999999");
        assert_eq!(comparison("branching", 1e-6).naive_text(), "15");
    }
}
