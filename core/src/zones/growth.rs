//! Says what was growing when a graph met the limit on states.
//!
//! The variable or the clock that has taken the most values is the one to look at. Nothing is claimed beyond that
//! count, since a counter that has come far may still end.

use std::cmp::Reverse;

use loopfold_model::{Diagnostic, Span, VariableId};
use rustc_hash::FxHashSet;

use crate::dbm::dbm_index;
use crate::product::StateSpace;

/// With fewer values than this, a variable or a clock is no cause by itself.
const FEWEST_VALUES: usize = 20;
/// Counters that grow together have about the same number of values. At most this many are named.
const MOST_NAMED: usize = 3;

/// A variable or a clock that may be the cause.
struct Growth {
    values: usize,
    sentence: String,
    help: String,
    span: Span,
}

/// Adds the cause to the error for a limit. `clock_values` lists what a clock, by its index in a DBM, has been so far.
pub fn explain_growth(
    mut limit: Box<Diagnostic>,
    space: &StateSpace,
    clock_values: &dyn Fn(usize) -> Vec<i64>,
) -> Box<Diagnostic> {
    let mut causes: Vec<_> = space.network.variables.indices().filter_map(|id| variable_growth(space, id)).collect();
    for (id, clock) in space.network.clocks.iter_enumerated() {
        causes.push(clock_growth(&clock.name, clock.span, clock_values(dbm_index(id))));
    }
    causes.sort_by_key(|cause| Reverse(cause.values));
    let Some(main) = causes.first().filter(|main| main.values >= FEWEST_VALUES) else { return limit };
    let named = causes.iter().take(MOST_NAMED).filter(|cause| cause.values >= main.values / 2);
    let sentences: Vec<_> = named.map(|cause| cause.sentence.as_str()).collect();
    limit.message += &format!(": {}", sentences.join("; "));
    limit.with_help(format!("{}, or raise the limit on states", main.help)).at(main.span).into()
}

/// Returns `None` if the variable's range is too small for it to be the cause.
fn variable_growth(space: &StateSpace, id: VariableId) -> Option<Growth> {
    let variable = &space.network.variables[id];
    if variable.high.abs_diff(variable.low) < FEWEST_VALUES as u64 - 1 {
        return None;
    }
    let values: FxHashSet<_> = space.state_ids().map(|state| space.discrete(state).value_of(id)).collect();
    let least = values.iter().min()?;
    let greatest = values.iter().max()?;
    let name = &variable.name;
    Some(Growth {
        values: values.len(),
        sentence: format!("`{name}` has taken {} values, from {least} to {greatest}", values.len()),
        help: format!(
            "the laps that count `{name}` could not be folded, so each is a state: stop it at a smaller bound"
        ),
        span: variable.span,
    })
}

fn clock_growth(name: &str, span: Span, values: Vec<i64>) -> Growth {
    let count = FxHashSet::from_iter(values).len();
    Growth {
        values: count,
        sentence: format!("the clock `{name}` has been told apart at {count} values"),
        help: format!("a loop that could not be folded runs on while `{name}` nears a far bound: lower that bound"),
        span,
    }
}
