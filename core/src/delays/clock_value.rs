//! A time that may be just before or just after a whole number of ticks.
//!
//! A strict bound `x < 2` has no last moment, so the scheduler fires at `2 - ε` for an infinitesimal ε. A value is
//! therefore an integer, its **corner**, plus a small **offset** that stands for infinitesimals. Only the signs and the
//! order of offsets matter. Both parts share one integer, so that values are added and compared as integers are.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use crate::dbm::Bound;
use crate::product::StateSpace;

/// One tick, in the unit of offsets. The offsets of 64 clocks, shifted by one delay, stay within half of it.
const TICK: i64 = 1024;

/// The value of a clock, or the length of a delay.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClockValue(i64);

impl ClockValue {
    /// No time.
    pub const ZERO: Self = Self(0);
    /// More than any time.
    pub const INFINITY: Self = Self(i64::MAX);

    /// A whole number of ticks.
    pub fn exactly(ticks: i64) -> Self {
        Self(ticks * TICK)
    }

    /// The largest difference that the bound allows: its constant, less an infinitesimal if it is strict.
    pub fn largest_within(bound: Bound) -> Self {
        Self(bound.constant() * TICK - i64::from(bound.is_strict()))
    }

    /// The nearest whole number of ticks, which is the limit as the infinitesimals vanish.
    pub fn corner(self) -> i64 {
        (self.0 + TICK / 2).div_euclid(TICK)
    }

    /// Whether it is before its corner, at it, or after it.
    pub fn side(self) -> Ordering {
        self.offset().cmp(&0)
    }

    /// How far it is from another value, as something to sort by.
    pub fn distance(self, other: Self) -> u64 {
        self.0.abs_diff(other.0)
    }

    /// Such as `3`, `2-ε` or `0.5+ε`, in the model's units.
    pub fn text(self, space: &StateSpace) -> String {
        let suffix = match self.side() {
            Ordering::Less => "-ε",
            Ordering::Equal => "",
            Ordering::Greater => "+ε",
        };
        space.time_text(self.corner()) + suffix
    }

    /// The value as it is stored.
    pub fn to_bits(self) -> i64 {
        self.0
    }

    /// The value that was stored.
    pub fn from_bits(bits: i64) -> Self {
        Self(bits)
    }

    fn offset(self) -> i64 {
        self.0 - self.corner() * TICK
    }
}

/// Replaces the offsets of stored values by the smallest that have the same signs and the same order.
///
/// The new offsets are even, which leaves room for a moment just before or after any of them.
pub fn normalise_offsets(values: &mut [i64]) {
    let offset_of = |bits: i64| ClockValue(bits).offset();
    if values.iter().all(|&bits| offset_of(bits) == 0) {
        return;
    }
    let mut offsets: Vec<_> = values.iter().map(|&bits| offset_of(bits)).chain([0]).collect();
    offsets.sort_unstable();
    offsets.dedup();
    let rank = |offset: i64| offsets.partition_point(|&other| other < offset) as i64;
    for bits in values {
        let offset = offset_of(*bits);
        *bits += 2 * (rank(offset) - rank(0)) - offset;
    }
}

impl Add for ClockValue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for ClockValue {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for ClockValue {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_keep_only_their_signs_and_their_order() {
        let mut values = [3 * TICK + 7, TICK - 1, 2 * TICK, 1, 5 * TICK + 7, TICK - 30];
        normalise_offsets(&mut values);
        assert_eq!(values, [3 * TICK + 4, TICK - 2, 2 * TICK, 2, 5 * TICK + 4, TICK - 4]);
    }
}
