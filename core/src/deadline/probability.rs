//! The probability for one deadline.
//!
//! A near deadline is reached by following the step functions, and a far one by summing layers. A later deadline is never
//! harder to meet. So once the value is all but that without any deadline, the two enclose every later one.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Diagnostic, limits};

use super::crossing::latest_ending;
use super::layered::{Layering, Summed};
use super::steps::{LONG_WORK, StepFunctions};
use super::timed::{HalfTicks, PRECISION, TimedProcess};
use super::unfolded::Deadlines;
use crate::mdp::is_accurate;
use crate::meter::Meter;
use crate::number::{Amount, Budget, Scalar};

/// A deadline is far if so many layers come before it.
const FAR_LAYERS: HalfTicks = 64;
/// If the step functions take long and a far deadline is not in sight, a layered process of so many nodes is worth a try.
const MANY_NODES: usize = 1 << 15;
/// Fractions of so many bits give a forecast of their length at the deadline.
const TELLING_BITS: usize = 1024;
/// A loop of up to so many layers is counted even where bounds would do, since that gives an exact value.
const FEW_LAYERS: u64 = 1 << 12;

impl Deadlines<'_> {
    /// Whether the process has folded loops, and every run is settled before the deadline, with all their layers.
    fn is_past_every_run(&self, deadline: HalfTicks) -> bool {
        // A goal may be entered just after a whole tick.
        let ends_by = |latest: HalfTicks| {
            latest < deadline || (latest == deadline && self.mdp.nodes().all(|it| (self.lag)(it) <= 0))
        };
        !self.loops.is_empty() && latest_ending(self.mdp, self.loops).is_some_and(ends_by)
    }

    /// The probability for a deadline, with the number of nodes that were built for it.
    pub fn probability_by(&self, deadline: HalfTicks, meter: &mut Meter) -> Fallible<(Amount, usize)> {
        if self.is_past_every_run(deadline) {
            return Ok((self.without_deadline(meter)?, 0));
        }
        let mut search = Search { deadlines: self, limit: None };
        let found = self.unfolding(meter, |process, layers_to_count, meter| {
            let is_beyond = deadline > process.horizon;
            if is_beyond && layers_to_count.is_some_and(|count| count <= FEW_LAYERS) {
                return Ok(None);
            }
            let Summed { value, mut nodes } = search.probability_by(process, deadline.min(process.horizon), meter)?;
            if !self.loops.is_empty() {
                nodes += process.mdp.node_count();
            }
            let value = if is_beyond { search.enclosure(&value, meter)? } else { Some(value) };
            Ok(value.map(|value| (value, nodes)))
        })?;
        let too_far =
            || Diagnostic::new(Code::Limit, "the deadline is past 2^61 once all times are scaled to integers");
        found.ok_or_else(|| too_far().into())
    }
}

/// The search for one probability.
struct Search<'a> {
    deadlines: &'a Deadlines<'a>,
    /// The probability without a deadline, once it has been needed.
    limit: Option<Amount>,
}

impl Search<'_> {
    fn probability_by(&mut self, process: &TimedProcess, deadline: HalfTicks, meter: &mut Meter) -> Fallible<Summed> {
        let budget = Budget::new(limits::BITS, PRECISION);
        let mut layering = Layering::new(process);
        let has_cycles = process.slack().contains(&HalfTicks::MAX);
        if !has_cycles || layering.layer_count(deadline) < FAR_LAYERS {
            let mut steps = StepFunctions::for_deadline(process, deadline, budget);
            while steps.advance(meter)? {}
            return Ok(Summed { value: steps.value().clone(), nodes: 0 });
        }

        // A limit that summing meets is not the end, since the step functions may still come near enough.
        if let Ok(Some(summed)) = layering.probability_by(deadline, meter) {
            return Ok(summed);
        }
        let mut steps = StepFunctions::up_to(process, deadline, budget);
        while steps.advance(meter)? {
            let bits = steps.value().exact_bits();
            let forecast = bits as u128 * (deadline / steps.now.max(1)) as u128;
            if bits >= TELLING_BITS && steps.budget.rules_out(forecast) {
                steps.budget = Budget::new(0, PRECISION);
            }
            if !steps.value().is_exact()
                && let Some(value) = self.enclosure(steps.value(), meter)?
            {
                return Ok(Summed { value, nodes: 0 });
            }
            if steps.work > LONG_WORK && layering.most_nodes < MANY_NODES {
                layering.most_nodes = MANY_NODES;
                if let Ok(Some(summed)) = layering.probability_by(deadline, meter) {
                    return Ok(summed);
                }
            }
        }
        Ok(Summed { value: steps.value().clone(), nodes: 0 })
    }

    /// Bounds for every deadline after the one that has this value, if they are close enough.
    fn enclosure(&mut self, value: &Amount, meter: &mut Meter) -> Fallible<Option<Amount>> {
        let limit = match &mut self.limit {
            Some(known) => known,
            unknown => unknown.insert(self.deadlines.without_deadline(meter)?),
        };
        Ok(Some(value.hull(limit, PRECISION)).filter(is_accurate))
    }
}
