//! Numbers that are exact for as long as a budget allows, and long floats after that.

use dashu_base::{Abs, EstimatedLog2};
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use loopfold_model::value::{Rational, bits};

type Float = FBig<HalfEven, 2>;

/// What the solver needs of a number.
pub trait Scalar: Clone {
    const ZERO: Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
    /// Whether it is greater by more than rounding could explain.
    fn exceeds(&self, other: &Self) -> bool;
    fn is_exact(&self) -> bool;

    /// The number as it is to be stored.
    fn kept(self, _budget: &mut Budget) -> Self {
        self
    }
}

impl Scalar for f64 {
    const ZERO: Self = 0.0;

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, other: &Self) -> Self {
        self / other
    }

    fn exceeds(&self, other: &Self) -> bool {
        self - other > 1e-12 * other.abs()
    }

    fn is_exact(&self) -> bool {
        false
    }
}

/// How long fractions may grow.
pub struct Budget {
    most_bits: usize,
    precision: usize,
    /// The sum of the squares of their lengths in words, which is what reducing them costs.
    spent: u64,
    has_rounded: bool,
}

impl Budget {
    pub const PRECISION: usize = 320;
    const MOST_SPENT: u64 = 1 << 31;

    pub fn new(most_bits: usize) -> Self {
        Self { most_bits, precision: Self::PRECISION, spent: 0, has_rounded: false }
    }

    /// One that is spent from the start.
    pub fn rounding(precision: usize) -> Self {
        Self { precision, has_rounded: true, ..Self::new(precision) }
    }

    pub fn has_rounded(&self) -> bool {
        self.has_rounded
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Amount {
    Exact(Rational),
    Rounded(Float),
}

impl<T: Into<Rational>> From<T> for Amount {
    fn from(number: T) -> Self {
        Self::Exact(number.into())
    }
}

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
        let other = other.to_float(precision);
        self.to_float(precision) - &other > other.abs() >> (precision * 13 / 16) as isize
    }

    fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    fn kept(self, budget: &mut Budget) -> Self {
        let length = self.exact().map_or(0, bits);
        if length <= budget.precision {
            return self;
        }
        budget.spent += (length as u64 / 64).pow(2);
        budget.has_rounded |= length > budget.most_bits || budget.spent > Budget::MOST_SPENT;
        if budget.has_rounded { self.rounded(budget.precision) } else { self }
    }
}

impl Amount {
    pub const ONE: Self = Self::Exact(Rational::ONE);

    pub fn exact(&self) -> Option<&Rational> {
        match self {
            Self::Exact(number) => Some(number),
            Self::Rounded(_) => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Exact(number) => number.is_zero(),
            Self::Rounded(number) => number.repr().significand().is_zero(),
        }
    }

    fn is_one(&self) -> bool {
        self.exact().is_some_and(Rational::is_one)
    }

    pub fn minus(&self, other: &Self) -> Self {
        arithmetic!(self, -, other)
    }

    pub fn add(&mut self, other: &Self, budget: &mut Budget) {
        *self = self.plus(other).kept(budget);
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>, budget: &mut Budget) -> Self {
        terms.into_iter().fold(Self::ZERO, |sum, term| sum.plus(&term).kept(budget))
    }

    pub fn rounded(&self, precision: usize) -> Self {
        Self::Rounded(self.to_float(precision))
    }

    /// Divided by 2 to this power.
    pub fn shifted(&self, places: usize, precision: usize) -> Self {
        Self::Rounded(self.to_float(precision) >> places as isize)
    }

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
