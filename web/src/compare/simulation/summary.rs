//! What a simulation's termination times come to.

use loopfold_core::unstable::trace::Simulation;
use serde::{Deserialize, Serialize};

use crate::compare::plot::axis::{extent, round_step, rounded};

/// The normal quantile of a two-sided 99% interval.
const Z: f64 = 2.575_829_303_548_901;
const MOST_BARS: f64 = 50.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub ended: usize,
    pub cut: usize,
    /// `None` unless two runs ended.
    pub estimate: Option<Estimate>,
    pub bar_width: f64,
    /// Where each bar starts, and its runs.
    pub bars: Vec<(f64, usize)>,
}

/// The mean, with its 99% confidence interval by the normal approximation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub mean: f64,
    pub margin: f64,
}

impl Estimate {
    fn of(times: &[f64]) -> Option<Self> {
        // Measured from the first, equal times have exactly no variance.
        let (first, runs) = (*times.first()?, times.len() as f64);
        let mean = first + times.iter().map(|time| time - first).sum::<f64>() / runs;
        let variance = times.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / (runs - 1.0);
        Some(Self { mean, margin: Z * (variance / runs).sqrt() }).filter(|estimate| estimate.margin.is_finite())
    }

    /// No time is negative, so neither is the low end.
    pub fn interval(self) -> (f64, f64) {
        ((self.mean - self.margin).max(0.0), self.mean + self.margin)
    }

    pub fn holds(self, value: f64) -> bool {
        (self.mean - value).abs() <= self.margin + value * 1e-12
    }
}

impl Summary {
    pub fn of(Simulation { times, cut }: &Simulation) -> Self {
        let (_, longest) = extent(times.iter().copied());
        let bar_width = if longest > 0.0 { round_step(longest / MOST_BARS) } else { 1.0 };
        // Between whole times, narrower bars would only be empty.
        let bar_width = if times.iter().all(|time| time.fract() == 0.0) { bar_width.max(1.0) } else { bar_width };
        let mut counts = Vec::new();
        for time in times.iter().filter(|time| time.is_finite()) {
            let bar = (time / bar_width + 1e-9) as usize;
            counts.resize(counts.len().max(bar + 1), 0);
            counts[bar] += 1;
        }
        let bars =
            counts.into_iter().enumerate().map(|(bar, runs)| (rounded(bar as f64 * bar_width, 12), runs)).collect();
        Self { ended: times.len(), cut: *cut, estimate: Estimate::of(times), bar_width, bars }
    }
}

#[cfg(test)]
mod tests {
    use loopfold_core::Report;
    use loopfold_core::unstable::Analysis;

    use super::super::{FIRST_SEED, MOST_EDGES, RUNS};
    use super::*;
    use crate::gallery::EXAMPLES;

    fn summary(times: &[f64]) -> Summary {
        Summary::of(&Simulation { times: times.into(), cut: 0 })
    }

    #[test]
    fn four_runs_are_summed_up() {
        // The mean is 2, the variance (1 + 1 + 0 + 4) / 3 = 2, and the standard error √(2/4).
        let summary = summary(&[1.0, 1.0, 2.0, 4.0]);
        assert_eq!(summary.bars, [(0.0, 0), (1.0, 2), (2.0, 1), (3.0, 0), (4.0, 1)]);
        let estimate = summary.estimate.unwrap();
        assert!(estimate.mean == 2.0 && (estimate.margin - 1.8214).abs() < 1e-4);
        assert!(estimate.holds(3.8) && !estimate.holds(3.9));
    }

    #[test]
    fn one_run_or_none_gives_no_interval() {
        assert_eq!((summary(&[]).estimate, summary(&[3.0]).estimate), (None, None));
    }

    /// The gallery's own test holds each exact value against its derivation.
    #[test]
    fn with_the_first_seed_the_interval_holds_the_value_of_every_finite_example() {
        let mut finite_examples = 0;
        for example in &EXAMPLES {
            let analysis = Analysis::new(example.source, &Default::default(), &mut ());
            let Report::Finite(finite) = analysis.report() else { continue };
            let summary = Summary::of(&analysis.simulate(FIRST_SEED, RUNS[1], MOST_EDGES).unwrap().unwrap());
            let estimate = summary.estimate.unwrap();
            assert_eq!((summary.ended, summary.cut), (RUNS[1], 0), "{}", example.name);
            assert!(estimate.holds(finite.value), "{}: {estimate:?}", example.name);
            assert!(estimate.margin < 0.2 * finite.value, "{} would hold anything: {estimate:?}", example.name);
            finite_examples += 1;
        }
        assert_eq!(finite_examples, 10);
    }
}
