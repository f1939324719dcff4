//! The proof that a shortened model stands for the true one, or the setback that says why it may not.

use index_vec::IndexVec;
use loopfold_model::Diagnostic;

use super::clock_layers::ClockLayers;
use super::counter_layers::CounterLayers;
use super::layers::{Passage, crossing_loops};
use super::plan::{Plan, Setback, Stretch};
use super::restarts::{check_termination, check_time_can_pass};
use crate::dbm::Overflow;
use crate::delays::CornerMdp;
use crate::mdp::{LoopId, Loops, NodeId, Termination};
use crate::meter::Meter;
use crate::product::{Cut, Quantity};

/// The loops that a proven shortening has folded.
#[derive(Default)]
pub struct Folding {
    /// Their layers in the decision process.
    pub loops: Loops,
    /// What each means in the model.
    pub passages: IndexVec<LoopId, Passage>,
}

impl Folding {
    /// What to do if the solver meets a limit: unroll the shortest loop, if that has a chance.
    pub fn setback_for(&self, limit: Box<Diagnostic>, max_states: usize) -> Setback {
        let shortest = self.loops.all.iter().zip(&self.passages).min_by_key(|(folded, _)| folded.layers.count);
        match shortest {
            Some((folded, passage)) if folded.layers.count < max_states as u64 => Setback::Unfoldable(passage.cut),
            _ => Setback::Error(limit),
        }
    }
}

impl From<Overflow> for Setback {
    fn from(overflow: Overflow) -> Self {
        Self::Error(overflow.into())
    }
}

/// Proves that the true process is this one with more layers at each cut, and that a run ends in both or in neither.
pub fn prove(
    process: &CornerMdp,
    termination: &Termination,
    plan: &Plan,
    meter: &mut Meter,
) -> Result<Folding, Setback> {
    // Whether a run can end is decided from the last layer back, so it is the same in all layers if it is in two.
    let can_end = |node| termination.can_end(&process.mdp, node);
    let passages = prove_periods(process, &|first, second| can_end(first) == can_end(second), plan, meter)?;
    fold_loops(process, termination, &passages)
}

/// Proves that the true process is this one with more layers at each cut. The nodes after a cut must be alike with their
/// counterparts in whatever else the caller has read off the graph.
pub fn prove_periods(
    process: &CornerMdp,
    are_alike: &dyn Fn(NodeId, NodeId) -> bool,
    plan: &Plan,
    meter: &mut Meter,
) -> Result<Vec<Passage>, Setback> {
    let mut passages = Vec::new();
    for &stretch in plan.stretches() {
        let period = prove_period(process, are_alike, stretch)?;
        passages.extend(directions(stretch.cut(), period));
    }
    if !passages.is_empty() {
        check_time_can_pass(&process.graph, meter)?;
    }
    Ok(passages)
}

/// The loops that cross the proven passages.
pub fn fold_loops(process: &CornerMdp, termination: &Termination, passages: &[Passage]) -> Result<Folding, Setback> {
    if passages.is_empty() {
        return Ok(Folding::default());
    }
    for passage in passages {
        check_termination(process, termination, passage)?;
    }
    let allowed = &termination.almost_sure.safe_choices;
    let found = crossing_loops(process, passages, allowed).map_err(Setback::Unfoldable)?;
    let passages = found.iter().map(|own| own.passage.clone()).collect();
    Ok(Folding {
        loops: Loops::new(&process.mdp, allowed, found.into_iter().map(|own| own.layers).collect()),
        passages,
    })
}

/// A clock passes a cut only upward.
fn directions(cut: Cut, period: i64) -> Vec<Passage> {
    let steps = if matches!(cut.quantity, Quantity::Clock(_)) { &[period][..] } else { &[period, -period] };
    steps.iter().map(|&step| Passage { cut, step }).collect()
}

/// The least period with which the layers at a cut repeat.
fn prove_period(
    process: &CornerMdp,
    are_alike: &dyn Fn(NodeId, NodeId) -> bool,
    stretch: Stretch,
) -> Result<i64, Setback> {
    let cut = stretch.cut();
    // Each node after the cut needs a counterpart before it.
    let process_repeats = |period: i64| {
        directions(cut, period).iter().all(|passage| {
            let crossings = passage.crossings(process);
            crossings.is_some_and(|all| all.iter().all(|(_, node)| are_alike(node.after, node.counterpart)))
        })
    };
    let dividing =
        |period: i64| if cut.length() % period == 0 { Ok(period) } else { Err(Setback::Period(cut, period)) };
    match stretch.quantity {
        Quantity::Counter(counter) => {
            let layers = CounterLayers::new(process, counter, stretch);
            for period in layers.periods() {
                if layers.repeat_after(period)? && process_repeats(period) {
                    layers.check_horizon(dividing(period)?)?;
                    layers.check_branches(period)?;
                    return Ok(period);
                }
            }
            layers.check_horizon(stretch.period)?;
        }
        Quantity::Clock(clock) => {
            let layers = ClockLayers::new(process, clock, stretch)?;
            for period in layers.periods() {
                if layers.repeat_after(period)? && process_repeats(period) {
                    return dividing(period);
                }
            }
        }
    }
    Err(Setback::Unsettled(cut))
}
