//! Reads the bounds on single clocks off a guard or an invariant, where only a part of the state is known.
//!
//! A bound is listed only if it certainly applies, so one that stands beside an open alternative is left out.

use loopfold_model::ClockId;
use loopfold_model::expr::{Comparison, Environment, Expr, ExprKind};
use loopfold_model::value::Value;

use crate::dbm::dbm_index;

/// A bound on one clock, other than 0.
#[derive(Clone)]
pub struct ClockBound {
    /// The clock, by its index in a DBM.
    pub clock: usize,
    /// Whether the clock must stay below it, as opposed to reaching it.
    pub is_upper: bool,
    /// Its value, unless that depends on what is not known.
    pub value: Option<Value>,
}

/// The bounds that hold whenever the condition does, or `None` if it is false whatever the clocks are.
pub fn clock_bounds(condition: &Expr, known: &impl Environment) -> Option<Vec<ClockBound>> {
    let truth = |part: &Expr| part.evaluate(known).ok().map(|value| value.is_true());
    let mut bounds = Vec::new();
    let mut conjuncts = vec![condition];
    while let Some(conjunct) = conjuncts.pop() {
        match (&conjunct.kind, truth(conjunct)) {
            (_, Some(false)) => return None,
            (_, Some(true)) => {}
            (ExprKind::All(parts), None) => conjuncts.extend(parts),
            // PRISM writes a location's invariant as `s = 1 => x <= 5`, of which one alternative is left.
            (ExprKind::Any(parts), None) => {
                let mut possible = parts.iter().filter(|part| truth(part) != Some(false));
                if let (Some(only), None) = (possible.next(), possible.next()) {
                    conjuncts.push(only);
                }
            }
            (ExprKind::Compare(comparison, sides), None) => add_bounds(*comparison, sides, known, &mut bounds),
            _ => {}
        }
    }
    Some(bounds)
}

fn add_bounds(comparison: Comparison, sides: &[Expr; 2], known: &impl Environment, bounds: &mut Vec<ClockBound>) {
    let (clock, limit, is_clock_on_left) = match sides.each_ref().map(as_clock) {
        [Some(clock), None] => (clock, &sides[1], true),
        [None, Some(clock)] => (clock, &sides[0], false),
        _ => return,
    };
    let value = limit.evaluate(known).ok();
    // `x <= 0` only says that no time passes, and `x >= 0` says nothing.
    if limit.reads_clock() || value == Some(Value::Integer(0)) {
        return;
    }
    let mut add = |is_upper| bounds.push(ClockBound { clock: dbm_index(clock), is_upper, value: value.clone() });
    match comparison {
        Comparison::Less | Comparison::AtMost => add(is_clock_on_left),
        Comparison::Greater | Comparison::AtLeast => add(!is_clock_on_left),
        Comparison::Equal => {
            add(true);
            add(false);
        }
        Comparison::NotEqual => {}
    }
}

fn as_clock(side: &Expr) -> Option<ClockId> {
    if let ExprKind::Clock(clock) = side.kind { Some(clock) } else { None }
}
