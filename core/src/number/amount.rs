//! A probability or an expected time: an exact fraction, or a long float where the fraction grew too long.
//!
//! An operation on two fractions is exact. Once a float takes part, the result is a float.

use dashu_base::{Abs, EstimatedLog2};
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use loopfold_model::value::{Rational, bits};

use super::budget::Budget;
use super::scalar::Scalar;

type Float = FBig<HalfEven, 2>;

/// A number that knows whether it is exact.
#[derive(Clone, Debug, PartialEq)]
pub enum Amount {
    /// The true value.
    Exact(Rational),
    /// An approximation.
    Rounded(Float),
}

impl<T: Into<Rational>> From<T> for Amount {
    fn from(number: T) -> Self {
        Self::Exact(number.into())
    }
}

/// Applies an operator exactly if it can, and otherwise at the higher of the two precisions.
macro_rules! arithmetic {
    ($left:expr, $operator:tt, $right:expr) => {
        match ($left, $right) {
            (Amount::Exact(left), Amount::Exact(right)) => Amount::Exact(left $operator right),
            (left, right) => {
                let precision = left.precision().max(right.precision());
                Amount::Rounded(left.to_float(precision) $operator right.to_float(precision))
            }
        }
    };
}

impl Scalar for Amount {
    const ZERO: Self = Self::Exact(Rational::ZERO);

    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (zero, only) | (only, zero) if zero.is_zero() => only.clone(),
            _ => arithmetic!(self, +, other),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (one, only) | (only, one) if one.is_one() => only.clone(),
            _ => arithmetic!(self, *, other),
        }
    }

    fn over(&self, other: &Self) -> Self {
        if other.is_one() { self.clone() } else { arithmetic!(self, /, other) }
    }

    fn exceeds(&self, other: &Self) -> bool {
        if let (Self::Exact(left), Self::Exact(right)) = (self, other) {
            return left > right;
        }
        let precision = self.precision().max(other.precision());
        // The last three sixteenths of the bits are left to the errors that rounding has piled up.
        let trusted_bits = precision * 13 / 16;
        let other = other.to_float(precision);
        let tolerance = other.clone().abs() >> trusted_bits as isize;
        self.to_float(precision) - other > tolerance
    }

    fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    fn within(self, budget: &mut Budget) -> Self {
        match self.exact().and_then(|fraction| budget.charge(bits(fraction))) {
            Some(precision) => self.rounded(precision),
            None => self,
        }
    }
}

impl Amount {
    /// The number 1.
    pub const ONE: Self = Self::Exact(Rational::ONE);

    /// The fraction, unless it has been rounded.
    pub fn exact(&self) -> Option<&Rational> {
        match self {
            Self::Exact(number) => Some(number),
            Self::Rounded(_) => None,
        }
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Exact(number) => number.is_zero(),
            Self::Rounded(number) => number.repr().significand().is_zero(),
        }
    }

    fn is_one(&self) -> bool {
        self.exact().is_some_and(Rational::is_one)
    }

    /// Whether the two are equal, or one of them is rounded and so cannot be held to that. Assertions use this.
    pub fn may_equal(&self, other: &Self) -> bool {
        !self.is_exact() || !other.is_exact() || self == other
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Self {
        arithmetic!(self, -, other)
    }

    /// The sum of the terms, within the budget.
    pub fn sum(terms: impl IntoIterator<Item = Self>, budget: &mut Budget) -> Self {
        let mut sum = Self::ZERO;
        for term in terms {
            sum.add(&term, budget);
        }
        sum
    }

    /// The nearest float of this many bits.
    pub fn rounded(&self, precision: usize) -> Self {
        Self::Rounded(self.to_float(precision))
    }

    /// The number divided by 2 to the power of `places`, as a float of this many bits.
    pub fn shifted_down(&self, places: usize, precision: usize) -> Self {
        Self::Rounded(self.to_float(precision) >> places as isize)
    }

    /// The fraction that it is, or that its float is.
    pub fn to_rational(&self) -> Rational {
        match self {
            Self::Exact(number) => number.clone(),
            Self::Rounded(number) => Rational::try_from(number.clone()).expect("nothing is divided by zero"),
        }
    }

    /// The nearest finite double.
    pub fn to_f64(&self) -> f64 {
        let nearest = match self {
            Self::Exact(number) => number.to_f64().value(),
            Self::Rounded(number) => number.to_f64().value(),
        };
        nearest.clamp(f64::MIN, f64::MAX)
    }

    /// The natural logarithm of a number in (0, 1], to a double's accuracy near 1 too.
    pub fn ln(&self) -> f64 {
        match self.to_f64() {
            0.5.. => self.minus(&Self::ONE).to_f64().ln_1p(),
            normal @ 1e-300.. => normal.ln(),
            // The number is too small for a double, so its power of two is taken out first.
            _ => {
                let float = self.to_float(Budget::PRECISION);
                let places = float.log2_est() as isize;
                (float >> places).to_f64().value().ln() + places as f64 * std::f64::consts::LN_2
            }
        }
    }

    fn precision(&self) -> usize {
        match self {
            Self::Exact(_) => 0,
            Self::Rounded(number) => number.precision(),
        }
    }

    fn to_float(&self, precision: usize) -> Float {
        match self {
            Self::Exact(number) => number.to_float(precision).value().with_precision(precision).value(),
            Self::Rounded(number) => number.clone().with_precision(precision).value(),
        }
    }
}
