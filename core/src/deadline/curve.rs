//! The probability of missing each deadline, for a plot.

use loopfold_model::diagnostic::Fallible;

use super::layered::Layering;
use super::steps::StepFunctions;
use super::timed::{HalfTicks, PRECISION, TICK, TimedProcess};
use super::unfolded::Deadlines;
use crate::meter::Meter;
use crate::number::Budget;

/// The curve ends where it is this near to the probability of never ending.
const TAIL: f64 = 1e-9;
/// A curve with more steps than this is thinned out.
const MOST_POINTS: usize = 4096;
/// A far curve is sampled at so many deadlines.
const SAMPLES: HalfTicks = 128;
/// A plot is worth less waiting than an answer: so much work for each state that the limit allows.
const WORK_PER_STATE: usize = 16;

/// The probability of missing, at the deadlines where it falls.
#[derive(Default)]
pub struct Points {
    /// The deadlines with their probabilities.
    pub points: Vec<(HalfTicks, f64)>,
    /// Whether it also falls between them.
    pub is_sampled: bool,
    /// The probability of never ending.
    pub never: f64,
    /// Whether the points come to that probability.
    pub is_complete: bool,
}

impl Points {
    fn is_at_end(&self, missing: f64) -> bool {
        missing <= self.never + TAIL
    }
}

impl Deadlines<'_> {
    /// The curve, as far as the limits allow. The payoff must be for missing.
    pub fn curve(&self, meter: &mut Meter) -> Fallible<Points> {
        let never = self.without_deadline(meter)?.to_f64();
        let reach = |curve: &Points| curve.points.last().map(|&(deadline, _)| deadline);
        let mut longest = Points { never, ..Points::default() };
        let unfolded = self.unfolding(meter, |process, _, meter| {
            let curve = follow(process, never, meter)?;
            if curve.is_complete || reach(&curve) >= reach(&longest) {
                longest = curve;
            }
            Ok(longest.is_complete.then_some(()))
        });
        match unfolded {
            Err(limit) if longest.points.is_empty() => Err(limit),
            _ => Ok(longest),
        }
    }
}

/// Follows the step functions, and turns to samples if the curve is long and its layers are small.
fn follow(process: &TimedProcess, never: f64, meter: &mut Meter) -> Fallible<Points> {
    let mut curve = Points { never, ..Points::default() };
    let mut steps = StepFunctions::up_to(process, process.horizon, Budget::new(0, PRECISION));
    let mut layering = Some(Layering::new(process));
    let mut missing = 1.0;
    let mut step_count = 0;
    let mut stride = 1;
    let mut latest = None;
    while !curve.is_at_end(missing) && steps.work / WORK_PER_STATE < meter.max_states() && steps.advance(meter)? {
        let value = steps.value().to_f64();
        if value < missing {
            missing = value;
            latest = Some((steps.now, missing));
            if step_count % stride == 0 {
                curve.points.extend(latest.take());
            }
            step_count += 1;
        }
        if curve.points.len() > MOST_POINTS {
            curve.points = curve.points.into_iter().step_by(2).collect();
            curve.is_sampled = true;
            stride *= 2;
        }
        if layering.is_some()
            && steps.is_far_from(never + TAIL, never)
            && let Some(layering) = layering.take()
            && let Ok(Some(samples)) = sample(&layering, &curve, steps.now, process.horizon, meter)
        {
            return Ok(samples);
        }
    }
    curve.points.extend(latest);
    curve.is_complete = curve.is_at_end(missing);
    Ok(curve)
}

/// The curve at evenly spaced deadlines, after the first of its points so far. `None` if the layers are too large.
fn sample(
    layering: &Layering,
    so_far: &Points,
    mut end: HalfTicks,
    horizon: HalfTicks,
    meter: &mut Meter,
) -> Fallible<Option<Points>> {
    let mut missing_by = |deadline| layering.probability_by(deadline, meter).map(|it| Some(it?.value.to_f64()));
    while end < horizon {
        end = (2 * end + 1).min(horizon);
        let Some(missing) = missing_by(end)? else { return Ok(None) };
        if so_far.is_at_end(missing) {
            break;
        }
    }
    let mut curve = Points { points: so_far.points.iter().take(1).copied().collect(), is_sampled: true, ..*so_far };
    for number in 1..=SAMPLES {
        let deadline = end * number / SAMPLES / TICK * TICK;
        let Some(missing) = missing_by(deadline)? else { return Ok(None) };
        if curve.points.last().is_none_or(|&(earlier, _)| earlier < deadline) {
            curve.points.push((deadline, missing));
        }
        curve.is_complete = curve.is_at_end(missing);
        if curve.is_complete {
            break;
        }
    }
    Ok(Some(curve))
}
