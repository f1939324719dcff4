//! Says what was growing when a graph met the limit on states.
//!
//! The variable or the clock that has taken the most values is the one to look at. Nothing is claimed beyond that
//! count, since a counter that has come far may still end.

use rustc_hash::FxHashSet;

use super::space::{Space, StateId};
use crate::{Diagnostic, Span};

/// With fewer values than this, a variable or a clock is no cause by itself.
const FEWEST_VALUES: usize = 20;
/// Counters that grow together have about the same number of values. At most this many are named.
const MOST_NAMED: usize = 3;

struct Growth {
    values: usize,
    sentence: String,
    help: String,
    span: Span,
}

/// Adds the cause to the error for a limit. `clock_values` lists what a clock, by its index in a DBM, has been so far.
pub fn explained(
    mut limit: Box<Diagnostic>,
    space: &Space,
    clock_values: &dyn Fn(usize) -> Vec<i64>,
) -> Box<Diagnostic> {
    let mut causes = variables(space);
    causes.extend((1..space.dimension()).map(|clock| of_clock(space, clock, clock_values(clock))));
    causes.sort_by_key(|cause| std::cmp::Reverse(cause.values));
    let Some(main) = causes.first().filter(|main| main.values >= FEWEST_VALUES) else { return limit };
    let named = causes.iter().take(MOST_NAMED).filter(|cause| cause.values >= main.values / 2);
    limit.message += &format!(": {}", named.map(|cause| &*cause.sentence).collect::<Vec<_>>().join("; "));
    limit.with_help(format!("{}, or raise the limit on states", main.help)).at(main.span).into()
}

fn variables(space: &Space) -> Vec<Growth> {
    let first_word = space.network.automata.len();
    let mut growths = Vec::new();
    for (index, variable) in space.network.variables.iter().enumerate() {
        if variable.high.abs_diff(variable.low) < FEWEST_VALUES as u64 - 1 {
            continue;
        }
        let value = |state: StateId| space.words(state)[first_word + index];
        let mut values: Vec<_> = space.state_ids().map(value).collect();
        values.sort_unstable();
        values.dedup();
        let name = &variable.name;
        let count = values.len();
        growths.push(Growth {
            values: count,
            sentence: format!("`{name}` has taken {count} values, from {} to {}", values[0], values[count - 1]),
            help: format!("each value of `{name}` is a state of its own: stop it at a smaller bound"),
            span: variable.span,
        });
    }
    growths
}

fn of_clock(space: &Space, clock: usize, values: Vec<i64>) -> Growth {
    let count = values.into_iter().collect::<FxHashSet<_>>().len();
    let name = space.clock_name(clock);
    Growth {
        values: count,
        sentence: format!("the clock `{name}` has been told apart at {count} values"),
        help: format!("a loop runs on while `{name}` nears a far bound: reset the clock in the loop, lower that bound"),
        span: space.network.clocks[clock - 1].span,
    }
}
