//! Reads a decimal exactly, so that `0.1` is one tenth and not the double next to it.

use dashu_int::UBig;

use super::rational::{Rational, too_long};
use super::representation::Value;
use crate::diagnostic::{Code, Diagnostic, Fallible};
use crate::limits;

impl Value {
    /// Reads digits with an optional point and exponent, such as `12`, `.5` or `1e-9`.
    pub fn parse_decimal(text: &str) -> Fallible<Self> {
        if let Ok(integer) = text.parse() {
            return Ok(Self::Integer(integer));
        }
        let malformed = || Box::new(Diagnostic::new(Code::Syntax, format!("`{text}` is not a number")));
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix('-').unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent)) {
            return Err(malformed());
        }

        // The number is its significant digits times a power of ten. Both are checked before either is computed.
        let significant = digits.trim_matches('0');
        if significant.is_empty() {
            return Ok(Self::Integer(0));
        }
        let trailing_zeros = digits.len() - digits.trim_end_matches('0').len();
        let written_exponent: i32 = exponent.parse().map_err(|_| too_long())?;
        let exponent = i64::from(written_exponent) + trailing_zeros as i64 - fraction.len() as i64;
        if significant.len() > limits::DIGITS || exponent.unsigned_abs() > limits::DIGITS as u64 {
            return Err(too_long());
        }

        let significand = Rational::from(significant.parse::<UBig>().map_err(|_| malformed())?);
        let power = Rational::from(UBig::from(10u8).pow(exponent.unsigned_abs() as usize));
        let magnitude = if exponent < 0 { significand / power } else { significand * power };
        Self::within_limit(if mantissa.starts_with('-') { -magnitude } else { magnitude })
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
