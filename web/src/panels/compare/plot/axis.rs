//! Where numbers lie along an axis, and which of them get a tick.
//!
//! A number's *place* is its image on an evenly spaced line: itself, its logarithm, or its count of nines.

use crate::common::number::{decimal, rounded, scientific};

/// A slider or a sweep whose ends have this ratio or more is logarithmic.
pub const LOGARITHMIC_RATIO: f64 = 1000.0;
/// The air above the highest value, as a share of the range.
const HEADROOM: f64 = 0.08;
/// How far a double may miss a round number and still count as it.
const TOLERANCE: f64 = 1e-9;

/// How numbers are spread along an axis or a slider.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Linear,
    /// For numbers above zero.
    Log,
    /// For probabilities below one: 0.9, 0.99 and 0.999 are equally far apart.
    Nines,
}

impl Spacing {
    /// A logarithmic axis if the values span more than two orders of magnitude.
    pub fn suiting(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        if low > 0.0 && high / low > 100.0 { Self::Log } else { Self::Linear }
    }

    /// The number's place. It is not finite if the number has none.
    pub fn place_of(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log => value.log10(),
            Self::Nines => -(1.0 - value).log10(),
        }
    }

    /// The number at a place, to so many digits. On a scale of nines, those are digits of its distance from one.
    pub fn value_at(self, place: f64, digits: usize) -> f64 {
        match self {
            Self::Linear => rounded(place, digits),
            Self::Log => rounded(10f64.powf(place), digits),
            Self::Nines => rounded(1.0 - rounded(10f64.powf(-place), digits), 15),
        }
    }
}

/// The stretch of places that an axis shows. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AxisRange {
    spacing: Spacing,
    low: f64,
    high: f64,
}

impl AxisRange {
    /// The least range that holds every value that has a place. A single value comes to lie in the middle.
    pub fn holding(spacing: Spacing, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values.into_iter().map(|value| spacing.place_of(value)));
        if low < high {
            return Self { spacing, low, high };
        }
        let is_empty = low > high;
        if is_empty || (spacing == Spacing::Linear && low == 0.0) {
            return Self { spacing, low: 0.0, high: 1.0 };
        }
        let margin = if spacing == Spacing::Linear { low.abs() / 2.0 } else { 0.5 };
        Self { spacing, low: low - margin, high: high + margin }
    }

    /// The range with air above the highest value, and whole decades below the lowest.
    pub fn with_headroom(self) -> Self {
        let low = if self.spacing == Spacing::Log { self.low.floor() } else { self.low };
        let high = (self.high + (self.high - low) * HEADROOM).min(f64::MAX);
        Self { low, high, ..self }
    }

    /// From 0 at the low end to 1 at the high end, or `None` if the number has no place.
    pub fn share(self, value: f64) -> Option<f64> {
        let share = (self.spacing.place_of(value) - self.low) / (self.high - self.low);
        share.is_finite().then_some(share)
    }

    /// Round numbers in the range, about `most` of them or fewer.
    pub fn ticks(self, most: usize) -> Vec<f64> {
        let length = self.high - self.low;
        let is_linear = self.spacing == Spacing::Linear;
        let mut step = round_step(length / most.max(1) as f64);
        if !is_linear && length >= 1.0 {
            // Only whole decades and whole nines are round.
            step = step.max(1.0);
        }
        let first = (self.low / step - TOLERANCE).ceil();
        let last = (self.high / step + TOLERANCE).floor();
        let digits = if is_linear { 14 } else { 2 };
        // The count is bounded, since adding 1 does not change a very large double.
        let multiples = (0..=2 * most + 2).map(|index| first + index as f64).take_while(|&multiple| multiple <= last);
        // Adding 0 turns −0 into 0.
        let mut ticks: Vec<f64> =
            multiples.map(|multiple| self.spacing.value_at(multiple * step, digits) + 0.0).collect();
        ticks.dedup();
        ticks
    }
}

/// The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is not below `least`.
pub fn round_step(least: f64) -> f64 {
    let unit = 10f64.powf(least.log10().floor());
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= least * (1.0 - TOLERANCE));
    rounded(factor.unwrap_or(10.0) * unit, 1)
}

/// A tick's number in few characters: `20k`, `0.999`, `10⁻⁶`. Thousands are short only if the axis has many.
pub fn tick_label(value: f64, ticks: &[f64]) -> String {
    const PREFIXES: [(f64, &str); 4] = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    let uses_prefix = ticks.iter().any(|tick| tick.abs() >= 1e4) && value.abs() < 1e15;
    match PREFIXES.into_iter().find(|(unit, _)| value.abs() >= *unit) {
        Some((unit, letter)) if uses_prefix => decimal(value / unit, 12) + letter,
        // Small decades are all powers of ten if any is.
        _ if value > 0.0 && value < 1e-3 && ticks.iter().any(|&tick| tick > 0.0 && tick < 1e-5) => {
            scientific(value, 14).trim_start_matches("1 × ").into()
        }
        _ => decimal(value, 14).trim_start_matches("1 × ").into(),
    }
}

/// The least and the greatest of the finite values. The first is the greater if there are none.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let mut low = f64::INFINITY;
    let mut high = f64::NEG_INFINITY;
    for value in values.into_iter().filter(|value| value.is_finite()) {
        low = low.min(value);
        high = high.max(value);
    }
    (low, high)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(spacing: Spacing, values: [f64; 2]) -> Vec<String> {
        let ticks = AxisRange::holding(spacing, values).ticks(5);
        ticks.iter().map(|&tick| tick_label(tick, &ticks)).collect()
    }

    #[test]
    fn ticks_are_round_on_every_spacing() {
        assert_eq!(ticks(Spacing::Linear, [0.0, 27618.0]), ["0", "10k", "20k"]);
        assert_eq!(ticks(Spacing::Linear, [0.1, 0.5]), ["0.1", "0.2", "0.3", "0.4", "0.5"]);
        assert_eq!(ticks(Spacing::Log, [1e-8, 1e-6]), ["10⁻⁸", "10⁻⁷", "10⁻⁶"]);
        assert_eq!(ticks(Spacing::Log, [1e-6, 1.0]), ["10⁻⁶", "10⁻⁴", "0.01", "1"]);
        assert_eq!(ticks(Spacing::Nines, [0.5, 0.9999]), ["0.9", "0.99", "0.999", "0.9999"]);
    }

    #[test]
    fn one_value_or_none_still_makes_a_range() {
        assert_eq!(AxisRange::holding(Spacing::Linear, [15.0]).share(15.0), Some(0.5));
        let empty = AxisRange::holding(Spacing::Log, [0.0]);
        assert_eq!(empty.share(0.0), None);
        assert_eq!(empty.share(10.0), Some(1.0));
    }
}
