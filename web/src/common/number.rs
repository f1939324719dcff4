//! Writes numbers for people and for models, and reads the numbers that people type.

use std::ops::{Range, RangeInclusive};

use loopfold_model::value::Value;

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// The powers of ten at which [`decimal`] writes a number out in full.
const PLAIN_EXPONENTS: Range<i32> = -5..15;
/// The magnitudes at which [`literal`] writes a number out in full.
const PLAIN_MAGNITUDES: Range<f64> = 1e-4..1e16;

const NOT_A_NUMBER: &str = "Write a number, such as 12, 0.25, 1/3 or 1e-9.";
const HAS_COMMA: &str = "Write a decimal point and no commas, as in 1000.5.";

/// A count with its thousands apart: `27,618`.
pub fn count(count: usize) -> String {
    grouped(&count.to_string())
}

/// The same for a number in decimal, however long. Anything but a whole number stays as it is.
pub fn grouped(digits: &str) -> String {
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return digits.to_owned();
    }
    let mut grouped = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// A count with its noun, whose plural is regular: `1 state`, `27,618 states`.
pub fn counted(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", count(number))
}

/// A value rounded to so many significant digits, without trailing zeros: `999.999`, `1.5 × 10⁻⁹`.
///
/// One that is written out keeps all digits before the point, since zeros in their place would be taken for true.
pub fn decimal(value: f64, digits: usize) -> String {
    match mantissa_and_power(value, digits) {
        Some((_, power)) if PLAIN_EXPONENTS.contains(&power) => {
            let before_point = usize::try_from(power + 1).unwrap_or(0);
            rounded(value, digits.max(before_point)).to_string()
        }
        _ => scientific(value, digits),
    }
}

/// The same with a power of ten, whatever its size.
pub fn scientific(value: f64, digits: usize) -> String {
    let Some((mantissa, power)) = mantissa_and_power(value, digits) else { return value.to_string() };
    let exponent: String = power.to_string().chars().map(superscript).collect();
    format!("{mantissa} × 10{exponent}")
}

/// Infinity and NaN have neither.
fn mantissa_and_power(value: f64, digits: usize) -> Option<(f64, i32)> {
    let text = format!("{value:.*e}", digits - 1);
    let (mantissa, power) = text.split_once('e')?;
    Some((mantissa.parse().ok()?, power.parse().ok()?))
}

/// A value with the fewest of these numbers of digits that tell it from `other`, or with the fewest if none do.
pub fn decimal_distinct_from(value: f64, other: f64, digits: RangeInclusive<usize>) -> String {
    let differs = |&digits: &usize| decimal(value, digits) != decimal(other, digits);
    decimal(value, digits.clone().find(differs).unwrap_or(*digits.start()))
}

fn superscript(digit_or_minus: char) -> char {
    digit_or_minus.to_digit(10).map_or('⁻', |digit| SUPERSCRIPT_DIGITS[digit as usize])
}

/// The double that prints as `value` does to so many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// A value as it is written in a model: `0.25`, `1e-9`.
pub fn literal(value: f64) -> String {
    if value == 0.0 || PLAIN_MAGNITUDES.contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// A long whole number with its trailing zeros as an exponent, so that it fits a field: `25e10`. Other text stays.
pub fn without_long_zeros(text: &str) -> String {
    const MOST_DIGITS: usize = 9;
    let leading = text.trim_end_matches('0');
    let zeros = text.len() - leading.len();
    let is_whole = !leading.is_empty() && leading.bytes().all(|byte| byte.is_ascii_digit());
    if is_whole && text.len() > MOST_DIGITS && zeros > 3 { format!("{leading}e{zeros}") } else { text.to_owned() }
}

/// A decimal or a fraction that was typed into a field.
#[derive(Debug, PartialEq)]
pub struct TypedNumber {
    /// The number as it is written in a model, which keeps it exact.
    pub text: String,
    /// The nearest double.
    pub value: f64,
}

impl TypedNumber {
    /// Reads a field's text, or says how a number is written.
    pub fn parse(typed: &str) -> Result<Self, &'static str> {
        if typed.contains(',') {
            return Err(HAS_COMMA);
        }
        let number = match typed.split_once('/') {
            Some((numerator, denominator)) => {
                let numerator = Self::parse_decimal(numerator)?;
                let denominator = Self::parse_decimal(denominator)?;
                let text = format!("{}/{}", numerator.text, denominator.text);
                Self { text, value: numerator.value / denominator.value }
            }
            None => Self::parse_decimal(typed)?,
        };
        if number.value.is_finite() { Ok(number) } else { Err(NOT_A_NUMBER) }
    }

    fn parse_decimal(typed: &str) -> Result<Self, &'static str> {
        let text = typed.trim().replace('−', "-");
        // Rust reads more than a model may hold, such as `inf`.
        Value::parse_decimal(&text).map_err(|_| NOT_A_NUMBER)?;
        let value = text.parse().map_err(|_| NOT_A_NUMBER)?;
        Ok(Self { text: text.trim_start_matches('+').into(), value })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_number_loses_no_digit() {
        assert_eq!(decimal(1_099_209_227.9, 7), "1099209228");
        let fields = ["1000000000000", "250000000000", "1000000", "1234567890", "0.5000000000"].map(without_long_zeros);
        assert_eq!(fields, ["1e12", "25e10", "1000000", "1234567890", "0.5000000000"]);
    }

    #[test]
    fn counts_are_grouped() {
        assert_eq!([0, 999, 1000, 1_234_567].map(count), ["0", "999", "1,000", "1,234,567"]);
    }

    #[test]
    fn decimals_are_rounded_and_short() {
        let shown = [0.0, 1000.0, 1000.0 / 999.0, 999.9999, 1.5e-9, 1e30].map(|value| decimal(value, 6));
        assert_eq!(shown, ["0", "1000", "1.001", "1000", "1.5 × 10⁻⁹", "1 × 10³⁰"]);
    }

    #[test]
    fn a_field_takes_numbers_and_nothing_else() {
        assert_eq!(TypedNumber::parse(" 1 / 4 "), Ok(TypedNumber { text: "1/4".into(), value: 0.25 }));
        assert_eq!(TypedNumber::parse("−1e-3"), Ok(TypedNumber { text: "-1e-3".into(), value: -0.001 }));
        assert!(TypedNumber::parse("0,5").unwrap_err().contains("decimal point"));
        for typed in ["", "p", "1/0", "1 2", "inf", "1e999", "1 location A"] {
            assert!(TypedNumber::parse(typed).is_err(), "{typed}");
        }
    }
}
