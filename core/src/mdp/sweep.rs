//! The optimal values across all layers of a folded loop, from the last layer back to the first.
//!
//! Layers are solved one by one until their values are seen to move along a [`Line`], which is then crossed at once, as
//! far as it holds. That is to the loop's start, or to the lap at which the scheduler changes its mind. Where there is no
//! choice and no line, the layer's affine map is raised to a power instead.
//!
//! The values are kept as single numbers, beside one bound on their error. Wide intervals would hide the line.

use std::rc::Rc;

use super::line::{Layer, Line, Tolerance, norm};
use super::loops::{LayerPolicy, Segment};
use super::unsolved::Solved;
use crate::number::{Amount, Scalar};

/// Without choice, the search for a line is given up after so many layers.
const MOST_LAYERS_WITHOUT_CHOICE: usize = 4;
/// The values of the last layers are kept up to this many numbers. That bounds the period of a line.
const MOST_REMEMBERED: usize = 1 << 17;
/// A line is tried if it promises to hold for this many periods, or for all that are left.
const FEWEST_PERIODS: u64 = 1 << 10;
/// Fractions that have grown by this many bits give a forecast of their final length.
const TELLING_GROWTH: usize = 1024;

/// A sweep, under way or complete.
pub struct Sweep {
    /// The values before the layers that have been solved.
    pub values: Vec<Amount>,
    /// How far the true values may be from those.
    pub error: Amount,
    /// The scheduler in those layers. The last segment is the one that a run meets first.
    segments: Vec<Segment>,
    layers_left: u64,
    /// The values after each of the latest layers, and then the present ones.
    history: Vec<Vec<Amount>>,
    tolerance: Tolerance,
}

impl Sweep {
    /// Starts a sweep over `layers` layers, whose error is to stay below the largest value over 2^`accuracy`.
    pub fn new(after: &[Amount], layers: u64, accuracy: usize) -> Self {
        let tolerance = Tolerance { bits: accuracy + layers.max(1).ilog2() as usize + 3, largest: Amount::ZERO };
        let mut sweep = Self {
            values: Vec::new(),
            error: Amount::ZERO,
            segments: Vec::new(),
            layers_left: layers,
            history: Vec::new(),
            tolerance,
        };
        sweep.move_to(after);
        sweep
    }

    /// Solves all layers.
    pub fn run(&mut self, layer: &mut impl Layer, has_choice: bool) -> Solved<()> {
        while self.layers_left > 0 {
            let (before, policy) = layer.optimise(&self.values)?;
            self.move_to(&before);
            self.note(vec![policy.clone()], 1);

            // Looking for a line costs about as much as the layers before it, so it is done whenever they have doubled.
            let solved = self.history.len() - 1;
            if solved < 2 || !solved.is_power_of_two() || self.layers_left == 0 || self.follow_line(layer)? {
                continue;
            }
            if !has_choice && solved >= MOST_LAYERS_WITHOUT_CHOICE {
                let before = layer.repeat(&self.values, &policy, self.layers_left)?;
                self.move_to(&before);
                self.note(vec![policy], self.layers_left);
            } else {
                self.round_if_hopeless(layer);
            }
            if self.history.len() * self.values.len() > MOST_REMEMBERED {
                self.history.drain(..solved.div_ceil(2));
            }
        }
        Ok(())
    }

    /// The scheduler in the order of a run, where one more layer with this policy comes before all others.
    pub fn into_segments(mut self, first: Rc<LayerPolicy>) -> Vec<Segment> {
        self.layers_left += 1;
        self.note(vec![first], 1);
        self.segments.reverse();
        let mut first = 0;
        for segment in &mut self.segments {
            segment.first = first;
            first = segment.end();
        }
        self.segments
    }

    /// Takes new values. Whatever they are unsure of goes to the error.
    fn move_to(&mut self, values: &[Amount]) {
        self.values = values.iter().map(Amount::middle).collect();
        self.error = self.error.plus(&uncertainty(values));
        let sizes = self.values.iter().map(|value| value.rounded(f64::MANTISSA_DIGITS as usize));
        self.tolerance.largest = norm(sizes.chain([self.tolerance.largest.clone()]));
        self.history.push(self.values.clone());
    }

    /// Notes that the scheduler follows these policies, which are listed from the last layer, so many times.
    fn note(&mut self, mut period: Vec<Rc<LayerPolicy>>, mut times: u64) {
        self.layers_left -= period.len() as u64 * times;
        period.reverse();
        if period.iter().all(|policy| *policy == period[0]) {
            times *= period.len() as u64;
            period.truncate(1);
        }
        match self.segments.last_mut() {
            Some(later) if later.period == period => later.times += times,
            _ => self.segments.push(Segment { first: 0, period, times }),
        }
    }

    /// Goes along the line of the shortest period that holds, if there is one.
    fn follow_line(&mut self, layer: &mut impl Layer) -> Solved<bool> {
        let precision = layer.budget().precision();
        for period in 1..=(self.history.len() - 1) / 2 {
            let most = self.layers_left / period as u64;
            if most < 2 {
                break;
            }
            let wanted = most.min(FEWEST_PERIODS);
            let Some(line) = Line::fitting(&self.history, period, wanted, &self.tolerance, precision) else { continue };
            let periods = line.reach(layer, most)?;
            let crossing = if periods > 1 { line.cross(layer, periods)? } else { None };
            // A single value always lies on a line, so one that fits may still have the wrong period.
            let Some(crossing) = crossing else {
                if period > self.values.len().max(MOST_LAYERS_WITHOUT_CHOICE) { break } else { continue }
            };
            self.history.clear();
            self.move_to(&crossing.values);
            self.error = self.error.plus(&crossing.error);
            self.note(crossing.policies, periods);
            return Ok(true);
        }
        Ok(false)
    }

    /// Rounds the values now if their fractions grow so fast that they would be rounded long before the first layer.
    fn round_if_hopeless(&mut self, layer: &mut impl Layer) {
        let length = |values: &[Amount]| values.iter().map(Amount::exact_bits).max().unwrap_or(0);
        let growth = length(&self.values).saturating_sub(length(&self.history[0]));
        let forecast = growth as u128 * u128::from(self.layers_left) / self.history.len() as u128;
        let budget = layer.budget();
        if growth >= TELLING_GROWTH && budget.rules_out(forecast) {
            let rounded: Vec<_> = self.values.iter().map(|value| value.rounded(budget.precision())).collect();
            self.history.clear();
            self.move_to(&rounded);
        }
    }
}

/// The most that any of the numbers can be from its middle.
pub fn uncertainty(numbers: &[Amount]) -> Amount {
    norm(numbers.iter().filter(|number| !number.is_exact()).map(Amount::width))
}
