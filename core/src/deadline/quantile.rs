//! The earliest deadline that is missed with at most some probability.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic};

use super::layered::Layering;
use super::steps::StepFunctions;
use super::timed::{HalfTicks, PRECISION, TimedProcess};
use super::unfolded::Deadlines;
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};

/// Values are only compared, so their fractions need be no longer than one with which they could tie.
const SPARE_BITS: usize = 1024;

/// When a run has ended with some probability.
pub enum Quantile {
    /// By this deadline, and by no earlier one.
    By(HalfTicks),
    /// By none. This is the probability of never ending.
    Never(Amount),
}

impl Deadlines<'_> {
    /// The earliest deadline that is missed with at most the probability `allowed`. The payoff must be for missing.
    pub fn quantile(&self, allowed: &Amount, meter: &mut Meter) -> Fallible<Quantile> {
        let never = self.without_deadline(meter)?;
        if never.exceeds(allowed) {
            return Ok(Quantile::Never(never));
        }
        let found = self.unfolding(meter, |process, layers_to_count, meter| {
            Ok(match earliest_deadline(process, allowed, never.to_f64(), meter)? {
                Found::At(deadline) => Some(Quantile::By(deadline)),
                Found::Nowhere if layers_to_count.is_none() => Some(Quantile::Never(never.clone())),
                Found::Nowhere | Found::NotByTheHorizon => None,
            })
        })?;
        let too_far =
            || Diagnostic::new(Code::Limit, "the quantile is past 2^61 once all times are scaled to integers");
        found.ok_or_else(|| too_far().into())
    }

    /// Whether a deadline is never missed. The payoff must be for missing.
    pub fn is_sure_by(&self, deadline: HalfTicks, meter: &mut Meter) -> Fallible<bool> {
        let found = self.unfolding(meter, |process, _, meter| {
            Ok(match earliest_deadline(process, &Amount::ZERO, 0.0, meter)? {
                Found::At(earliest) => Some(earliest <= deadline),
                Found::Nowhere | Found::NotByTheHorizon => (deadline <= process.horizon).then_some(false),
            })
        })?;
        Ok(found.unwrap_or(false))
    }
}

enum Found {
    At(HalfTicks),
    Nowhere,
    NotByTheHorizon,
}

fn earliest_deadline(process: &TimedProcess, allowed: &Amount, never: f64, meter: &mut Meter) -> Fallible<Found> {
    let budget = Budget::new(allowed.exact_bits() + SPARE_BITS, PRECISION);
    let mut steps = StepFunctions::up_to(process, HalfTicks::MAX, budget);
    let mut layering = Some(Layering::new(process));
    let longest = process.longest_reduced();
    let last_goal = process.last_goal();
    while steps.advance(meter)? {
        if steps.now > process.horizon {
            return Ok(Found::NotByTheHorizon);
        } else if is_met(steps.value(), allowed)? {
            return Ok(Found::At(steps.now));
        }
        // A node becomes sure to be in time only one delay after another has. If none has for that long, none ever will.
        if allowed.is_zero() && steps.now > steps.last_certainty.max(last_goal) + longest {
            break;
        }
        if layering.is_some()
            && !allowed.is_zero()
            && steps.is_far_from(allowed.to_f64(), never)
            && let Some(layering) = layering.take()
            && let Some(found) = bisect(&layering, steps.now, process.horizon, allowed, meter)?
        {
            return Ok(found);
        }
    }
    Ok(Found::Nowhere)
}

/// Searches after a deadline that is missed too often, by doubling and then by halving. `None` if the layers are too large.
fn bisect(
    layering: &Layering,
    mut too_early: HalfTicks,
    horizon: HalfTicks,
    allowed: &Amount,
    meter: &mut Meter,
) -> Fallible<Option<Found>> {
    let mut late_enough = None;
    while late_enough != Some(too_early + 1) {
        if too_early >= horizon {
            return Ok(Some(Found::NotByTheHorizon));
        }
        let deadline = late_enough.map_or((2 * too_early + 1).min(horizon), |late: HalfTicks| late.midpoint(too_early));
        let Some(summed) = layering.probability_by(deadline, meter)? else { return Ok(None) };
        if is_met(&summed.value, allowed)? {
            late_enough = Some(deadline);
        } else {
            too_early = deadline;
        }
    }
    Ok(late_enough.map(Found::At))
}

fn is_met(missing: &Amount, allowed: &Amount) -> Fallible<bool> {
    if allowed.is_at_least(missing) || missing.exceeds(allowed) {
        return Ok(allowed.is_at_least(missing));
    }
    let message = "the probability of having ended comes too close to the quantile's to tell which is greater";
    Err(Diagnostic::new(Code::Limit, message).with_help("ask for a slightly lower probability").into())
}
