//! Sets of clocks, in one machine word. This is why a model has at most 64 clocks.

use std::ops::{BitAnd, BitOr, BitOrAssign};

use super::constraint::{Constraint, Reset};

/// A set of the model's clocks, by their indices in a DBM. The reference clock is never a member.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ClockSet(u64);

impl ClockSet {
    /// The set without clocks.
    pub const EMPTY: Self = Self(0);
    /// The set of every clock that there can be.
    pub const ALL: Self = Self(u64::MAX);

    /// The set of this one clock, or the empty set for the reference clock.
    pub fn of(clock: usize) -> Self {
        if clock == 0 { Self::EMPTY } else { Self(1 << (clock - 1)) }
    }

    /// The clocks that a constraint reads.
    pub fn read_by(constraint: Constraint) -> Self {
        Self::of(constraint.left()) | Self::of(constraint.right())
    }

    /// The clocks that resets write.
    pub fn written_by(resets: &[Reset]) -> Self {
        resets.iter().fold(Self::EMPTY, |set, reset| set | Self::of(reset.clock))
    }

    /// Whether it has no clock.
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// The set as it is stored beside other integers.
    pub fn to_bits(self) -> i64 {
        self.0.cast_signed()
    }

    /// The set that was stored.
    pub fn from_bits(bits: i64) -> Self {
        Self(bits.cast_unsigned())
    }

    /// Whether it has this clock.
    pub fn contains(self, clock: usize) -> bool {
        self.intersects(Self::of(clock))
    }

    /// Whether the two sets share a clock.
    pub fn intersects(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// Whether it has every clock of `other`.
    pub fn includes(self, other: Self) -> bool {
        self & other == other
    }
}

impl BitOr for ClockSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for ClockSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for ClockSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}
