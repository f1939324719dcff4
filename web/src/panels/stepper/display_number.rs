//! Writes a trace's numbers short enough to read from afar. One that is rounded always says so.

use std::fmt;

use loopfold_model::value::{Rational, exact_text};
use loopfold_worker::trace::Number;

use crate::common::number::{decimal, decimal_distinct_from};

/// A longer exact form is rounded.
const MOST_CHARACTERS: usize = 14;
/// The significant digits of a rounded number, and the most that it may take to differ from another.
const DIGITS: usize = 7;
const MOST_DIGITS: usize = 16;
/// The digits that every double holds.
const DOUBLE_DIGITS: usize = 15;

/// A number as it is shown. It displays with `≈` in front unless it is exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DisplayNumber {
    /// Such as `0.999`, `1000/999` or `1.5 × 10⁻⁹`.
    pub text: String,
    pub is_exact: bool,
}

impl DisplayNumber {
    /// A number of the trace: as a short decimal, else as a short fraction, else rounded.
    pub fn of(number: &Number) -> Self {
        match short_exact_text(number) {
            Some(text) => Self { text, is_exact: true },
            None => Self::rounded(number.value),
        }
    }

    /// A double. A probability just below 1 never reads as 1.
    pub fn rounded(value: f64) -> Self {
        Self::distinct_from(value, 1.0)
    }

    /// A double that counts as exact if its few digits say all that it holds.
    pub fn of_double(value: f64) -> Self {
        let text = Self::rounded(value).text;
        Self { is_exact: text == decimal(value, DOUBLE_DIGITS), text }
    }

    /// The decimals of a number that is shown as a fraction, such as `≈ 0.6666667`.
    pub fn decimals_of_fraction(number: &Number) -> Option<Self> {
        Self::of(number).text.contains('/').then(|| Self::rounded(number.value))
    }

    /// A double, with enough digits to tell it from `other`.
    pub fn distinct_from(value: f64, other: f64) -> Self {
        Self { text: decimal_distinct_from(value, other, DIGITS..=MOST_DIGITS), is_exact: false }
    }

    /// The sign that goes before a result that was reached from these numbers.
    pub fn relation<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> &'static str {
        if numbers.into_iter().all(|number| number.is_exact) { "=" } else { "≈" }
    }
}

fn short_exact_text(number: &Number) -> Option<String> {
    // No longer fraction comes to a short decimal, and a result may have thousands of digits.
    let fraction = number.exact.as_ref().filter(|exact| exact.len() <= 2 * MOST_CHARACTERS)?;
    let exact: Rational = fraction.parse().ok()?;
    [exact_text(&exact), exact.to_string()].into_iter().find(|text| text.len() <= MOST_CHARACTERS)
}

impl fmt::Display for DisplayNumber {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.is_exact { "" } else { "≈\u{a0}" };
        write!(formatter, "{sign}{}", self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(value: f64, exact: Option<&str>) -> String {
        DisplayNumber::of(&Number { value, exact: exact.map(String::from) }).to_string().replace('\u{a0}', " ")
    }

    #[test]
    fn short_numbers_are_exact_and_long_ones_say_that_they_are_rounded() {
        assert_eq!(shown(0.999, Some("999/1000")), "0.999");
        assert_eq!(shown(1000.0 / 999.0, Some("1000/999")), "1000/999");
        assert_eq!(shown(0.5f64.powi(20), Some("1/1048576")), "1/1048576");
        assert_eq!(shown(1e9 / 123_456_789.0, Some("1000000000/123456789")), "≈ 8.1");
        assert_eq!(shown(2.0 / 3.0, None), "≈ 0.6666667");
    }

    #[test]
    fn a_number_is_not_rounded_to_the_one_that_it_falls_short_of() {
        assert_eq!(shown(1.0 - 1e-13, Some("9999999999999/10000000000000")), "≈ 0.9999999999999");
        assert_eq!(DisplayNumber::distinct_from(999.999_999_9, 1000.0).text, "999.9999999");
    }
}
