//! `sup` and `inf`.
//!
//! The zones know a clock only up to its maximal constant. Where the bound lies beyond that, the constant is raised and the
//! graph is built again. That ends, since it is first made sure that there is a bound.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Comparison, Expr, ExprKind};
use loopfold_model::question::Predicate;
use loopfold_model::value::{Rational, exact_text};
use loopfold_model::{Code, Diagnostic, Objective};

use super::context::{Context, Explored};
use super::graphs::{Graphs, Needs};
use super::numbers::Circumstances;
use super::verdicts::witness;
use crate::answer::{Measure, Number, Outcome, Unbounded};
use crate::dbm::dbm_index;
use crate::explain::run_to;
use crate::fold::Setback;
use crate::verdict::{Claim, Extreme, extreme_of_clock, extreme_of_number, is_unbounded};
use crate::zones::ZoneGraph;

/// The maximal constant grows by this factor with each graph.
const GROWTH: u8 = 4;

/// The greatest or the least value of an expression where a predicate holds.
pub fn bound(
    context: &mut Context,
    graphs: &mut Graphs,
    observed: Vec<Expr>,
    objective: Objective,
    predicate: &Predicate,
    expression: &Expr,
) -> Fallible<Outcome> {
    let claim = Claim::that(predicate);
    let nowhere = || {
        let message = format!("no reachable state has `{}`, so there is no value to bound", predicate.text);
        Box::new(Diagnostic::new(Code::OutOfRange, message).at(predicate.condition.span))
    };
    let ExprKind::Clock(clock) = expression.kind else {
        return graphs.read(context, Needs::whole(observed), &mut |context, explored| {
            let extreme = extreme_of_number(&explored.exploration.graph, objective, claim, expression)?;
            outcome(context, explored, objective, claim, extreme.ok_or_else(nowhere)?)
        });
    };

    let clock = dbm_index(clock);
    let mut max_constant = Rational::ZERO;
    let mut is_bounded = objective == Objective::Min;
    loop {
        let sides = [expression.clone(), Expr::literal(max_constant.clone().into(), expression.span)];
        let comparison = Expr::new(ExprKind::Compare(Comparison::AtMost, sides.into()), expression.span);
        let needs = Needs::whole([&observed[..], &[comparison]].concat());
        let found = graphs.read(context, needs, &mut |context, explored| {
            let exploration = &explored.exploration;
            let space = &exploration.graph.space;
            let extreme = extreme_of_clock(exploration, objective, claim, clock)?.ok_or_else(nowhere)?;
            let largest = space.clocks().flat_map(|any| space.constants_of(any)).fold(1, i64::max);
            // The model's own largest constant is often enough, so it is tried before the search for a cycle.
            let is_first = max_constant.is_zero();
            let is_settled = extreme.value.is_some()
                || (!is_bounded && waits_forever(&exploration.graph, claim, &extreme))
                || (!is_bounded
                    && !is_first
                    && is_unbounded(exploration, claim, clock, largest, &mut context.meter())?);
            is_bounded |= !is_first;
            max_constant = space.time(largest).max(&max_constant * Rational::from(GROWTH));
            is_settled.then(|| outcome(context, explored, objective, claim, extreme)).transpose()
        })?;
        if let Some(outcome) = found {
            return Ok(outcome);
        }
    }
}

/// Whether a run can stay for ever where the extreme was found, which settles most cases without a search for a cycle.
fn waits_forever(graph: &ZoneGraph, claim: Claim, extreme: &Extreme) -> bool {
    let step = graph.step_in(extreme.found.node);
    let lets_time_pass = step.outside.is_none() && !graph.space.state(step.state).is_final;
    !claim.is_timed() && lets_time_pass && graph.space.is_unbounded(step.state)
}

/// The answer for an extreme. One without a value is that of a clock that has no bound.
fn outcome(
    context: &mut Context,
    explored: &mut Explored,
    objective: Objective,
    claim: Claim,
    extreme: Extreme,
) -> Result<Outcome, Setback> {
    let graph = &mut explored.exploration.graph;
    let Extreme { value, is_strict, found } = extreme;
    let message = |state: &str| match &value {
        Some(value) if is_strict => {
            format!("a run can come as near to {} as it likes, in `{state}`", exact_text(value))
        }
        Some(value) => format!("a run can come to `{state}`, where the value is {}", exact_text(value)),
        None => format!(
            "a run can come to `{state}` with the clock as large as it likes, by waiting or by repeating a loop"
        ),
    };
    let run = run_to(graph, found, claim, message)?;
    let witness = witness(context, graph, run);
    let warnings = explored.warnings.clone();
    let circumstances =
        Circumstances { measure: Measure::Value, objective, target: None, states: graph.node_count(), warnings };
    Ok(match value {
        Some(value) => Outcome::Finite(
            Number { strict: is_strict, witness: Some(witness), ..*circumstances.number(&value.into()) }.into(),
        ),
        None => {
            let plain = circumstances.unbounded(witness.message.clone());
            Outcome::Infinite(Unbounded { witness: Some(witness), ..*plain }.into())
        }
    })
}
