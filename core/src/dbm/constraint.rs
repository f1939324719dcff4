//! Atomic clock constraints and resets, with clocks named by their indices in a DBM and times in ticks.

use loopfold_model::ClockId;

use super::bound::Bound;

/// The row and column of one of the model's clocks.
pub fn dbm_index(clock: ClockId) -> usize {
    clock.index() + 1
}

/// The model's clock that has this row and column. The reference clock, at 0, is none.
pub fn clock_id(index: usize) -> Option<ClockId> {
    index.checked_sub(1).map(ClockId::new)
}

/// `x_left - x_right` is within `bound`. With the reference clock on one side, it bounds a single clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constraint {
    // There are at most 64 clocks, and millions of constraints.
    left: u8,
    right: u8,
    /// It is finite.
    pub bound: Bound,
}

/// `clock := value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reset {
    /// The clock, by its index in a DBM.
    pub clock: usize,
    /// Its new value, which is not negative.
    pub value: i64,
}

impl Constraint {
    /// `0 < 0`, which nothing satisfies.
    pub const FALSE: Self = Self { left: 0, right: 0, bound: Bound::BELOW_ZERO };

    /// `x_left - x_right` within `bound`.
    pub fn new(left: usize, right: usize, bound: Bound) -> Self {
        debug_assert!(bound.is_finite(), "a constraint bounds something");
        Self { left: left as u8, right: right as u8, bound }
    }

    /// The clock that is bounded from above, which is the constraint's row in a DBM.
    pub fn left(self) -> usize {
        self.left.into()
    }

    /// The clock that is subtracted, which is the constraint's column in a DBM.
    pub fn right(self) -> usize {
        self.right.into()
    }

    /// Its row and its column.
    pub fn clocks(self) -> (usize, usize) {
        (self.left(), self.right())
    }

    /// The constraint that holds exactly where this one fails.
    pub fn negated(self) -> Self {
        Self { left: self.right, right: self.left, bound: self.bound.negated() }
    }

    /// One of this constraint and its negation: the same one, whichever of the two is given.
    pub fn up_to_negation(self) -> Self {
        self.min(self.negated())
    }

    /// Whether it bounds the same difference as `other`, and at least as tightly.
    pub fn implies(self, other: Self) -> bool {
        self.clocks() == other.clocks() && self.bound <= other.bound
    }

    /// Whether it is `x < c` or `x ≤ c`.
    pub fn is_upper(self) -> bool {
        self.left != 0 && self.right == 0
    }

    /// Whether it is `x > c` or `x ≥ c`.
    pub fn is_lower(self) -> bool {
        self.left == 0 && self.right != 0
    }

    /// Whether it compares two clocks.
    pub fn is_diagonal(self) -> bool {
        self.left != 0 && self.right != 0
    }

    /// For an upper or a lower bound, the clock and the number that it is compared with.
    pub fn threshold(self) -> Option<(usize, i64)> {
        if self.is_upper() {
            Some((self.left(), self.bound.constant()))
        } else if self.is_lower() {
            Some((self.right(), -self.bound.constant()))
        } else {
            None
        }
    }

    /// The weakest precondition: what must hold before `resets` for this constraint to hold after them.
    pub fn before(self, resets: &[Reset]) -> Self {
        let mut left = self.left;
        let mut right = self.right;
        let mut constant = self.bound.constant();
        for reset in resets {
            if reset.clock == self.left() {
                left = 0;
                constant -= reset.value;
            }
            if reset.clock == self.right() {
                right = 0;
                constant += reset.value;
            }
        }
        Self { left, right, bound: Bound::new(constant, self.bound.is_strict()) }
    }
}
