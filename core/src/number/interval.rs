//! Long floats with directed rounding: two of them, with the true number between.
//!
//! Each operation rounds the lower end down and the upper end up, so whatever is computed stays enclosed. The two ends
//! share an exponent of 64 bits. `dashu-float` keeps its exponent in an `isize`, which in WebAssembly cannot hold that of
//! ½ to the power of 10¹².

use std::cmp::Ordering;

use dashu_base::{BitTest, DivRemEuclid, Sign};
use dashu_int::{IBig, UBig};
use loopfold_model::value::Rational;

use super::double_product::DoubleProduct;

/// No exponent is below this, so that the sum of two cannot overflow. Smaller numbers are rounded to 0 and to it.
const LEAST_EXPONENT: i64 = -(1 << 61);
/// A number that is 2 to the power of more than this, or of less than its negative, is far outside the doubles.
const BEYOND_DOUBLES: i64 = 2048;

/// The numbers from `low` · 2^`exponent` to `high` · 2^`exponent`.
#[derive(Clone, Debug, PartialEq)]
pub struct Interval {
    low: IBig,
    high: IBig,
    exponent: i64,
    /// The most bits that the ends keep.
    precision: u32,
}

/// Making intervals.
impl Interval {
    /// The narrowest interval of this precision around a fraction.
    pub fn around(number: &Rational, precision: usize) -> Self {
        let numerator = number.numerator();
        if number.denominator().is_one() {
            return Self::rounded(numerator.clone(), numerator.clone(), 0, precision as u32);
        }
        let places = (precision + number.denominator().bit_len()).saturating_sub(numerator.bit_len());
        let (low, remainder) = (numerator << places).div_rem_euclid(IBig::from(number.denominator().clone()));
        let high = &low + u8::from(!remainder.is_zero());
        Self::rounded(low, high, -(places as i64), precision as u32)
    }

    /// The interval with these ends, rounded outward to the precision.
    fn rounded(low: IBig, high: IBig, exponent: i64, precision: u32) -> Self {
        debug_assert!(low <= high, "an interval is not empty");
        let unrounded = Self { low, high, exponent, precision };
        let least = (unrounded.magnitude() - i64::from(precision)).max(LEAST_EXPONENT);
        if exponent >= least {
            return unrounded;
        }
        let (low, high) = unrounded.ends_at(least);
        Self { low, high, exponent: least, precision }
    }

    /// The two ends as multiples of 2^`exponent`, rounded outward.
    fn ends_at(&self, exponent: i64) -> (IBig, IBig) {
        if exponent == self.exponent || self.is_zero() {
            return (self.low.clone(), self.high.clone());
        }
        if exponent < self.exponent {
            let places = (self.exponent - exponent) as usize;
            return (&self.low << places, &self.high << places);
        }
        // Once every bit is gone, shifting further changes nothing.
        let places = (exponent - self.exponent).min(self.length() + 1) as usize;
        let loses_bits = self.high.trailing_zeros().is_some_and(|zeros| zeros < places);
        let high = rounded_down(&self.high, places);
        (rounded_down(&self.low, places), if loses_bits { high + IBig::ONE } else { high })
    }

    /// The ends of both intervals at one exponent, which is fine enough for the larger of them.
    fn aligned(&self, other: &Self) -> Aligned {
        let precision = self.precision.max(other.precision);
        let exponent = match (self.is_zero(), other.is_zero()) {
            (true, _) => other.exponent,
            (_, true) => self.exponent,
            _ => {
                let finest_kept = self.magnitude().max(other.magnitude()) - i64::from(precision);
                self.exponent.min(other.exponent).max(finest_kept)
            }
        };
        Aligned { own: self.ends_at(exponent), other: other.ends_at(exponent), exponent, precision }
    }

    fn with_ends(&self, low: IBig, high: IBig) -> Self {
        Self { low, high, ..*self }
    }
}

/// A number over 2^`places`, rounded down. Shifting it as one without a sign is quicker, where that is possible.
fn rounded_down(number: &IBig, places: usize) -> IBig {
    number.as_ubig().map_or_else(|| number >> places, |unsigned| (unsigned >> places).into())
}

/// The ends of two intervals, as multiples of one power of two.
struct Aligned {
    own: (IBig, IBig),
    other: (IBig, IBig),
    exponent: i64,
    precision: u32,
}

/// Arithmetic.
impl Interval {
    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        let Aligned { own, other, exponent, precision } = self.aligned(other);
        Self::rounded(own.0 + other.0, own.1 + other.1, exponent, precision)
    }

    /// The negative.
    pub fn negated(&self) -> Self {
        self.with_ends(-&self.high, -&self.low)
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        let exponent = self.exponent.saturating_add(other.exponent).min(-LEAST_EXPONENT);
        let precision = self.precision.max(other.precision);
        if let Some(product) = self.short_product(other, exponent, precision) {
            return product;
        }
        if self.low.sign() == Sign::Positive && other.low.sign() == Sign::Positive {
            return Self::rounded(&self.low * &other.low, &self.high * &other.high, exponent, precision);
        }
        let mut products =
            [&self.low * &other.low, &self.low * &other.high, &self.high * &other.low, &self.high * &other.high];
        products.sort();
        let [low, _, _, high] = products;
        Self::rounded(low, high, exponent, precision)
    }

    /// The product, if all ends fit into two words without a sign. Unrolling a long loop takes millions of such products,
    /// and this way they allocate nothing.
    fn short_product(&self, other: &Self, exponent: i64, precision: u32) -> Option<Self> {
        let product =
            |left: &IBig, right: &IBig| Some(DoubleProduct::of(left.try_into().ok()?, right.try_into().ok()?));
        let low = product(&self.low, &other.low)?;
        let high = product(&self.high, &other.high).filter(|_| precision < u128::BITS)?;
        let places = high.length().saturating_sub(precision);
        let (low, _) = low.shifted_down(places);
        let (high, loses_bits) = high.shifted_down(places);
        Some(Self::rounded(low.into(), (high + u128::from(loses_bits)).into(), exponent + i64::from(places), precision))
    }

    /// One over an interval that lies above zero.
    pub fn reciprocal(&self) -> Self {
        debug_assert!(self.low > IBig::ZERO, "a divisor is known to be above zero");
        let places = self.precision as usize + self.high.bit_len();
        let one = IBig::ONE << places;
        let low = &one / self.high.clone().max(IBig::ONE);
        let high = &one / self.low.clone().max(IBig::ONE) + 1u8;
        Self::rounded(low, high, -self.exponent - places as i64, self.precision)
    }

    /// The interval times 2^`places`.
    pub fn shifted(&self, places: i64) -> Self {
        Self::rounded(self.low.clone(), self.high.clone(), self.exponent + places, self.precision)
    }

    /// The interval of the greater of two numbers, one from each.
    pub fn greater(&self, other: &Self) -> Self {
        let Aligned { own, other, exponent, precision } = self.aligned(other);
        Self::rounded(own.0.max(other.0), own.1.max(other.1), exponent, precision)
    }

    /// The least interval that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let Aligned { own, other, exponent, precision } = self.aligned(other);
        Self::rounded(own.0.min(other.0), own.1.max(other.1), exponent, precision)
    }
}

/// The parts of an interval.
impl Interval {
    /// The lower end alone.
    pub fn lower(&self) -> Self {
        self.with_ends(self.low.clone(), self.low.clone())
    }

    /// The upper end alone.
    pub fn upper(&self) -> Self {
        self.with_ends(self.high.clone(), self.high.clone())
    }

    /// A single number in the middle.
    pub fn middle(&self) -> Self {
        let middle = (&self.low + &self.high) >> 1;
        self.with_ends(middle.clone(), middle)
    }

    /// An interval around the middle whose ends agree in all but about their last `bits` bits. It encloses nothing.
    pub fn blurred(&self, bits: usize) -> Self {
        let middle = self.middle();
        let radius = middle.shifted(bits as i64 - i64::from(self.precision));
        middle.plus(&radius.hull(&radius.negated()))
    }

    /// The most bits that the ends keep.
    pub fn precision(&self) -> usize {
        self.precision as usize
    }

    /// Whether it holds 0 alone.
    pub fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    /// How the lower end compares with 0.
    pub fn sign_of_lower(&self) -> Ordering {
        self.low.cmp(&IBig::ZERO)
    }

    /// Whether the ends agree to this many bits.
    pub fn is_accurate_to(&self, bits: usize) -> bool {
        (&self.high - &self.low) << bits <= self.high
    }

    /// About the logarithm to base 2 of the end that is further from zero.
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.length()
    }

    fn length(&self) -> i64 {
        self.low.bit_len().max(self.high.bit_len()) as i64
    }

    /// The lower end as a fraction. One that is far outside the doubles is moved toward them, and stays outside.
    pub fn lower_as_fraction(&self) -> Rational {
        let length = self.low.bit_len() as i64;
        let exponent = self.exponent.clamp(-BEYOND_DOUBLES - length, BEYOND_DOUBLES - length);
        let power = UBig::ONE << exponent.unsigned_abs() as usize;
        if exponent < 0 { Rational::from_parts(self.low.clone(), power) } else { (&self.low * power).into() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(interval: &Interval, number: &Rational) -> bool {
        interval.lower_as_fraction() <= *number && *number <= interval.upper().lower_as_fraction()
    }

    #[test]
    fn every_operation_encloses_the_exact_result() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut fraction = || {
            let numerator = IBig::from(random.i32(-999..1000)) << random.usize(..90);
            Rational::from_parts(numerator, UBig::from(random.u32(1..1000)) << random.usize(..90))
        };
        for _ in 0..5000 {
            let [a, b] = [fraction(), fraction()];
            let [x, y] = [&a, &b].map(|number| Interval::around(number, 24));
            assert!(holds(&x, &a) && holds(&x.plus(&y), &(&a + &b)) && holds(&x.times(&y), &(&a * &b)), "{a}, {b}");
            assert!(holds(&x.greater(&y), (&a).max(&b)) && holds(&x.hull(&y), &b), "{a}, {b}");
            if a > Rational::ZERO {
                assert!(holds(&x.reciprocal(), &(Rational::ONE / &a)) && x.reciprocal().is_accurate_to(20), "{a}");
            }
        }
    }

    #[test]
    fn a_vanishing_power_is_still_enclosed() {
        let mut power = Interval::around(&Rational::from_parts(IBig::ONE, 3u8.into()), 64);
        for _ in 0..100 {
            power = power.times(&power);
        }
        let sum = power.plus(&Interval::around(&Rational::ONE, 64));
        assert!(!power.is_zero() && holds(&sum, &Rational::ONE) && sum.is_accurate_to(60));
    }
}
