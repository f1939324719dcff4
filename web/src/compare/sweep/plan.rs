//! Which values a sweep tries.

use crate::compare::constants::Scale;
use crate::compare::plot::axis::Spacing;

const POINTS: usize = 25;

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub constant: String,
    pub from: f64,
    pub to: f64,
    is_probability: bool,
    is_whole: bool,
}

impl Plan {
    /// The slider's range. Of a probability it takes the end where the value lies, short of 0 and 1.
    pub fn new(constant: &str, value: f64, scale: &Scale) -> Self {
        let (low, high) = scale.ends();
        let is_probability = scale.spacing == Spacing::Nines;
        let (from, to) = match value {
            _ if !is_probability || (low, high) != (0.0, 1.0) => (low, high),
            0.9.. => (0.1, 0.9999),
            _ => (0.0, 0.96),
        };
        Self { constant: constant.into(), from, to, is_probability, is_whole: scale.is_whole }
    }

    fn ends(&self) -> (f64, f64) {
        (self.from.min(self.to), self.from.max(self.to))
    }

    pub fn spacing(&self) -> Spacing {
        match self.ends() {
            (0.0.., 0.99..1.0) if self.is_probability => Spacing::Nines,
            (low, high) if low > 0.0 && high / low >= 1000.0 => Spacing::Log,
            _ => Spacing::Linear,
        }
    }

    /// Ascending, evenly apart along the axis, and round.
    pub fn values(&self) -> Vec<f64> {
        let (spacing, (low, high)) = (self.spacing(), self.ends());
        let is_whole = self.is_whole && low.fract() == 0.0 && high.fract() == 0.0;
        // A narrow range needs more digits to tell its values apart.
        let narrowness = (low.abs().max(high.abs()) / (high - low)).log10().clamp(0.0, 12.0) as usize;
        let digits = if spacing == Spacing::Linear { 3 + narrowness } else { 2 };
        let between = (1..POINTS - 1).map(|index| {
            let share = index as f64 / (POINTS - 1) as f64;
            let value = spacing.gather(spacing.spread(low) * (1.0 - share) + spacing.spread(high) * share, digits);
            if is_whole { value.round() + 0.0 } else { value }
        });
        let between = between.filter(|&value| low < value && value < high);
        let mut values: Vec<f64> = [low].into_iter().chain(between).chain([high]).collect();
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
        Plan::new(&constant.name, constant.number.unwrap(), &Scale::of(constant, false))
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
