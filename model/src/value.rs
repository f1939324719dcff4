//! Exact numbers and truth values, and the operations on them.

use std::cmp::Ordering;
use std::fmt;

use dashu_base::{Abs, BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::diagnostic::Fallible;
use super::expr::{Function, Operator};
use super::limits;
use super::powers::{logarithm, power};
use crate::{Code, Diagnostic};

pub type Rational = dashu_ratio::RBig;

/// What an expression free of clocks comes to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Bool(bool),
    Integer(i64),
    /// Any number that `Integer` cannot hold, so that equal numbers have equal forms.
    Fraction(Box<Rational>),
}

impl From<Rational> for Value {
    fn from(number: Rational) -> Self {
        match i64::try_from(number.numerator()) {
            Ok(integer) if number.denominator().is_one() => Self::Integer(integer),
            _ => Self::Fraction(Box::new(number)),
        }
    }
}

impl Value {
    /// Reads digits with an optional point and exponent, such as `12`, `.5` or `1e-9`, exactly.
    pub fn parse_decimal(text: &str) -> Fallible<Self> {
        if let Ok(integer) = text.parse() {
            return Ok(Self::Integer(integer));
        }
        let malformed = || Box::new(Diagnostic::new(Code::Syntax, format!("`{text}` is not a number")));
        let is_digits = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix('-').unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent)) {
            return Err(malformed());
        }
        let significant = digits.trim_matches('0');
        if significant.is_empty() {
            return Ok(Self::Integer(0));
        }
        let zeros = digits.len() - digits.trim_end_matches('0').len();
        let exponent =
            i64::from(exponent.parse::<i32>().map_err(|_| too_long())?) + zeros as i64 - fraction.len() as i64;
        if significant.len() > limits::DIGITS || exponent.unsigned_abs() > limits::DIGITS as u64 {
            return Err(too_long());
        }
        let significand = Rational::from(significant.parse::<UBig>().map_err(|_| malformed())?);
        let power = Rational::from(UBig::from(10u8).pow(exponent.unsigned_abs() as usize));
        let size = if exponent < 0 { significand / power } else { significand * power };
        within_limit(if mantissa.starts_with('-') { -size } else { size })
    }

    /// The number; a truth value counts as 0 or 1.
    pub fn to_rational(&self) -> Rational {
        match self {
            Self::Bool(truth) => u8::from(*truth).into(),
            Self::Integer(integer) => (*integer).into(),
            Self::Fraction(fraction) => (**fraction).clone(),
        }
    }

    /// The truth value; a number counts as true unless it is 0.
    pub fn is_true(&self) -> bool {
        !matches!(self, Self::Bool(false) | Self::Integer(0))
    }

    /// The value as a variable holds it, if it can.
    pub fn to_integer(&self) -> Option<i64> {
        match self {
            Self::Bool(truth) => Some(i64::from(*truth)),
            Self::Integer(integer) => Some(*integer),
            Self::Fraction(_) => None,
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self.to_integer(), other.to_integer()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => self.to_rational().cmp(&other.to_rational()),
        }
    }

    pub fn apply(&self, operator: Operator, right: &Self) -> Fallible<Self> {
        if let (&Self::Integer(left), &Self::Integer(right)) = (self, right) {
            let small = match operator {
                Operator::Add => left.checked_add(right),
                Operator::Subtract => left.checked_sub(right),
                Operator::Multiply => left.checked_mul(right),
                Operator::Modulo if right > 0 => Some(left.rem_euclid(right)),
                _ => None,
            };
            if let Some(small) = small {
                return Ok(Self::Integer(small));
            }
        }
        let (left, right) = (self.to_rational(), right.to_rational());
        within_limit(match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::ShiftLeft | Operator::ShiftRight => return shifted(&left.into(), operator, &right.into()),
            _ if right.is_zero() => return Err(Diagnostic::new(Code::OutOfRange, "division by zero").into()),
            Operator::Divide => left / right,
            Operator::Quotient => (left / right).trunc().into(),
            Operator::Modulo => &left - Rational::from((&left / &right).floor()) * right,
            Operator::Remainder => &left - Rational::from((&left / &right).trunc()) * right,
        })
    }

    pub fn call(function: Function, arguments: &[Self]) -> Fallible<Self> {
        if let (Function::Mod, &[Self::Integer(x), Self::Integer(divisor @ 1..)]) = (function, arguments) {
            return Ok(Self::Integer(x.rem_euclid(divisor)));
        }
        let extreme = match function {
            Function::Min => arguments.iter().min_by(|a, b| a.compare(b)),
            Function::Max => arguments.iter().max_by(|a, b| a.compare(b)),
            _ => None,
        };
        if let Some(extreme) = extreme {
            return Ok(extreme.clone());
        }
        let numbers: Vec<_> = arguments.iter().map(Self::to_rational).collect();
        within_limit(match (function, numbers.as_slice()) {
            (Function::Floor, [x]) => x.floor().into(),
            (Function::Ceil, [x]) => x.ceil().into(),
            (Function::Round, [x]) => (x + Rational::from_parts(IBig::ONE, 2u8.into())).floor().into(),
            (Function::Truncate, [x]) => x.trunc().into(),
            (Function::Abs, [x]) => x.clone().abs(),
            (Function::Sign, [x]) => x.signum(),
            (Function::Mod, [x, divisor]) if *divisor <= Rational::ZERO => {
                let message = format!("`mod({x}, {divisor})` is not defined: PRISM needs a divisor above 0");
                return Err(Diagnostic::new(Code::OutOfRange, message).into());
            }
            (Function::Mod, [_, _]) => return arguments[0].apply(Operator::Modulo, &arguments[1]),
            (Function::E | Function::Pi, []) => return Err(irrational(function.name().into())),
            (Function::Pow, [base, exponent]) => power(base, exponent)?,
            (Function::Log | Function::FloorLog | Function::CeilLog, [x, base]) => logarithm(function, x, base)?,
            _ => {
                let message = format!("`{}` cannot take {} arguments", function.name(), numbers.len());
                return Err(Diagnostic::new(Code::Type, message).into());
            }
        })
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::Integer(integer) => write!(f, "{integer}"),
            Self::Fraction(fraction) => f.write_str(&exact_text(fraction)),
        }
    }
}

/// The number as a decimal if it has a short one, else as a fraction. Both are exact.
pub fn exact_text(number: &Rational) -> String {
    const MOST_PLACES: usize = 24;
    let ten = UBig::from(10u8);
    if number.denominator().is_one() || !(ten.pow(MOST_PLACES) % number.denominator()).is_zero() {
        return number.to_string();
    }
    let scaled = number.numerator().unsigned_abs() * (ten.pow(MOST_PLACES) / number.denominator());
    let digits = format!("{:0>width$}", scaled.to_string(), width = MOST_PLACES + 1);
    let (whole, fraction) = digits.split_at(digits.len() - MOST_PLACES);
    let sign = if number.sign() == Sign::Negative { "-" } else { "" };
    format!("{sign}{whole}.{}", fraction.trim_end_matches('0'))
}

/// The length of the numerator or the denominator, whichever is longer.
pub fn bits(number: &Rational) -> usize {
    number.numerator().bit_len().max(number.denominator().bit_len())
}

fn within_limit(number: Rational) -> Fallible<Value> {
    if bits(&number) > limits::BITS { Err(too_long()) } else { Ok(number.into()) }
}

pub(super) fn too_long() -> Box<Diagnostic> {
    Diagnostic::new(Code::Limit, format!("a number here has more than {} digits, which is the limit", limits::DIGITS))
        .into()
}

/// Only an irrational value is `Unsupported` in an evaluation, which is how a rounding around it knows to enclose it.
pub(super) fn irrational(call: String) -> Box<Diagnostic> {
    Diagnostic::new(Code::Unsupported, format!("`{call}` has no exact value that Loopfold can compute"))
        .with_help("write the decimal or the fraction that you mean, or round it with `floor` or `ceil`")
        .into()
}

/// UPPAAL's `<<` and `>>`, which work on 32 bits. Where C leaves the result open, there is none here.
fn shifted(number: &Value, operator: Operator, count: &Value) -> Fallible<Value> {
    let symbol = operator.symbol();
    let fault = |cause: &str| Diagnostic::new(Code::OutOfRange, format!("`{number} {symbol} {count}` {cause}")).into();
    let (Some(number), Some(count)) = (number.to_integer().filter(|&n| i32::try_from(n).is_ok()), count.to_integer())
    else {
        return Err(fault("shifts something other than integers of 32 bits"));
    };
    let result = match count {
        ..0 => return Err(fault("shifts by a negative count")),
        32.. => return Err(fault("shifts by more than 31 bits")),
        _ if operator == Operator::ShiftLeft => number << count,
        _ => number >> count,
    };
    if i32::try_from(result).is_ok() { Ok(Value::Integer(result)) } else { Err(fault("does not fit in 32 bits")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Value {
        Value::parse_decimal(text).unwrap()
    }

    fn call(function: Function, arguments: &[&str]) -> Result<String, Code> {
        let arguments: Vec<_> = arguments.iter().map(|text| number(text)).collect();
        Value::call(function, &arguments).map(|value| value.to_string()).map_err(|error| error.code)
    }

    #[test]
    fn decimals_are_read_exactly() {
        assert_eq!(number("0.94").apply(Operator::Add, &number("6e-2")).unwrap(), Value::Integer(1));
        assert_eq!(number("-2.50E1"), Value::Integer(-25));
        assert_eq!(number("0e999999999999"), Value::Integer(0));
        assert_eq!(number(".001").to_string(), "0.001");
        assert_eq!(Value::parse_decimal("1e999999999999").unwrap_err().code, Code::Limit);
        assert_eq!(Value::parse_decimal("1.2.3").unwrap_err().code, Code::Syntax);
    }

    #[test]
    fn the_two_remainders_differ_below_zero() {
        let apply = |operator| number("-7").apply(operator, &number("2")).unwrap().to_string();
        assert_eq!([Operator::Modulo, Operator::Remainder, Operator::Quotient].map(apply), ["1", "-1", "-3"]);
        assert_eq!(number("1").apply(Operator::Modulo, &number("0")).unwrap_err().code, Code::OutOfRange);
    }

    #[test]
    fn powers_and_logarithms_are_exact_or_refused() {
        assert_eq!(call(Function::Pow, &["2", "-3"]).unwrap(), "0.125");
        assert_eq!(call(Function::Pow, &["6.25", "1.5"]).unwrap(), "15.625");
        assert_eq!(call(Function::Pow, &["-1", "1e30"]).unwrap(), "1");
        assert_eq!(call(Function::Pow, &["2", "0.5"]), Err(Code::Unsupported));
        assert_eq!(call(Function::Pow, &["-2", "1e30"]), Err(Code::Limit));
        assert_eq!(call(Function::Log, &["0.125", "2"]).unwrap(), "-3");
        assert_eq!(call(Function::Log, &["8", "4"]).unwrap(), "1.5");
        assert_eq!(call(Function::Log, &["0.25", "32"]).unwrap(), "-0.4");
        assert_eq!(call(Function::Log, &["2.25", "3.375"]).unwrap(), "2/3");
        assert_eq!(call(Function::Log, &["2", "12"]), Err(Code::Unsupported));
        assert_eq!(call(Function::CeilLog, &["9", "2"]).unwrap(), "4");
        assert_eq!(call(Function::FloorLog, &["9", "0.5"]).unwrap(), "-4");
        assert_eq!(call(Function::Log, &["9", "2"]), Err(Code::Unsupported));
    }
}
