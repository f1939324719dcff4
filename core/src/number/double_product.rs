//! The full product of two numbers of 128 bits, which the standard library has only from Rust 1.91 on.

/// The number `upper` · 2¹²⁸ + `lower`.
#[derive(Clone, Copy)]
pub struct DoubleProduct {
    upper: u128,
    lower: u128,
}

impl DoubleProduct {
    /// The product, by long multiplication with digits of 64 bits.
    pub fn of(left: u128, right: u128) -> Self {
        let digits = |number: u128| (number >> 64, number & u128::from(u64::MAX));
        let (left_high, left_low) = digits(left);
        let (right_high, right_low) = digits(right);
        let (carry, last) = digits(left_low * right_low);
        let (first_carry, middle) = digits(left_high * right_low + carry);
        let (second_carry, middle) = digits(left_low * right_high + middle);
        Self { upper: left_high * right_high + first_carry + second_carry, lower: middle << 64 | last }
    }

    /// The number of its bits.
    pub fn length(self) -> u32 {
        if self.upper == 0 { 128 - self.lower.leading_zeros() } else { 256 - self.upper.leading_zeros() }
    }

    /// The number without its last `places` bits, and whether any of those is set. What is left must fit.
    pub fn shifted_down(self, places: u32) -> (u128, bool) {
        debug_assert!(self.length() <= places + 128 && places < 256, "the result has 128 bits");
        match places {
            0 => (self.lower, false),
            1..128 => (self.upper << (128 - places) | self.lower >> places, self.lower.trailing_zeros() < places),
            _ => (self.upper >> (places - 128), self.lower != 0 || self.upper.trailing_zeros() < places - 128),
        }
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::BitTest;
    use dashu_int::UBig;

    use super::DoubleProduct;

    #[test]
    fn it_agrees_with_long_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let [left, right] = [(); 2].map(|()| random.u128(..) >> random.u32(..128) << random.u32(..64));
            let long = UBig::from(left) * right;
            let places = random.usize(long.bit_len().saturating_sub(128)..256);
            let product = DoubleProduct::of(left, right);
            let (kept, loses_bits) = product.shifted_down(places as u32);
            assert_eq!(product.length() as usize, long.bit_len());
            assert_eq!((UBig::from(kept), loses_bits), (&long >> places, (&long >> places) << places != long));
        }
    }
}
