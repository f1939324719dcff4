//! Writes a finite result for the large type. A value that is rounded always says so.

use loopfold_core::Finite;

use super::number::decimal;

/// The significant digits of a rounded value, and the bound on the decimal places of an exact one.
const DIGITS: usize = 10;
/// An exact decimal with more characters is rounded instead.
const LONGEST_DECIMAL: usize = 16;
/// A longer fraction is folded away.
const LONGEST_SHORT_FRACTION: usize = 24;

/// A result as it is shown.
#[derive(Debug, PartialEq)]
pub struct Headline {
    /// The value in decimals, which starts with `≈` if it is rounded.
    pub value: String,
    /// The exact value, if it is known and `value` is rounded.
    fraction: Option<String>,
}

impl Headline {
    /// The headline of a result.
    pub fn of(finite: &Finite) -> Self {
        Self::new(finite.value, finite.exact.as_deref())
    }

    /// The headline of a number, given as the nearest double and, if that is known, as a fraction.
    pub fn new(value: f64, exact: Option<&str>) -> Self {
        if let Some(value) = exact.and_then(terminating_decimal) {
            return Self { value, fraction: None };
        }
        // The report has the largest double for any value beyond it.
        let sign = if value == f64::MAX { '>' } else { '≈' };
        Self { value: format!("{sign} {}", decimal(value, DIGITS)), fraction: exact.map(String::from) }
    }

    /// The exact value, if it fits beside the rounded one.
    pub fn short_fraction(&self) -> Option<&str> {
        self.fraction.as_deref().filter(|fraction| fraction.len() <= LONGEST_SHORT_FRACTION)
    }

    /// The exact value, if it needs a place of its own.
    pub fn long_fraction(&self) -> Option<&str> {
        self.fraction.as_deref().filter(|fraction| fraction.len() > LONGEST_SHORT_FRACTION)
    }
}

/// The fraction as a decimal, if that is short and needs no rounding.
fn terminating_decimal(fraction: &str) -> Option<String> {
    let (numerator, denominator) = fraction.split_once('/').unwrap_or((fraction, "1"));
    let numerator: u64 = numerator.parse().ok()?;
    let denominator: u64 = denominator.parse().ok()?;
    let places = (0..DIGITS as u32).find(|&places| 10u64.pow(places).is_multiple_of(denominator))?;
    let whole = numerator / denominator;
    let decimals = numerator % denominator * (10u64.pow(places) / denominator);
    let text = match places as usize {
        0 => whole.to_string(),
        width => format!("{whole}.{decimals:0width$}"),
    };
    (text.len() <= LONGEST_DECIMAL).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_rounded_value_says_so() {
        let shown = |value, exact| {
            let headline = Headline::new(value, exact);
            (headline.value, headline.fraction.is_some())
        };
        assert_eq!(shown(1000.0, Some("1000")), ("1000".into(), false));
        assert_eq!(shown(2.025, Some("81/40")), ("2.025".into(), false));
        assert_eq!(shown(1000.0 / 999.0, Some("1000/999")), ("≈ 1.001001001".into(), true));
        assert_eq!(shown(1e18, Some("1000000000000000001")), ("≈ 1 × 10¹⁸".into(), true));
        assert_eq!(shown(3.0, None), ("≈ 3".into(), false));
    }
}
