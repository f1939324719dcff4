//! The finite geometric series 1 + σ + … + σⁿ⁻¹, in about log n operations.
//!
//! The closed form (1 - σⁿ) / (1 - σ) cancels digits when σ is near 1, and has no value at 1. Joining two series end to
//! end needs only sums and products.

use super::amount::Amount;
use super::budget::Budget;
use super::scalar::Scalar;

/// The first n terms of a geometric series.
#[derive(Clone)]
pub struct Series {
    /// Their sum.
    pub sum: Amount,
    /// σⁿ, the next term.
    pub power: Amount,
}

impl Series {
    /// The series of no terms.
    pub const EMPTY: Self = Self { sum: Amount::ZERO, power: Amount::ONE };

    /// The series of `count` terms. It is exact if σ is and the budget allows.
    pub fn of(sigma: &Amount, count: u64, budget: &mut Budget) -> Self {
        // Each term adds the length of σ to the fractions, unless σ is 0 or 1.
        let forecast = sigma.exact_bits().saturating_sub(1) as u128 * u128::from(count);
        let sigma = if budget.rules_out(forecast) { sigma.rounded(budget.precision()) } else { sigma.clone() };
        let mut series = Self::EMPTY;
        for (bit, doubled) in Self::doublings(&sigma, count, budget).iter().enumerate() {
            if count >> bit & 1 == 1 {
                series = series.then(doubled, budget);
            }
        }
        series
    }

    /// The series of 1, 2, 4, … terms, up to `most` terms.
    pub fn doublings(sigma: &Amount, most: u64, budget: &mut Budget) -> Vec<Self> {
        let mut all = vec![Self { sum: Amount::ONE, power: sigma.clone() }];
        for _ in 0..most.max(1).ilog2() {
            let last = &all[all.len() - 1];
            all.push(last.then(last, budget));
        }
        all
    }

    /// These terms, and then as many as `next` has.
    pub fn then(&self, next: &Self, budget: &mut Budget) -> Self {
        let sum = self.sum.plus(&self.power.times(&next.sum)).within(budget);
        Self { sum, power: self.power.times(&next.power).within(budget) }
    }
}
