//! How long fractions may grow before they are rounded.
//!
//! Exact fractions can grow without limit, and their cost with the square of their length. A [`Budget`] is told each
//! result's length, and says when a computation must go on in long floats.

/// The account of one computation. Once it has rounded a fraction, it rounds every long one.
pub struct Budget {
    /// Whether rounded numbers are mere estimates, which enclose nothing.
    ///
    /// An interval that is used twice in one formula comes out wider than the true error, and in a long elimination that
    /// compounds. Estimates do not widen, so they are the way to a candidate that is then proven by itself.
    pub is_estimating: bool,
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

    /// A budget for fractions of up to `most_bits` bits each, and then floats of `precision` bits.
    pub fn new(most_bits: usize, precision: usize) -> Self {
        Self { is_estimating: false, most_bits, precision, spent: 0, has_rounded: false }
    }

    /// A budget for numbers that are only shown, and so need not be enclosed.
    pub fn for_display(most_bits: usize) -> Self {
        Self { is_estimating: true, ..Self::new(most_bits, Self::PRECISION) }
    }

    /// The same budget, with floats of this many bits.
    pub fn with_precision(self, precision: usize) -> Self {
        Self { precision, ..self }
    }

    /// The length of its floats.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// Whether a fraction of this many bits is sure to be rounded. The factor of two allows for a poor forecast.
    pub fn rules_out(&self, forecast_bits: u128) -> bool {
        let most_bits = if self.has_rounded { self.precision } else { self.most_bits };
        forecast_bits > 2 * most_bits as u128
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
