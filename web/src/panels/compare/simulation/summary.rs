//! Takes the termination times of a simulation, and gives their histogram and a confidence interval for their mean.

use loopfold_worker::trace::Simulation;

use crate::common::number::rounded;
use crate::panels::compare::plot::{extent, round_step};

/// The quantile of the normal distribution for a two-sided 99% interval.
const NORMAL_QUANTILE: f64 = 2.575_829_303_548_901;
const MOST_BARS: f64 = 50.0;

/// What a simulation comes to.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// How many runs reached the target.
    pub ended: usize,
    /// How many runs the budget cut short.
    pub cut: usize,
    /// The mean of the runs that ended, if there are at least two.
    pub estimate: Option<Estimate>,
    /// The stretch of time that each bar covers.
    pub bar_width: f64,
    /// The time at which each bar starts, and its runs.
    pub bars: Vec<(f64, usize)>,
}

/// A mean, with its 99% confidence interval by the normal approximation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub mean: f64,
    /// Half the interval's width.
    pub margin: f64,
}

impl Estimate {
    fn of(times: &[f64]) -> Option<Self> {
        let runs = times.len() as f64;
        // Measured from the first, equal times have exactly no variance.
        let first = *times.first()?;
        let mean = first + times.iter().map(|time| time - first).sum::<f64>() / runs;
        let variance = times.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / (runs - 1.0);
        let margin = NORMAL_QUANTILE * (variance / runs).sqrt();
        margin.is_finite().then_some(Self { mean, margin })
    }

    /// The interval's ends. No time is negative, so neither is the low one.
    pub fn interval(self) -> (f64, f64) {
        ((self.mean - self.margin).max(0.0), self.mean + self.margin)
    }

    /// Whether the interval holds a value, but for the rounding of doubles.
    pub fn holds(self, value: f64) -> bool {
        (self.mean - value).abs() <= self.margin + value * 1e-12
    }
}

impl Summary {
    /// Sums up the runs.
    pub fn of(Simulation { times, cut }: &Simulation) -> Self {
        let bar_width = bar_width(times);
        Self { ended: times.len(), cut: *cut, estimate: Estimate::of(times), bar_width, bars: bars(times, bar_width) }
    }
}

fn bar_width(times: &[f64]) -> f64 {
    let (_, longest) = extent(times.iter().copied());
    let width = if longest > 0.0 { round_step(longest / MOST_BARS) } else { 1.0 };
    // Between whole times, narrower bars would only be empty.
    if times.iter().all(|time| time.fract() == 0.0) { width.max(1.0) } else { width }
}

fn bars(times: &[f64], width: f64) -> Vec<(f64, usize)> {
    let mut counts = Vec::new();
    for time in times.iter().filter(|time| time.is_finite()) {
        // A time on a border belongs to the bar that starts there, even if the division comes out a hair short.
        let bar = (time / width + 1e-9) as usize;
        if counts.len() <= bar {
            counts.resize(bar + 1, 0);
        }
        counts[bar] += 1;
    }
    counts.into_iter().enumerate().map(|(bar, runs)| (rounded(bar as f64 * width, 12), runs)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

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
        assert_eq!(summary(&[]).estimate, None);
        assert_eq!(summary(&[3.0]).estimate, None);
    }
}
