//! Which values a sweep tries. They ascend, lie evenly apart along the axis, and are round numbers.

use crate::panels::compare::constants::Scale;
use crate::panels::compare::plot::{LOGARITHMIC_RATIO, Spacing};

/// The most values in a sweep.
const MOST_VALUES: usize = 25;

/// A constant, and the range to sweep it over.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub constant: String,
    /// One end of the range. It may be the greater.
    pub from: f64,
    /// The other end.
    pub to: f64,
    is_probability: bool,
    is_whole: bool,
}

/// One of the two ends of a plan's range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    From,
    To,
}

impl Plan {
    /// The plan over the slider's range. Of a probability it takes the part where the value lies, short of 1.
    pub fn new(constant: &str, value: f64, scale: &Scale) -> Self {
        let is_probability = scale.spacing == Spacing::Nines;
        let (from, to) = if !is_probability || scale.ends() != (0.0, 1.0) {
            scale.ends()
        } else if value >= 0.9 {
            (0.1, 0.9999)
        } else {
            (0.0, 0.96)
        };
        Self { constant: constant.into(), from, to, is_probability, is_whole: scale.is_whole }
    }

    /// The same plan with one end moved.
    pub fn with_end(&self, end: End, value: f64) -> Self {
        match end {
            End::From => Self { from: value, ..self.clone() },
            End::To => Self { to: value, ..self.clone() },
        }
    }

    fn sorted_ends(&self) -> (f64, f64) {
        (self.from.min(self.to), self.from.max(self.to))
    }

    /// The spacing of the values, and of the plots' x axis.
    pub fn spacing(&self) -> Spacing {
        match self.sorted_ends() {
            (0.0.., 0.99..1.0) if self.is_probability => Spacing::Nines,
            (low, high) if low > 0.0 && high / low >= LOGARITHMIC_RATIO => Spacing::Log,
            _ => Spacing::Linear,
        }
    }

    /// The values to try, each once.
    pub fn values(&self) -> Vec<f64> {
        let spacing = self.spacing();
        let (low, high) = self.sorted_ends();
        let is_whole = self.is_whole && low.fract() == 0.0 && high.fract() == 0.0;
        // A narrow range needs more digits to tell its values apart.
        let shared_digits = (low.abs().max(high.abs()) / (high - low)).log10().clamp(0.0, 12.0) as usize;
        let digits = if spacing == Spacing::Linear { 3 + shared_digits } else { 2 };

        let mut values = vec![low];
        for index in 1..MOST_VALUES - 1 {
            let share = index as f64 / (MOST_VALUES - 1) as f64;
            let place = spacing.place_of(low) * (1.0 - share) + spacing.place_of(high) * share;
            let value = spacing.value_at(place, digits);
            // Adding 0 turns −0 into 0.
            let value = if is_whole { value.round() + 0.0 } else { value };
            if low < value && value < high {
                values.push(value);
            }
        }
        values.push(high);
        values.dedup();
        values
    }
}

#[cfg(test)]
mod tests {
    use loopfold_formats::survey;

    use super::*;

    fn plan(declaration: &str) -> Plan {
        let constant = &survey(declaration, &Default::default()).constants[0];
        Plan::new(&constant.name, constant.number.unwrap(), &Scale::for_constant(constant, false))
    }

    #[test]
    fn whole_numbers_stay_whole_and_come_once() {
        assert_eq!(plan("const n = 2 slider 0..4").values(), [0.0, 1.0, 2.0, 3.0, 4.0]);
        assert_eq!(Plan { from: 3.0, to: 1.0, ..plan("const n = 2") }.values(), [1.0, 2.0, 3.0]);
        assert_eq!(Plan { from: 3.0, to: 3.0, ..plan("const n = 2") }.values(), [3.0]);
    }

    #[test]
    fn a_probability_near_one_is_swept_by_nines() {
        let values = Plan { from: 0.9, ..plan("const p = 0.999") }.values();
        assert_eq!([0, 8, 16, 24].map(|index| values[index]), [0.9, 0.99, 0.999, 0.9999]);
        assert_eq!(plan("const p = 0.2").values()[..3], [0.0, 0.04, 0.08]);
    }
}
