//! A probability or an expected time: an exact fraction, or an interval of long floats where the fraction grew too long.
//!
//! An operation on two fractions is exact. Once an interval takes part, the result is an interval that encloses it.

use std::borrow::Cow;
use std::cmp::Ordering;

use loopfold_model::value::{Rational, bits};

use super::budget::Budget;
use super::interval::Interval;
use super::scalar::Scalar;

/// In an estimate, this many of the last bits are left to the errors that rounding piles up.
const UNTRUSTED_BITS: usize = 20;

/// A number that knows whether it is exact.
#[derive(Clone, Debug, PartialEq)]
pub enum Amount {
    /// The true value.
    Exact(Rational),
    /// Bounds on the true value.
    Rounded(Interval),
}

impl<T: Into<Rational>> From<T> for Amount {
    fn from(number: T) -> Self {
        Self::Exact(number.into())
    }
}

impl Scalar for Amount {
    const ZERO: Self = Self::Exact(Rational::ZERO);

    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (zero, only) | (only, zero) if zero.is_zero() => only.clone(),
            (Self::Exact(left), Self::Exact(right)) => Self::Exact(left + right),
            _ => self.on_intervals(other, Interval::plus),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (zero, _) | (_, zero) if zero.is_zero() => Self::ZERO,
            (one, only) | (only, one) if one.is_one() => only.clone(),
            (Self::Exact(left), Self::Exact(right)) => Self::Exact(left * right),
            _ => self.on_intervals(other, Interval::times),
        }
    }

    fn over(&self, other: &Self) -> Self {
        match (self, other) {
            _ if other.is_one() || self.is_zero() => self.clone(),
            (Self::Exact(left), Self::Exact(right)) => Self::Exact(left / right),
            _ => self.on_intervals(other, |left, right| left.times(&right.reciprocal())),
        }
    }

    fn exceeds(&self, other: &Self) -> bool {
        self.least_order_to(other).is_gt()
    }

    fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    fn within(self, budget: &mut Budget) -> Self {
        let stored = match self.exact().and_then(|fraction| budget.charge(bits(fraction))) {
            Some(precision) => self.rounded(precision),
            None => self,
        };
        if budget.is_estimating { stored.map_interval(|interval| interval.blurred(UNTRUSTED_BITS)) } else { stored }
    }
}

/// More arithmetic.
impl Amount {
    /// The number 1.
    pub const ONE: Self = Self::Exact(Rational::ONE);

    /// The negative.
    pub fn negated(&self) -> Self {
        match self {
            Self::Exact(number) => Self::Exact(-number),
            Self::Rounded(interval) => Self::Rounded(interval.negated()),
        }
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// The greater of the two.
    pub fn greater(&self, other: &Self) -> Self {
        if self.is_at_least(other) {
            self.clone()
        } else if other.is_at_least(self) {
            other.clone()
        } else {
            self.on_intervals(other, Interval::greater)
        }
    }

    /// The lesser of the two.
    pub fn lesser(&self, other: &Self) -> Self {
        self.negated().greater(&other.negated()).negated()
    }

    /// A single number that the absolute value is not above.
    pub fn size(&self) -> Self {
        self.upper().greater(&self.negated().upper())
    }

    /// The sum of the terms, within the budget.
    pub fn sum(terms: impl IntoIterator<Item = Self>, budget: &mut Budget) -> Self {
        let mut sum = Self::ZERO;
        for term in terms {
            sum.add(&term, budget);
        }
        sum
    }

    /// The number divided by 2 to the power of `places`, in floats of this many bits or more.
    pub fn shifted_down(&self, places: usize, precision: usize) -> Self {
        if self.is_zero() { Self::ZERO } else { Self::Rounded(self.to_interval(precision).shifted(-(places as i64))) }
    }

    fn on_intervals(&self, other: &Self, operation: impl Fn(&Interval, &Interval) -> Interval) -> Self {
        let precision = self.precision().max(other.precision());
        Self::Rounded(operation(&self.to_interval(precision), &other.to_interval(precision)))
    }
}

/// What is known of a number.
impl Amount {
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
            Self::Rounded(interval) => interval.is_zero(),
        }
    }

    fn is_one(&self) -> bool {
        self.exact().is_some_and(Rational::is_one)
    }

    /// Whether it is certainly not below the other.
    pub fn is_at_least(&self, other: &Self) -> bool {
        self.least_order_to(other).is_ge()
    }

    /// How its lower bound compares with the other's upper bound.
    fn least_order_to(&self, other: &Self) -> Ordering {
        if let (Self::Exact(left), Self::Exact(right)) = (self, other) {
            return left.cmp(right);
        }
        let precision = self.precision().max(other.precision());
        self.to_interval(precision).plus(&other.to_interval(precision).negated()).sign_of_lower()
    }

    /// Whether the two are equal, or one of them is rounded and so cannot be held to that. Assertions use this.
    pub fn may_equal(&self, other: &Self) -> bool {
        !self.is_exact() || !other.is_exact() || self == other
    }

    /// Whether its bounds agree to this many bits.
    pub fn is_accurate_to(&self, bits: usize) -> bool {
        match self {
            Self::Exact(_) => true,
            Self::Rounded(interval) => interval.is_accurate_to(bits),
        }
    }

    /// The length of its fraction in bits, or 0 if it has been rounded.
    pub fn exact_bits(&self) -> usize {
        self.exact().map_or(0, bits)
    }

    fn precision(&self) -> usize {
        match self {
            Self::Exact(_) => 0,
            Self::Rounded(interval) => interval.precision(),
        }
    }
}

/// Bounds.
impl Amount {
    /// Its bounds, as floats of this many bits if it is a fraction.
    pub fn rounded(&self, precision: usize) -> Self {
        Self::Rounded(self.to_interval(precision).into_owned())
    }

    /// Its lower bound, as a single number.
    pub fn lower(&self) -> Self {
        self.map_interval(Interval::lower)
    }

    /// Its upper bound, as a single number.
    pub fn upper(&self) -> Self {
        self.map_interval(Interval::upper)
    }

    /// The distance between its bounds.
    pub fn width(&self) -> Self {
        self.upper().minus(&self.lower())
    }

    /// A single number between its bounds.
    pub fn middle(&self) -> Self {
        self.map_interval(Interval::middle)
    }

    /// Bounds that hold both numbers, as floats of this many bits or more unless the two are one fraction.
    pub fn hull(&self, other: &Self, precision: usize) -> Self {
        if self == other { self.clone() } else { self.rounded(precision).on_intervals(other, Interval::hull) }
    }

    fn map_interval(&self, convert: impl Fn(&Interval) -> Interval) -> Self {
        match self {
            Self::Exact(_) => self.clone(),
            Self::Rounded(interval) => Self::Rounded(convert(interval)),
        }
    }

    fn to_interval(&self, precision: usize) -> Cow<'_, Interval> {
        match self {
            Self::Exact(number) => Cow::Owned(Interval::around(number, precision)),
            Self::Rounded(interval) => Cow::Borrowed(interval),
        }
    }
}

/// Doubles.
impl Amount {
    /// The nearest finite double.
    pub fn to_f64(&self) -> f64 {
        let nearest = match self {
            Self::Exact(number) => number.to_f64().value(),
            Self::Rounded(interval) => interval.middle().lower_as_fraction().to_f64().value(),
        };
        nearest.clamp(f64::MIN, f64::MAX)
    }

    /// The largest double that is not above the number, or the least of all.
    pub fn double_below(&self) -> f64 {
        let number = match self {
            Self::Exact(number) => number.clone(),
            Self::Rounded(interval) => interval.lower_as_fraction(),
        };
        let nearest = number.to_f64().value().clamp(f64::MIN, f64::MAX);
        let is_above = Rational::try_from(nearest).is_ok_and(|exact| exact > number);
        if is_above { nearest.next_down().max(f64::MIN) } else { nearest }
    }

    /// The least double that is not below the number, or the largest of all.
    pub fn double_above(&self) -> f64 {
        // Subtracting from 0, unlike negating, never gives -0.
        0.0 - self.negated().double_below()
    }

    /// The natural logarithm of a number in (0, 1], to a double's accuracy near 1 too.
    pub fn ln(&self) -> f64 {
        match self.to_f64() {
            0.5.. => self.minus(&Self::ONE).to_f64().ln_1p(),
            normal @ 1e-300.. => normal.ln(),
            // The number is too small for a double, so its power of two is taken out first.
            _ => {
                let interval = self.to_interval(Budget::PRECISION);
                let places = interval.magnitude();
                Self::Rounded(interval.shifted(-places)).to_f64().ln() + places as f64 * std::f64::consts::LN_2
            }
        }
    }
}
