//! Fractions of any length, their exact text, and the errors for results that are no fractions or too long ones.

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::UBig;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits;

/// A fraction in lowest terms.
pub type Rational = dashu_ratio::RBig;

/// The number as a decimal if it has a short one, else as a fraction. Both are exact.
pub fn exact_text(number: &Rational) -> String {
    const MOST_PLACES: usize = 24;
    if number.denominator().is_one() {
        return number.to_string();
    }
    let unit = UBig::from(10u8).pow(MOST_PLACES);
    let has_short_decimal = (&unit % number.denominator()).is_zero();
    if !has_short_decimal {
        return number.to_string();
    }
    let scaled = number.numerator().unsigned_abs() * (unit / number.denominator());
    let digits = format!("{:0>width$}", scaled.to_string(), width = MOST_PLACES + 1);
    let (whole, fraction) = digits.split_at(digits.len() - MOST_PLACES);
    let sign = if number.sign() == Sign::Negative { "-" } else { "" };
    format!("{sign}{whole}.{}", fraction.trim_end_matches('0'))
}

/// The length of the numerator or the denominator, whichever is longer.
pub fn bits(number: &Rational) -> usize {
    number.numerator().bit_len().max(number.denominator().bit_len())
}

/// The error for a number past the limit on digits.
pub fn too_long() -> Box<Diagnostic> {
    Diagnostic::new(Code::Limit, format!("a number here has more than {} digits, which is the limit", limits::DIGITS))
        .into()
}

/// The error for a call whose value is no fraction.
///
/// Only an irrational value is `Unsupported` in an evaluation, which is how a rounding around it knows to enclose it.
pub fn irrational(call: String) -> Box<Diagnostic> {
    Diagnostic::new(Code::Unsupported, format!("`{call}` has no exact value that Loopfold can compute"))
        .with_help("write the decimal or the fraction that you mean, or round it with `floor` or `ceil`")
        .into()
}
