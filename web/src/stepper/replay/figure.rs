//! A trace's numbers, short enough to read from afar and honest about rounding.

use std::fmt;

use loopfold_core::unstable::trace::Number;
use loopfold_model::value::{Rational, exact_text};

use crate::number::decimal;

const MOST_CHARACTERS: usize = 14;
const DIGITS: usize = 7;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
    /// Such as `0.999`, `1000/999` or `1.5 × 10⁻⁹`.
    pub text: String,
    pub is_exact: bool,
}

impl Figure {
    pub fn of(number: &Number) -> Self {
        // No longer fraction comes to a short decimal, and a result may have thousands of digits.
        let short = number.exact.as_ref().filter(|exact| exact.len() <= 2 * MOST_CHARACTERS);
        let exact = short.and_then(|exact| exact.parse::<Rational>().ok());
        let mut forms = exact.iter().flat_map(|exact| [exact_text(exact), exact.to_string()]);
        match forms.find(|text| text.len() <= MOST_CHARACTERS) {
            Some(text) => Self { text, is_exact: true },
            None => Self::rounded(number.value),
        }
    }

    /// A double. A probability just below 1 never reads as 1.
    pub fn rounded(value: f64) -> Self {
        Self::apart_from(value, 1.0)
    }

    /// A double that counts as exact if its few digits say all that it holds.
    pub fn of_double(value: f64) -> Self {
        let Self { text, .. } = Self::rounded(value);
        Self { is_exact: text == decimal(value, 15), text }
    }

    /// A fraction's value in decimals, such as `≈ 0.6666667`.
    pub fn gloss(number: &Number) -> Option<Self> {
        Self::of(number).text.contains('/').then(|| Self::rounded(number.value))
    }

    /// A double, with enough digits to tell it from `other`.
    pub fn apart_from(value: f64, other: f64) -> Self {
        let differs = |&digits: &usize| decimal(value, digits) != decimal(other, digits);
        let text = decimal(value, (DIGITS..=16).find(differs).unwrap_or(DIGITS));
        Self { text, is_exact: false }
    }

    /// The sign that goes before a result that was reached from these figures.
    pub fn relation<'a>(figures: impl IntoIterator<Item = &'a Self>) -> &'static str {
        if figures.into_iter().all(|figure| figure.is_exact) { "=" } else { "≈" }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", if self.is_exact { "" } else { "≈\u{a0}" }, self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(value: f64, exact: Option<&str>) -> String {
        Figure::of(&Number { value, exact: exact.map(String::from) }).to_string().replace('\u{a0}', " ")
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
        assert_eq!(Figure::apart_from(999.999_999_9, 1000.0).text, "999.9999999");
    }
}
