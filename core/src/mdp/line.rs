//! Crossing many layers at once, where the values at their boundaries move along a straight line.
//!
//! Let F take the optimal values after a period of layers to those before it. If each period changes the values by λ
//! times the change of the one before, then i periods lead from x to
//!
//! ```text
//! yᵢ = x + cᵢ·δ        where cᵢ = 1 + λ + … + λⁱ⁻¹
//! ```
//!
//! That is a guess, and this module proves it. The **defect** at c is F(x + c·δ) - (x + (1 + λ·c)·δ). F is a maximum of
//! affine maps, so each coordinate of the defect is convex in c; for the minimum it is concave. Such a function that is
//! within ε of zero at both ends and in the middle is within 3ε of zero all the way. F never enlarges a difference, so
//! after h periods the true values are within 3ε·h of the guess. If ε is 0, the guess is exact.

use std::rc::Rc;

use super::loops::LayerPolicy;
use super::unsolved::Solved;
use crate::number::{Amount, Budget, Scalar, Series};

/// One layer of a folded loop, as a function from the values after it to the values before it.
pub trait Layer {
    /// The optimal values before the layer, and a policy that attains them.
    fn optimise(&mut self, after: &[Amount]) -> Solved<(Vec<Amount>, Rc<LayerPolicy>)>;

    /// The values before `times` layers that all follow one policy.
    fn repeat(&mut self, after: &[Amount], policy: &Rc<LayerPolicy>, times: u64) -> Solved<Vec<Amount>>;

    /// The budget of the computation.
    fn budget(&mut self) -> &mut Budget;
}

/// The error that one layer may add: the largest value, over 2 to the power of `bits`.
#[derive(Clone)]
pub struct Tolerance {
    /// The bits that must be right.
    pub bits: usize,
    /// The largest value so far. Values that shrink afterwards keep the error that it has had.
    pub largest: Amount,
}

impl Tolerance {
    /// The error that is allowed on the way to these values.
    fn allowed(&self, values: &[Amount], precision: usize) -> Amount {
        norm(values.iter().chain([&self.largest]).cloned()).shifted_down(self.bits, precision)
    }
}

/// A guess of how the values go on.
pub struct Line {
    /// The number of layers in one period.
    pub period: usize,
    /// x, the values that have been reached.
    start: Vec<Amount>,
    /// δ, what the next period adds to them.
    direction: Vec<Amount>,
    /// λ, from 0 to 1.
    ratio: Amount,
    /// How large the defect may be.
    tolerance: Tolerance,
}

/// The values after some periods along a line.
pub struct Crossing {
    /// The values.
    pub values: Vec<Amount>,
    /// How far the true values may be from them.
    pub error: Amount,
    /// The optimal policies of each period's layers, from the last layer to the first.
    pub policies: Vec<Rc<LayerPolicy>>,
}

/// What one period does to one point of the line.
struct Sample {
    defect: Amount,
    /// Whether the defect is within the tolerance.
    is_on_line: bool,
    policies: Vec<Rc<LayerPolicy>>,
}

/// The largest absolute value.
pub fn norm(numbers: impl IntoIterator<Item = Amount>) -> Amount {
    numbers.into_iter().fold(Amount::ZERO, |largest, number| largest.greater(&number.size())).upper()
}

impl Line {
    /// The line through the values after each of the last two periods, if it promises to hold for `periods` more.
    pub fn fitting(
        history: &[Vec<Amount>],
        period: usize,
        periods: u64,
        tolerance: &Tolerance,
        precision: usize,
    ) -> Option<Self> {
        let back = |count: usize| &history[history.len() - 1 - count * period];
        let change = |later: &[Amount], earlier: &[Amount]| -> Vec<Amount> {
            later.iter().zip(earlier).map(|(later, earlier)| later.minus(earlier).middle()).collect()
        };
        let last = change(back(0), back(1));
        let earlier = change(back(1), back(2));

        let widest =
            (0..earlier.len()).reduce(|a, b| if earlier[b].size().exceeds(&earlier[a].size()) { b } else { a })?;
        let ratio = if earlier[widest].exceeds(&Amount::ZERO) {
            last[widest].over(&earlier[widest])
        } else if Amount::ZERO.exceeds(&earlier[widest]) {
            last[widest].negated().over(&earlier[widest].negated())
        } else {
            Amount::ZERO
        };
        let ratio = ratio.middle().greater(&Amount::ZERO).lesser(&Amount::ONE).middle();

        // Each period adds about the misfit to the defect. Fractions must fit exactly, or the result could not be exact.
        let misfit = norm(last.iter().zip(&earlier).map(|(last, earlier)| last.minus(&ratio.times(earlier))));
        let allowed = tolerance.allowed(back(0), precision);
        let is_exact = back(0).iter().all(Amount::is_exact);
        let fits = misfit.is_zero() || (!is_exact && allowed.is_at_least(&misfit.times(&periods.into())));
        let direction = last.iter().map(|change| change.times(&ratio).middle()).collect();
        fits.then(|| Self { period, start: back(0).clone(), direction, ratio, tolerance: tolerance.clone() })
    }

    /// The most periods, up to `most`, for which the line seems to hold. They are found by bisection, in floats.
    pub fn reach(&self, layer: &mut impl Layer, most: u64) -> Solved<u64> {
        let precision = layer.budget().precision();
        let rounded = |numbers: &[Amount]| numbers.iter().map(|number| number.rounded(precision)).collect();
        let line = Self {
            start: rounded(&self.start),
            direction: rounded(&self.direction),
            ratio: self.ratio.rounded(precision),
            period: self.period,
            tolerance: self.tolerance.clone(),
        };
        // Period number h starts at cₕ₋₁, so h periods hold if the line holds that far.
        let mut holds_at = |series: &Series| Ok(line.sample(layer, &series.sum)?.is_on_line) as Solved<bool>;
        let budget = &mut Budget::new(0, precision);
        if holds_at(&Series::of(&line.ratio, most - 1, budget))? {
            return Ok(most);
        }
        let mut terms = 0;
        let mut series = Series::EMPTY;
        for (bit, doubled) in Series::doublings(&line.ratio, most, budget).iter().enumerate().rev() {
            let further = series.then(doubled, budget);
            if terms + (1 << bit) < most && holds_at(&further)? {
                terms += 1 << bit;
                series = further;
            }
        }
        Ok(terms + 1)
    }

    /// Proves that the line holds for so many periods. Returns `None` if it does not.
    pub fn cross(&self, layer: &mut impl Layer, periods: u64) -> Solved<Option<Crossing>> {
        let last_start = Series::of(&self.ratio, periods - 1, layer.budget()).sum;
        let end = last_start.upper();
        let at_start = self.sample(layer, &Amount::ZERO)?;
        let at_end = self.sample(layer, &end)?;
        // A policy that is optimal in the middle of an affine piece is optimal on all of it.
        let in_middle = self.sample(layer, &end.over(&2.into()))?;

        let samples = [&at_start, &at_end, &in_middle];
        let defect = norm(samples.map(|sample| sample.defect.clone()));
        let values = self.point(&self.after_one_period(&last_start), layer.budget());
        let would_lose_exactness = values.iter().all(Amount::is_exact) && defect.is_exact() && !defect.is_zero();
        if would_lose_exactness || !samples.iter().all(|sample| sample.is_on_line) {
            return Ok(None);
        }
        let error = defect.times(&(3 * u128::from(periods)).into());
        Ok(Some(Crossing { values, error, policies: in_middle.policies }))
    }

    /// x + c·δ.
    fn point(&self, c: &Amount, budget: &mut Budget) -> Vec<Amount> {
        self.start.iter().zip(&self.direction).map(|(x, delta)| x.plus(&c.times(delta)).within(budget)).collect()
    }

    /// 1 + λ·c.
    fn after_one_period(&self, c: &Amount) -> Amount {
        Amount::ONE.plus(&self.ratio.times(c))
    }

    /// Takes the point at c through one period, and compares the result with the guess.
    fn sample(&self, layer: &mut impl Layer, c: &Amount) -> Solved<Sample> {
        let mut values = self.point(c, layer.budget());
        let guess = self.point(&self.after_one_period(c), layer.budget());
        let allowed = self.tolerance.allowed(&guess, layer.budget().precision());
        // No expected time is negative, so the line has been left before such a point.
        if values.iter().any(|value| allowed.negated().exceeds(value)) {
            return Ok(Sample { defect: Amount::ZERO, is_on_line: false, policies: Vec::new() });
        }
        let mut policies = Vec::new();
        for _ in 0..self.period {
            let (before, policy) = layer.optimise(&values)?;
            values = before;
            policies.push(policy);
        }
        let defect = norm(values.iter().zip(&guess).map(|(value, guess)| value.minus(guess)));
        Ok(Sample { is_on_line: allowed.is_at_least(&defect), defect, policies })
    }
}
