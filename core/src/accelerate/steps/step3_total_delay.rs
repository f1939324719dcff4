//! Step 3: compute the total expected delay of the cycle from its formula.
//!
//! The paper sums laps 0 to n, and so falls short by the tail of the series. Loopfold takes the limit, which is exact.
//! The paper's sum is computed beside it, in doubles, to show the difference.

use super::step1_formula::{DelayFormula, FormulaLap};
use crate::accelerate::chain::Chain;
use crate::accelerate::delta::Delta;
use crate::accelerate::laps::Laps;
use crate::number::{Amount, Scalar};

/// The value of a delay formula.
pub struct TotalDelay {
    /// The sum over all laps.
    pub limit: Amount,
    /// The sum over laps 0 to n.
    pub sum_to_n: f64,
}

/// Evaluates the formula. `iterations` is n, from step 2.
pub fn total_delay(
    chain: &Chain,
    formula: &DelayFormula,
    laps: &Laps,
    iterations: Option<u64>,
    delta: &Delta,
) -> TotalDelay {
    let DelayFormula { lead_in, reached, period_time, escape, .. } = formula;
    let limit = lead_in.plus(&reached.times(period_time).over(escape));

    let series = Series { formula, limit: limit.to_f64(), ln_sigma: laps.sigma.ln() };
    let sum_to_n = match iterations {
        Some(n) if n < formula.transient.len() as u64 => sum_within_transient(chain, formula, laps, n as usize),
        Some(n) => series.sum_to(n),
        // n is too large to hold, but σⁿ is Δ / I all the same.
        None => lead_in.to_f64() + series.repeating_part() * (1.0 - delta.float / laps.entered.to_f64()),
    };
    TotalDelay { limit, sum_to_n }
}

/// The sum over laps 0 to n, where lap n is one of the transient's. The laps of all its paths are counted back from the head.
fn sum_within_transient(chain: &Chain, formula: &DelayFormula, laps: &Laps, n: usize) -> f64 {
    let later_laps = formula.transient.len() - 1 - n;
    if later_laps == 0 {
        return formula.lead_in.to_f64();
    }
    let up_to_lap_n = laps.transient_nodes.iter().filter(|own| own.distance > later_laps * laps.length);
    up_to_lap_n.map(|own| own.expected_time(chain).to_f64()).sum()
}

/// The formula as a series in doubles. Powers of σ go through its logarithm, which stays accurate when σ is near 1.
struct Series<'a> {
    formula: &'a DelayFormula,
    limit: f64,
    ln_sigma: f64,
}

impl Series<'_> {
    /// The sum over laps 0 to n, counted from the first lap of the transient, where lap n comes after that.
    fn sum_to(&self, n: u64) -> f64 {
        let DelayFormula { lead_in, reached, transient, laps, .. } = self.formula;
        let last = n - transient.len() as u64;
        // After the transient come whole periods, and then the period that lap n is in.
        let last_in_period = last % laps.len() as u64;
        let in_whole_periods = (last - last_in_period) as f64;
        let share_of_whole_periods = -(self.ln_sigma * in_whole_periods).exp_m1();
        let reaching_last_period = reached.to_f64() * self.sigma_to_the(in_whole_periods);
        let sum = lead_in.to_f64()
            + self.repeating_part() * share_of_whole_periods
            + reaching_last_period * self.expected_time(&laps[..=last_in_period as usize]);
        sum.min(self.limit)
    }

    /// The sum over all laps from the head.
    fn repeating_part(&self) -> f64 {
        self.limit - self.formula.lead_in.to_f64()
    }

    /// The expected time of consecutive laps, for a run that starts the first.
    fn expected_time(&self, laps: &[FormulaLap]) -> f64 {
        let mut sum = 0.0;
        for (before, lap) in laps.iter().enumerate() {
            let lap_time: f64 = lap.terms.iter().map(|term| term.weight.to_f64() * term.delay.to_f64()).sum();
            sum += self.sigma_to_the(before as f64) * lap_time;
        }
        sum
    }

    fn sigma_to_the(&self, exponent: f64) -> f64 {
        (self.ln_sigma * exponent).exp()
    }
}
