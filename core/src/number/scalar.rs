//! What the solver needs of a number, so that one algorithm runs both in doubles and in fractions.
//!
//! There is no subtraction. The solver does without it, and so doubles keep their accuracy.

use super::budget::Budget;

/// A number that is not negative.
pub trait Scalar: Clone {
    /// The number 0.
    const ZERO: Self;

    /// The sum.
    fn plus(&self, other: &Self) -> Self;

    /// The product.
    fn times(&self, other: &Self) -> Self;

    /// The quotient. `other` is above zero.
    fn over(&self, other: &Self) -> Self;

    /// Whether it is greater by more than rounding could explain.
    fn exceeds(&self, other: &Self) -> bool;

    /// Whether no rounding has gone into it.
    fn is_exact(&self) -> bool;

    /// The number as it is to be stored: rounded, if the budget does not allow its length.
    fn within(self, _budget: &mut Budget) -> Self {
        self
    }

    /// Adds `other` to this number, within the budget.
    fn add(&mut self, other: &Self, budget: &mut Budget) {
        *self = self.plus(other).within(budget);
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
        const RELATIVE_TOLERANCE: f64 = 1e-12;
        self - other > RELATIVE_TOLERANCE * other.abs()
    }

    fn is_exact(&self) -> bool {
        false
    }
}
