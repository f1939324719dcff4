//! How a value is held. Small integers are kept apart from fractions, since nearly every value of a model is one.

use std::cmp::Ordering;
use std::fmt;

use super::rational::{Rational, bits, exact_text, too_long};
use crate::diagnostic::Fallible;
use crate::limits;

/// What an expression free of clocks comes to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// A truth value.
    Bool(bool),
    /// An integer of 64 bits.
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
    /// The number as a value, unless it is past the limit on digits.
    pub(super) fn within_limit(number: Rational) -> Fallible<Self> {
        if bits(&number) > limits::BITS { Err(too_long()) } else { Ok(number.into()) }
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

    /// The order of two numbers, where false is 0 and true is 1.
    pub fn compare(&self, other: &Self) -> Ordering {
        match (self.to_integer(), other.to_integer()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => self.to_rational().cmp(&other.to_rational()),
        }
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
