//! Step 2: find n, the last lap that is entered with a probability of Δ or more. The first lap is lap 0.
//!
//! The paper solves σⁿ = Δ / I. So n is the largest integer with I·σⁿ ≥ Δ, which is ⌊ln(Δ / I) / ln σ⌋. The paper prints
//! ln Δ / ln(σ·I) instead, which solves its equation only if I is 1.
//!
//! Doubles give n unless the quotient is nearly whole, as it is in the paper's own example, where σ² = Δ.

use loopfold_model::limits;
use loopfold_model::value::{Rational, bits};

use crate::accelerate::delta::Delta;
use crate::number::{Amount, Budget, Scalar};

/// The quotient of the two logarithms is trusted up to this relative error.
const TOLERANCE: f64 = 1e-12;

/// The largest n with `entered`·σⁿ ≥ Δ, or 0 if there is none. It is `None` from 2⁶⁴ on.
pub fn iterations(entered: &Amount, sigma: &Amount, delta: &Delta) -> Option<u64> {
    if !entered.exceeds(&delta.exact) {
        return Some(0);
    }
    let least_power = delta.exact.over(entered);
    let estimate = (least_power.ln() / sigma.ln()).abs();
    let low = (estimate * (1.0 - TOLERANCE)).floor();
    let high = (estimate * (1.0 + TOLERANCE)).floor();
    if low.is_nan() || low >= u64::MAX as f64 {
        return None;
    }
    if low == high {
        return Some(low as u64);
    }
    let n = largest_exponent(sigma, &least_power, high)?;
    Some(if falls_just_short(sigma, n, &least_power) { n - 1 } else { n })
}

/// The largest n with σⁿ ≥ `least_power`, where it is known not to be above `at_most`. It is found bit by bit, in long
/// floats, from the repeated squares of σ.
fn largest_exponent(sigma: &Amount, least_power: &Amount, at_most: f64) -> Option<u64> {
    let least_power = least_power.rounded(Budget::PRECISION);
    let bit_count = at_most.max(1.0).log2() as usize + 1;
    let squares = std::iter::successors(Some(sigma.rounded(Budget::PRECISION)), |power| Some(power.times(power)));
    let squares: Vec<_> = squares.take(bit_count).collect();
    let mut exponent = 0u128;
    let mut power = Amount::ONE;
    for (bit, square) in squares.iter().enumerate().rev() {
        let further = power.times(square);
        if !least_power.exceeds(&further) {
            exponent |= 1 << bit;
            power = further;
        }
    }
    exponent.try_into().ok()
}

/// Whether σⁿ < `least_power`, though floats took it for a tie. A power that is too long to be a tie is not computed.
fn falls_just_short(sigma: &Amount, n: u64, least_power: &Amount) -> bool {
    let (Some(sigma), Some(least_power), Ok(n)) = (sigma.exact(), least_power.exact(), usize::try_from(n)) else {
        return false;
    };
    if n.saturating_mul(bits(sigma)) > 2 * limits::BITS {
        return false;
    }
    Rational::from_parts(sigma.numerator().pow(n), sigma.denominator().pow(n)) < *least_power
}

#[cfg(test)]
mod tests {
    use loopfold_model::value::Value;

    use super::Delta;

    fn iterations(entered: &str, sigma: &str, delta: f64) -> Option<u64> {
        let number = |text| Value::parse_decimal(text).unwrap().to_rational().into();
        super::iterations(&number(entered), &number(sigma), &Delta::new(delta).unwrap())
    }

    #[test]
    fn the_papers_two_settings() {
        assert_eq!(iterations("1", "0.001", 1e-6), Some(2));
        assert_eq!(iterations("1", "0.999", 1e-6), Some(13808));
    }

    #[test]
    fn a_tie_counts_and_a_near_miss_does_not() {
        assert_eq!(iterations("0.1", "0.1", 1e-6), Some(5));
        assert_eq!(iterations("1", &format!("0.0{}", "9".repeat(200)), 1e-6), Some(5));
        assert_eq!(iterations("1e-6", "0.9", 1e-6), Some(0));
        assert_eq!(iterations("1e-7", "0.9", 1e-6), Some(0));
    }

    #[test]
    fn probabilities_beyond_a_double() {
        // 6·ln 10 = 13.81551055796427410410…, and -ln(1 - q) = q + q²/2 + … takes 6.9 laps off.
        assert_eq!(iterations("1", "0.999999999999999999", 1e-6), Some(13_815_510_557_964_274_097));
        assert_eq!(iterations("1", &format!("0.{}", "9".repeat(400)), 1e-6), None);
        assert_eq!(iterations("1", "1e-400", 1e-6), Some(0));
    }
}
