//! UPPAAL's queries that are true or false. Each is decided by looking for one run, which is then its witness.

use loopfold_model::Span;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::question::Predicate;

use super::context::{Context, Explored};
use super::graphs::{Graphs, Needs};
use crate::answer::Verdict;
use crate::explain::{WitnessPath, run_along, run_to};
use crate::fold::{Setback, can_cross_again};
use crate::report::{Reason, Witness};
use crate::verdict::{Claim, find_reachable, maximal_path, maximal_path_after};
use crate::zones::ZoneGraph;

/// `E<> p` for the claim that p, and `A[] p` for the claim that not p.
pub fn reachability(
    context: &mut Context,
    graphs: &mut Graphs,
    observed: Vec<Expr>,
    claim: Claim,
) -> Fallible<Verdict> {
    // An error stops the search too, and is then met again below.
    let is_enough = |graph: &ZoneGraph| !matches!(find_reachable(graph, claim), Ok(None));
    let message = |state: &str| {
        if is_just_deadlock(claim) {
            format!("a run can come to a deadlock in `{state}`")
        } else {
            format!("a run can come to `{state}`, where {}", statement(claim, "holds", "is false"))
        }
    };
    graphs.read(context, Needs { observed, halt: None, is_enough: &is_enough }, &mut |context, explored| {
        let graph = &mut explored.exploration.graph;
        let run = find_reachable(graph, claim)?.map(|found| run_to(graph, found, claim, message)).transpose()?;
        Ok(verdict(context, explored, claim, run, 0))
    })
}

/// `E[] p` for the claim that p, and `A<> p` for the claim that not p. With a premise q, the latter is `q --> p`.
pub fn persistence(
    context: &mut Context,
    graphs: &mut Graphs,
    observed: Vec<Expr>,
    premise: Option<Claim>,
    claim: Claim,
) -> Fallible<Verdict> {
    let message = |behaviour: &str| {
        let throughout = statement(claim, "holds all the time", "never holds");
        match premise {
            Some(it) => {
                format!("once `{}` holds, a run can {behaviour}, so that {throughout} from then on", it.predicate.text)
            }
            None => format!("a run can {behaviour}, so that {throughout}"),
        }
    };
    let is_timed = claim.is_timed() || premise.is_some_and(Claim::is_timed);
    let condition = claim.predicate.condition.clone();
    let refuted = if claim.truth { Expr::new(ExprKind::Not(condition.into()), Span::NOWHERE) } else { condition };
    let halt = (premise.is_none() && !is_timed).then_some(refuted);
    graphs.read(context, Needs { halt, ..Needs::whole(observed) }, &mut |context, explored| {
        let exploration = &mut explored.exploration;
        let meter = &mut context.meter();
        let (path, zones) = match premise {
            Some(premise) => maximal_path_after(exploration, Some(premise), claim, meter)?,
            None => maximal_path(exploration, claim, meter)?,
        };
        // Fewer layers may connect other valuations than many do. But unless a run can cross a cut again and again, a
        // maximal path ends within one layer or beyond all. So there is none if there is none from anywhere.
        if let Some(&cut) = exploration.graph.space.shortening.cuts().first()
            && (is_timed
                || can_cross_again(&exploration.graph)
                || (path.is_none() && maximal_path_after(exploration, None, claim, meter)?.0.is_some()))
        {
            return Err(Setback::Unfoldable(cut));
        }
        let run = path.map(|path| run_along(&mut exploration.graph, &path, is_timed, message)).transpose()?;
        Ok(verdict(context, explored, claim, run, zones))
    })
}

/// Whether the claim is that of `E<> deadlock` or `A[] not deadlock`, which is told best without a double negation.
fn is_just_deadlock(claim: Claim) -> bool {
    let is = |condition: &Expr, truth: bool| condition.evaluate(&()).is_ok_and(|value| value.is_true() == truth);
    let Predicate { condition, in_deadlock, .. } = claim.predicate;
    is(condition, !claim.truth) && in_deadlock.as_ref().is_some_and(|condition| is(condition, claim.truth))
}

fn statement(claim: Claim, if_true: &str, if_false: &str) -> String {
    format!("`{}` {}", claim.predicate.text, if claim.truth { if_true } else { if_false })
}

/// A run for the claim that p shows that the query holds, and one for the claim that not p that it does not.
fn verdict(
    context: &mut Context,
    explored: &Explored,
    claim: Claim,
    run: Option<(Reason, WitnessPath)>,
    further_zones: usize,
) -> Verdict {
    let graph = &explored.exploration.graph;
    Verdict {
        holds: run.is_some() == claim.truth,
        witness: run.map(|run| witness(context, graph, run)),
        compared: None,
        states: graph.node_count() + further_zones,
        warnings: explored.warnings.clone(),
    }
}

/// The run for the report. It is left for the stepper too.
pub fn witness(context: &mut Context, graph: &ZoneGraph, (reason, run): (Reason, WitnessPath)) -> Witness {
    context.show(graph, None, &run);
    run.to_witness(reason, &graph.space, context.lines)
}
