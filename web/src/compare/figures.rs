//! The naive run, beside the solution that it belongs to.

use loopfold_core::unstable::trace::{NaiveRun, Trace};
use loopfold_core::{CycleKind, Finite, Report};
use yew::prelude::*;

use crate::number::{count, decimal};
use crate::state::{Answers, Shared, Solution, State};

/// Below this share of the value, a difference is the rounding of the naive sum's doubles.
const ROUNDING: f64 = 1e-13;

/// The answers to one question with one Δ. The worker's answers come one by one, and must never be mixed.
#[derive(Clone, Debug, PartialEq)]
pub struct Figures {
    pub exact: f64,
    pub states: usize,
    pub naive: Shared<NaiveRun>,
    pub prediction: Prediction,
}

/// The paper's theorem: collapsing saves (n − k) × length states for each cycle.
#[derive(Clone, Debug, PartialEq)]
pub enum Prediction {
    Cycles(Vec<Saving>),
    /// The theorem is about flat automata.
    Nested,
    /// The trace was too long to keep, or some n is past 2⁶⁴.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Saving {
    /// The laps after which the probability of going on is below Δ.
    pub n: u64,
    /// The laps up to the fixed-point.
    pub k: u64,
    pub length: u64,
}

impl Saving {
    pub fn states(self) -> u64 {
        self.n.saturating_sub(self.k).saturating_mul(self.length)
    }
}

impl Prediction {
    fn of(finite: &Finite, trace: Option<&Trace>) -> Self {
        if finite.cycles.iter().any(|cycle| cycle.kind == CycleKind::Nested) {
            return Self::Nested;
        }
        let collapses = trace.map_or(&[][..], |trace| &trace.collapses);
        let savings = collapses.iter().map(|collapse| {
            let k = (collapse.transient.len() + collapse.repeat) as u64;
            Some(Saving { n: collapse.cycle.iterations?, k, length: collapse.length as u64 })
        });
        let savings = savings.collect::<Option<Vec<_>>>().filter(|savings| savings.len() == finite.cycles.len());
        savings.map_or(Self::Unknown, Self::Cycles)
    }
}

impl Figures {
    /// `None` until every answer to the current question is in.
    pub fn of(answers: &Answers) -> Option<Self> {
        let finite = finite(answers.latest.as_ref().filter(|_| are_all_in(answers))?)?;
        let prediction = Prediction::of(finite, answers.trace.as_deref());
        Some(Self { exact: finite.value, states: finite.states, naive: answers.naive.clone()?, prediction })
    }

    /// How far `sum` falls short of the exact value.
    pub fn shortfall(&self, sum: f64) -> f64 {
        Some(self.exact - sum).filter(|gap| gap.abs() > self.exact * ROUNDING).unwrap_or(0.0)
    }

    /// The naive value, with enough digits to show that it is not the exact one.
    pub fn naive_text(&self) -> String {
        let value = self.naive.summary.value;
        let differs = |digits: &usize| decimal(value, *digits) != decimal(self.exact, *digits);
        let digits = (7..=14).find(differs).filter(|_| self.shortfall(value) != 0.0);
        decimal(value, digits.unwrap_or(7))
    }

    /// The states that collapsing saved.
    pub fn saved(&self) -> usize {
        self.naive.summary.states.saturating_sub(self.states)
    }
}

pub fn finite(solution: &Solution) -> Option<&Finite> {
    if let Report::Finite(finite) = &solution.report { Some(finite) } else { None }
}

pub fn are_all_in(answers: &Answers) -> bool {
    answers.is_solved && answers.is_traced && answers.is_unrolled
}

/// The last figures of this model, which stay while newer ones are worked out.
#[hook]
pub fn use_figures(state: &State) -> Option<Figures> {
    let kept = use_mut_ref(|| (0, None));
    let mut kept = kept.borrow_mut();
    if kept.0 != state.document.serial || are_all_in(&state.answers) {
        *kept = (state.document.serial, Figures::of(&state.answers));
    }
    kept.1.clone()
}

/// A count that may be past what the page's `usize` holds.
pub fn large_count(number: u64) -> String {
    usize::try_from(number).map_or_else(|_| decimal(number as f64, 4), count)
}

/// A measured time. A browser's clock ticks in tenths of a millisecond at best.
pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.0001 => "< 0.1 ms".into(),
        ..0.9995 => format!("{} ms", decimal((seconds * 1e4).round() / 10.0, if seconds < 0.1 { 2 } else { 3 })),
        _ => format!("{} s", decimal(seconds, 3)),
    }
}

#[cfg(test)]
mod tests {
    use loopfold_core::unstable::Analysis;

    use super::*;
    use crate::gallery::example;

    fn figures(name: &str, delta: f64) -> Figures {
        let analysis = Analysis::new(example(name).source, &Default::default(), &mut ());
        let answers = Answers {
            latest: Some(Shared::new(Solution { report: analysis.report().clone(), seconds: 0.0, survey: None })),
            trace: analysis.trace(delta).map(Shared::new),
            naive: analysis.naive(delta, 100_000, &mut ()).map(Shared::new),
            is_solved: true,
            is_traced: true,
            is_unrolled: true,
            ..Answers::default()
        };
        assert_eq!(Figures::of(&Answers { is_unrolled: false, ..answers.clone() }), None);
        Figures::of(&answers).unwrap()
    }

    #[test]
    fn the_prediction_is_the_papers() {
        // ln 1e-6 / ln 0.999 = 13808.6, and ln 1e-6 / ln 0.9 = 131.1.
        let cycle = |n, k, length| Prediction::Cycles(vec![Saving { n, k, length }]);
        assert_eq!(figures("retry", 1e-6).prediction, cycle(13808, 1, 1));
        assert_eq!(figures("periodic", 1e-6).prediction, cycle(131, 2, 3));
        assert_eq!(figures("nested", 1e-2).prediction, Prediction::Nested);
        assert_eq!(figures("branching", 1e-6).prediction, Prediction::Cycles(Vec::new()));
    }

    #[test]
    fn the_naive_value_never_reads_as_the_exact_one_unless_it_is() {
        // It falls short by a little under 1000 Δ.
        assert_eq!(figures("retry", 1e-6).naive_text(), "999.999");
        assert_eq!(figures("retry", 1e-10).naive_text(), "999.9999999");
        assert_eq!(figures("branching", 1e-6).naive_text(), "15");
    }

    #[test]
    fn durations_have_a_unit() {
        assert_eq!(
            [0.0, 0.00031, 0.0423, 0.25, 12.34].map(duration),
            ["< 0.1 ms", "0.3 ms", "42 ms", "250 ms", "12.3 s"]
        );
    }
}
