//! The greatest or the least value of an expression, over the reachable valuations in which a predicate holds.

use loopfold_model::Objective;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::value::Rational;

use super::claim::Claim;
use super::reachable::{Found, all_reachable};
use crate::dbm::{Bound, Constraint};
use crate::zones::{Exploration, StateBounds, ZoneGraph};

/// The greatest or the least value, as far as a zone graph shows it.
pub struct Extreme {
    /// The value, or `None` if a clock is past its maximal constant, so that the zones have forgotten it.
    pub value: Option<Rational>,
    /// Whether the value is only approached.
    pub is_strict: bool,
    /// Valuations that have the value, or are within a tick of one that is approached, or are past the constant.
    pub found: Found,
}

/// The extreme of an expression that reads no clock. `None` if the claim is never true.
pub fn extreme_of_number(
    graph: &ZoneGraph,
    objective: Objective,
    claim: Claim,
    expression: &Expr,
) -> Fallible<Option<Extreme>> {
    let mut best: Option<Extreme> = None;
    for found in all_reachable(graph, claim) {
        let found = found?;
        let value = Some(expression.value(&graph.space.discrete(graph.arrival(found.node).state))?.to_rational());
        let is_better = |known: &Extreme| match objective {
            Objective::Max => value > known.value,
            Objective::Min => value < known.value,
        };
        if best.as_ref().is_none_or(is_better) {
            best = Some(Extreme { value, is_strict: false, found });
        }
    }
    Ok(best)
}

/// The extreme of the clock with this index in a DBM. `None` if the claim is never true.
pub fn extreme_of_clock(
    exploration: &Exploration,
    objective: Objective,
    claim: Claim,
    clock: usize,
) -> Fallible<Option<Extreme>> {
    let graph = &exploration.graph;
    // In a DBM, the entry for the upper bound and that for the lower one both grow as they get looser.
    let (row, column) = if objective == Objective::Max { (clock, 0) } else { (0, clock) };
    let mut loosest: Option<(Bound, Found)> = None;
    for found in all_reachable(graph, claim) {
        let found = found?;
        let bound = found.parts.iter().map(|part| part[(row, column)]).max().expect("a node is found with some part");
        if loosest.as_ref().is_none_or(|(known, _)| bound > *known) {
            loosest = Some((bound, found));
        }
    }
    let Some((bound, Found { node, parts })) = loosest else { return Ok(None) };

    // Extrapolation keeps every comparison with a constant up to the maximal one, and so every bound up to there.
    let mut local = StateBounds::default();
    exploration.bounds.load(graph.arrival(node).state, &mut local);
    let max_constant = local.max_constants[clock];
    let is_known = if row == 0 { bound >= Bound::weak(-max_constant) } else { bound <= Bound::weak(max_constant) };
    let near_it = match (is_known, bound.is_strict()) {
        (false, _) => Constraint::new(0, clock, Bound::strict(-max_constant)),
        (true, false) => Constraint::new(column, row, Bound::weak(-bound.constant())),
        (true, true) => Constraint::new(column, row, Bound::strict(1 - bound.constant())),
    };
    let mut found = Found { node, parts: Vec::new() };
    for mut part in parts {
        if part.constrain(&[near_it])? {
            found.parts.push(part);
        }
    }
    let value = is_known.then(|| graph.space.time(bound.constant().abs()));
    Ok(Some(Extreme { value, is_strict: is_known && bound.is_strict(), found }))
}
