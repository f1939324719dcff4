//! Δ, and the number of laps after which a probability falls below it.

use crate::solve::{Amount, Budget, Scalar};
use crate::{Code, Diagnostic};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::limits;
use loopfold_model::value::{Rational, Value, bits};

#[derive(Clone, PartialEq)]
pub struct Delta {
    pub float: f64,
    /// The decimal that the float prints as, so that `1e-6` ties with 0.001².
    pub exact: Amount,
}

impl Delta {
    pub fn new(float: f64) -> Fallible<Self> {
        if !(float > 0.0 && float <= 1.0) {
            let message = format!("Δ is {float}, and must be a probability above 0");
            return Err(Diagnostic::new(Code::OutOfRange, message).with_help("the usual Δ is 1e-6").into());
        }
        Ok(Self { float, exact: Value::parse_decimal(&format!("{float:e}"))?.to_rational().into() })
    }

    /// The largest n with `entered`·σⁿ ≥ Δ, or 0 if there is none. `None` from 2⁶⁴ on.
    pub fn iterations(&self, entered: &Amount, sigma: &Amount) -> Option<u64> {
        if !entered.exceeds(&self.exact) {
            return Some(0);
        }
        let least = self.exact.over(entered);
        let estimate = least.ln() / sigma.ln();
        let [low, high] = [1.0 - 1e-12, 1.0 + 1e-12].map(|slack| (estimate.abs() * slack).floor());
        if low.is_nan() || low >= u64::MAX as f64 {
            return None;
        }
        if low == high {
            return Some(low as u64);
        }
        let laps = by_squaring(sigma, &least, high)?;
        Some(sigma.exact().zip(least.exact()).and_then(|(sigma, least)| settle_tie(sigma, least, laps)).unwrap_or(laps))
    }
}

/// Finds the exponent bit by bit, in long floats.
fn by_squaring(sigma: &Amount, least: &Amount, at_most: f64) -> Option<u64> {
    let (first, least) = (sigma.rounded(Budget::PRECISION), least.rounded(Budget::PRECISION));
    let places = at_most.max(1.0).log2() as usize + 1;
    let squares: Vec<_> = std::iter::successors(Some(first), |power| Some(power.times(power))).take(places).collect();
    let (mut laps, mut product) = (0u128, Amount::ONE);
    for (place, square) in squares.iter().enumerate().rev() {
        let further = product.times(square);
        if !least.exceeds(&further) {
            (laps, product) = (laps | 1 << place, further);
        }
    }
    laps.try_into().ok()
}

/// The floats count a near miss as a tie. Where the power is short enough to be a tie, it is computed.
fn settle_tie(sigma: &Rational, least: &Rational, laps: u64) -> Option<u64> {
    let exponent = usize::try_from(laps).ok().filter(|laps| laps.saturating_mul(bits(sigma)) <= 2 * limits::BITS)?;
    let power = Rational::from_parts(sigma.numerator().pow(exponent), sigma.denominator().pow(exponent));
    Some(laps - u64::from(power < *least))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn iterations(entered: &str, sigma: &str, delta: f64) -> Option<u64> {
        let number = |text| Value::parse_decimal(text).unwrap().to_rational().into();
        Delta::new(delta).unwrap().iterations(&number(entered), &number(sigma))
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
