//! Writes a length as SVG and TikZ get it: to a tenth of a pixel, with no `.0` and no `-0`.

use std::fmt;

/// A length that displays to a tenth of a pixel.
#[derive(Clone, Copy)]
pub struct Px(pub f64);

impl fmt::Display for Px {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        let whole = tenths.unsigned_abs() / 10;
        match tenths.unsigned_abs() % 10 {
            0 => write!(out, "{sign}{whole}"),
            digit => write!(out, "{sign}{whole}.{digit}"),
        }
    }
}
