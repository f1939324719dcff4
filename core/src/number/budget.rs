//! How long fractions may grow before they are rounded.
//!
//! Exact fractions can grow without limit, and their cost with the square of their length. A [`Budget`] is told each
//! result's length, and says when a computation must go on in long floats.

/// The account of one computation. Once it has rounded a fraction, it rounds every long one.
pub struct Budget {
    /// The length of the longest fraction that stays exact.
    most_bits: usize,
    /// The length of the floats that long fractions become.
    precision: usize,
    /// The sum of the squares of the fractions' lengths in 64-bit words, which is what reducing them costs.
    spent: u64,
    has_rounded: bool,
}

impl Budget {
    /// The usual length of a float, in bits.
    pub const PRECISION: usize = 320;
    /// This much is a few seconds of work.
    const MOST_SPENT: u64 = 1 << 31;

    /// A budget for fractions of up to `most_bits` bits each.
    pub fn new(most_bits: usize) -> Self {
        Self { most_bits, precision: Self::PRECISION, spent: 0, has_rounded: false }
    }

    /// A budget that is spent from the start, so that the computation is one in floats of this precision.
    pub fn rounding(precision: usize) -> Self {
        Self { precision, has_rounded: true, ..Self::new(precision) }
    }

    /// Whether the results may be inexact.
    pub fn has_rounded(&self) -> bool {
        self.has_rounded
    }

    /// Counts a fraction of this many bits. Returns the precision to round it to, if it cannot stay exact.
    pub(super) fn charge(&mut self, bits: usize) -> Option<usize> {
        // A float would be no shorter.
        if bits <= self.precision {
            return None;
        }
        self.spent += (bits as u64 / 64).pow(2);
        self.has_rounded |= bits > self.most_bits || self.spent > Self::MOST_SPENT;
        self.has_rounded.then_some(self.precision)
    }
}
