//! The values at which a slider stops.

use loopfold_formats::{SliderRange, SurveyedConstant, Type};

use crate::compare::plot::axis::{Spacing, round_step, rounded};

/// The nines that a slider reaches, unless its range asks for more.
const NINES: i32 = 6;
const MOST_STOPS: f64 = 1000.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Scale {
    pub spacing: Spacing,
    /// At least two, ascending. Each prints as a short decimal, which is what the model is given.
    pub stops: Vec<f64>,
    /// Whether every stop is a whole number.
    pub is_whole: bool,
}

impl Scale {
    /// The range that the model asks for, or else one that suits the value. A weight is known to be a probability.
    pub fn of(constant: &SurveyedConstant, is_weight: bool) -> Self {
        let value = constant.number.unwrap_or(1.0);
        let is_whole = constant.kind == Type::Integer && !is_weight;
        let reach = round_step((4.0 * value.abs()).clamp(10.0, 1e300));
        let (low, high) = match value {
            _ if (0.0..=1.0).contains(&value) && !is_whole => (0.0, 1.0),
            ..0.0 => (-reach, reach),
            1.0.. => (1.0, reach),
            _ => (0.0, reach),
        };
        Self::over(constant.slider.unwrap_or(SliderRange { low, high, step: None }), is_whole)
    }

    /// Δ, a power of ten at a time.
    pub fn for_delta() -> Self {
        Self::new(Spacing::Log, (-15..=-1).map(|power| rounded(10f64.powi(power), 1)).collect())
    }

    fn over(SliderRange { low, high, step }: SliderRange, is_whole: bool) -> Self {
        let (spacing, inner) = match step {
            None if low >= 0.0 && (0.9..=1.0).contains(&high) => (Spacing::Nines, nines(high)),
            None if low > 0.0 && high / low >= 1000.0 => (Spacing::Log, decades(low, high)),
            Some(step) => {
                let step = step * ((high - low) / step / MOST_STOPS).ceil().max(1.0);
                (Spacing::Linear, multiples(low, high, step))
            }
            None => {
                let step = round_step(high / 200.0 - low / 200.0);
                let step = if is_whole && high - low > 1.0 { step.max(1.0) } else { step };
                (Spacing::Linear, multiples((low / step).floor() * step, high, step))
            }
        };
        let inner = inner.into_iter().map(|stop| rounded(stop, 15)).filter(|&stop| low < stop && stop < high);
        Self::new(spacing, [low].into_iter().chain(inner).chain([high]).collect())
    }

    fn new(spacing: Spacing, stops: Vec<f64>) -> Self {
        Self { spacing, is_whole: stops.iter().all(|stop| stop.fract() == 0.0), stops }
    }

    pub fn ends(&self) -> (f64, f64) {
        (self.stops[0], self.stops[self.stops.len() - 1])
    }

    pub fn holds(&self, value: f64) -> bool {
        let (low, high) = self.ends();
        (low..=high).contains(&value)
    }

    /// The stop that stands for `value`.
    pub fn nearest(&self, value: f64) -> usize {
        let above = self.stops.partition_point(|&stop| stop < value).clamp(1, self.stops.len() - 1);
        above - usize::from(value - self.stops[above - 1] < self.stops[above] - value)
    }
}

/// Thousandths and twentieths up to 0.9, and then nine stops to each further nine.
fn nines(high: f64) -> Vec<f64> {
    let most = if high < 1.0 { 14 } else { NINES };
    let near_one =
        (2..=most).flat_map(|nines| (1..=9).rev().map(move |digit| 1.0 - f64::from(digit) / 10f64.powi(nines)));
    let middle = (1..=18).map(|twentieths| f64::from(twentieths) / 20.0);
    [0.001, 0.002, 0.005, 0.01, 0.02].into_iter().chain(middle).chain(near_one).collect()
}

fn decades(low: f64, high: f64) -> Vec<f64> {
    let powers = low.log10().floor() as i32..=high.log10().floor() as i32;
    powers.flat_map(|power| (1..=9).map(move |digit| f64::from(digit) * 10f64.powi(power))).collect()
}

fn multiples(from: f64, to: f64, step: f64) -> Vec<f64> {
    // In a range across zero, rounding would leave a stop a hair away from it.
    let tidy = |stop: f64| if stop.abs() < step * 1e-9 { 0.0 } else { rounded(stop, 12) };
    let stops = (0..=MOST_STOPS as u32).map(|index| tidy(from + f64::from(index) * step));
    let mut stops: Vec<f64> = stops.take_while(|&stop| stop < to).collect();
    stops.dedup();
    stops
}

/// A stop as it is written in a model.
pub fn literal(value: f64) -> String {
    if value == 0.0 || (1e-4..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

#[cfg(test)]
mod tests {
    use loopfold_formats::survey;

    use super::*;

    fn scale(declaration: &str, is_weight: bool) -> Scale {
        Scale::of(&survey(declaration, &Default::default()).constants[0], is_weight)
    }

    fn written(stops: &[f64]) -> String {
        stops.iter().map(|&stop| literal(stop)).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_probability_gets_nine_stops_to_each_nine() {
        let nines = scale("const p = 0.999", false);
        let at = nines.nearest(0.999);
        assert_eq!(written(&nines.stops[at - 1..=at + 1]), "0.998 0.999 0.9991");
        assert_eq!(written(&[nines.stops[at - 9], nines.stops[at + 9]]), "0.99 0.9999");
        assert_eq!(written(&nines.stops[nines.stops.len() - 2..]), "0.999999 1");
        assert_eq!(scale("const p = 1", true), nines);
    }

    #[test]
    fn a_range_in_the_model_is_kept() {
        assert_eq!(written(&scale("const n = 2 slider 0..4", false).stops), "0 1 2 3 4");
        assert_eq!(written(&scale("const n = 0 slider -0.3..0.2 step 0.1", false).stops), "-0.3 -0.2 -0.1 0 0.1 0.2");
        assert_eq!(scale("const c = 1 slider 1..1e6", false).stops.len(), 6 * 9 + 1);
    }

    #[test]
    fn every_scale_ascends_and_holds_its_value() {
        let values = ["0", "7", "-3", "2.5", "1e15", "1e-30", "5 slider 0..1e9 step 1e-9", "1 slider -1e308..1e308"];
        for value in values {
            let declaration = format!("const c = {value}");
            let scale = scale(&declaration, false);
            assert!(scale.stops.is_sorted_by(|a, b| a < b) && scale.stops.len() <= 1002, "{value}");
            assert!(scale.holds(value.split(' ').next().unwrap().parse().unwrap()), "{value}");
        }
    }
}
