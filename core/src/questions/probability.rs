//! The greatest or the least probability that a run satisfies a path formula.

use dashu_int::IBig;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::question::{Deadline, PathFormula};
use loopfold_model::{Objective, Span};

use super::context::Context;
use super::numbers::{Circumstances, Measured};
use super::processes::{Processes, Request, Settled, Timing};
use crate::answer::Measure;
use crate::deadline::{Deadlines, HalfTicks, TICK};
use crate::mdp::{Fate, NodeId, Termination, solve};
use crate::meter::Meter;
use crate::number::{Amount, Scalar};
use crate::product::{Labelling, StateSpace};

/// Computes the probability.
pub fn probability(
    context: &mut Context,
    processes: &mut Processes,
    objective: Objective,
    formula: &PathFormula,
) -> Fallible<Measured> {
    let request = request(context, objective, formula);
    let Context { network, lines, .. } = *context;
    processes.solve(network, lines, &request, &mut context.meter(), |settled, meter| {
        let mdp = &settled.process.mdp;
        let (value, built) = match &formula.deadline {
            None => {
                let solved = solve(mdp, Termination::new(mdp, objective), &settled.folding.loops, &[], meter);
                (solved.map_err(|limit| settled.folding.setback_for(limit, meter.max_states()))?.value, 0)
            }
            Some(deadline) => {
                let deadline = in_half_ticks(deadline, request.is_adverse(), settled.process.space());
                with_deadlines(settled, objective, meter, |deadlines, meter| deadlines.probability_by(deadline, meter))?
            }
        };
        // Rounding outward may have passed an end of the range.
        let value = value.lesser(&Amount::ONE).greater(&Amount::ZERO);
        let circumstances = Circumstances {
            measure: Measure::Probability,
            objective,
            target: Some(formula.goal.text.clone()),
            states: mdp.node_count() + built,
            warnings: settled.warnings.to_vec(),
        };
        let number = circumstances.number(&value);
        Ok(Measured::Finite(value, number))
    })
}

/// Whether a probability is just 0, or just 1, where its bounds touch that number. Floats cannot tell, and the graph can.
/// `None` for a deadline that is met too rarely for floats.
pub fn is_extreme(
    context: &mut Context,
    processes: &mut Processes,
    objective: Objective,
    formula: &PathFormula,
    is_one: bool,
) -> Fallible<Option<bool>> {
    // Without a deadline, every probability of 0 or 1 is settled before any is computed, and so is exact.
    let Some(deadline) = &formula.deadline else { return Ok(Some(false)) };
    if is_one == formula.is_negated {
        return Ok(None);
    }
    // The deadline is met for certain just if it is no earlier than the quantile for 1.
    let objective = request(context, objective, formula).time_objective();
    let request = request(context, objective, &PathFormula { is_negated: true, ..formula.clone() });
    let Context { network, lines, .. } = *context;
    processes.solve(network, lines, &request, &mut context.meter(), |settled, meter| {
        let last = in_half_ticks(deadline, request.is_adverse(), settled.process.space());
        Ok(Some(with_deadlines(settled, objective, meter, |deadlines, meter| deadlines.is_sure_by(last, meter))?))
    })
}

fn request(context: &Context, objective: Objective, formula: &PathFormula) -> Request {
    let halt = halt(context.end, formula.meanwhile.as_ref());
    let labelling = Labelling { halt, ..Labelling::of_target(&formula.goal.condition) };
    // A negation is computed as the probability of missing, and not as 1 less another, which would lose a tiny one.
    let wanted = if formula.is_negated { Fate::Missed } else { Fate::Reached };
    let mut request = Request { labelling, objective, wanted, timing: Timing::Ignored };
    if let Some(deadline) = &formula.deadline {
        request.timing = timing(request.is_adverse(), deadline.is_strict);
    }
    request
}

/// Where a run has missed the goal for good: where the model's runs end, or what must hold meanwhile does not.
fn halt(end: Option<&Expr>, meanwhile: Option<&Expr>) -> Option<Expr> {
    let broken = meanwhile.map(|condition| Expr::new(ExprKind::Not(condition.clone().into()), condition.span));
    let causes: Vec<_> = end.cloned().into_iter().chain(broken).collect();
    (!causes.is_empty()).then(|| Expr::new(ExprKind::Any(causes), Span::NOWHERE))
}

/// The earliest schedule may come just after a tick, which is too late only for `≤` that tick. The latest may come just
/// before one, which saves only `<` that tick. Nowhere else does an infinitesimal change anything.
pub fn timing(is_adverse: bool, is_strict: bool) -> Timing {
    if is_adverse == is_strict { Timing::ToAnInfinitesimal } else { Timing::ToTheTick }
}

/// The last moment that is in time.
fn in_half_ticks(deadline: &Deadline, is_adverse: bool, space: &StateSpace) -> HalfTicks {
    let ticks = &deadline.time / space.time(1);
    let whole: IBig = ticks.floor();
    let Ok(whole) = i64::try_from(whole) else { return HalfTicks::from(i64::MAX) * TICK };
    // Between two ticks, just after the first is in time, and just before the second is not. Each is the same odd number.
    let beside = if ticks.is_int() { -i128::from(deadline.is_strict) } else { i128::from(!is_adverse) };
    HalfTicks::from(whole) * TICK + beside
}

/// Has `read` read something off the deadlines of a process.
pub fn with_deadlines<T>(
    settled: &Settled,
    objective: Objective,
    meter: &mut Meter,
    read: impl FnOnce(&Deadlines, &mut Meter) -> Fallible<T>,
) -> Fallible<T> {
    let process = settled.process;
    let lag = |goal: NodeId| process.corner_point(goal).elapsed_side() as HalfTicks;
    read(&Deadlines { mdp: &process.mdp, loops: &settled.folding.loops, objective, lag: &lag }, meter)
}
