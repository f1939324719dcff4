//! One entry of a DBM: an upper bound on a difference of two clocks.
//!
//! Bounds are ordered by how much they allow, and can be added. A sum that does not fit its integer is an error, never
//! a wrong bound.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Add, BitAnd, BitOr, Neg, Shr, Sub};

use loopfold_model::{Code, Diagnostic};
use serde::{Deserialize, Serialize};

/// A sum of bounds did not fit its integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overflow;

/// The result of an operation that adds bounds.
pub type Checked<T> = Result<T, Overflow>;

impl From<Overflow> for Box<Diagnostic> {
    fn from(_: Overflow) -> Self {
        Diagnostic::new(Code::Limit, "a sum of clock bounds is too large for a machine integer").into()
    }
}

/// The integer inside a bound: `i64` where extrapolation keeps zones small, `i128` where time adds up along a run.
pub trait Integer:
    Copy
    + Ord
    + Hash
    + Debug
    + From<i64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Shr<u32, Output = Self>
{
    /// The number 1.
    const ONE: Self;
    /// The largest value.
    const MAX: Self;
    /// The sum, if it fits.
    fn checked_add(self, other: Self) -> Option<Self>;
}

impl Integer for i64 {
    const ONE: Self = 1;
    const MAX: Self = i64::MAX;

    fn checked_add(self, other: Self) -> Option<Self> {
        i64::checked_add(self, other)
    }
}

impl Integer for i128 {
    const ONE: Self = 1;
    const MAX: Self = i128::MAX;

    fn checked_add(self, other: Self) -> Option<Self> {
        i128::checked_add(self, other)
    }
}

/// `< c`, `≤ c`, or `< ∞`. It is held as 2c for `<` and 2c + 1 for `≤`, so that a tighter bound is a smaller integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Bound<W = i64>(W);

impl<W: Integer> Bound<W> {
    /// `< ∞`, which allows any difference.
    pub const INFINITY: Self = Self(W::MAX);
    /// `≤ 0`.
    pub const ZERO: Self = Self(W::ONE);

    /// `< constant` or `≤ constant`. The constant is one of the model's, or that of another bound, so doubling it is safe.
    pub fn new(constant: W, is_strict: bool) -> Self {
        Self(constant + constant + W::from(i64::from(!is_strict)))
    }

    /// `≤ constant`.
    pub fn weak(constant: W) -> Self {
        Self::new(constant, false)
    }

    /// `< constant`.
    pub fn strict(constant: W) -> Self {
        Self::new(constant, true)
    }

    /// The c of a finite bound.
    pub fn constant(self) -> W {
        self.0 >> 1
    }

    /// Whether a finite bound is `<` rather than `≤`.
    pub fn is_strict(self) -> bool {
        self.0 & W::ONE != W::ONE
    }

    /// Whether it bounds anything.
    pub fn is_finite(self) -> bool {
        self != Self::INFINITY
    }

    /// The bound on a sum of two differences. It is weak only if both bounds are.
    #[inline]
    pub fn plus(self, other: Self) -> Checked<Self> {
        if !self.is_finite() || !other.is_finite() {
            return Ok(Self::INFINITY);
        }
        // Each weak bound brings a 1 into the sum, and the result needs one fewer than there are.
        let surplus = (self.0 | other.0) & W::ONE;
        let sum = self.0.checked_add(other.0).and_then(|sum| sum.checked_add(-surplus));
        sum.map(Self).filter(|sum| sum.is_finite()).ok_or(Overflow)
    }

    /// The bound on `y - x` that holds exactly where this finite bound on `x - y` fails.
    pub fn negated(self) -> Self {
        Self(W::ONE - self.0)
    }
}

impl Bound {
    /// `< 0`.
    pub const BELOW_ZERO: Self = Self(0);

    /// The same bound in an integer that is at least as wide.
    pub fn widened<W: Integer>(self) -> Bound<W> {
        if self.is_finite() { Bound(self.0.into()) } else { Bound::INFINITY }
    }
}
