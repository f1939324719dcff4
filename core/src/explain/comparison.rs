//! The fixed-point test as the stepper shows it: what two arrivals in one location agree and differ in.
//!
//! The test itself was made when the decision process was built (`delays/corner_mdp.rs`): two arrivals are one node
//! exactly if their corner points are equal. This module puts those corner points into words.

use super::recorder::TraceNodeId;
use crate::accelerate::{Chain, ChainNodeId};
use crate::product::{Quantity, StateSpace};
use crate::trace::{Comparison, Reading, Shift};

/// Something that a corner point knows, such as a clock, with its value in words.
#[derive(PartialEq)]
pub struct NamedValue {
    /// The clock, the diagonal or the variable.
    pub name: String,
    /// Such as `3`, `2-ε`, `> 5` or `true`.
    pub value: String,
}

/// All that tells a node from others in its location of the drawing: its active clocks, its diagonals, and the variables
/// unless the location fixes them. It does not fix the counter of a bounded loop.
pub fn named_values(chain: &Chain, node: ChainNodeId) -> Vec<NamedValue> {
    let space = chain.space();
    let point = chain.corner_point(node);
    let offsets = chain.offsets(node);
    let mut values = Vec::new();
    for clock in space.clocks() {
        if let Some(value) = point.clock_text(clock, &offsets, space) {
            values.push(NamedValue { name: space.clock_name(clock).to_owned(), value });
        }
    }
    for (diagonal, truth) in point.diagonals() {
        values.push(NamedValue { name: space.constraint_text(diagonal), value: truth.to_string() });
    }
    let is_counter = |id| chain.bounded.loops.iter().any(|own| own.quantity == Quantity::Counter(id));
    for (id, (variable, value)) in space.network.variables.indices().zip(space.variable_values(point.state(), &offsets))
    {
        if space.network.drawn || is_counter(id) {
            values.push(NamedValue { name: variable.name.clone(), value: value.to_string() });
        }
    }
    values
}

/// Compares an arrival with an earlier one, which is the node `earlier_id` of the trace.
pub fn compare(chain: &Chain, earlier_id: TraceNodeId, earlier: ChainNodeId, now: ChainNodeId) -> Comparison {
    let earlier_values = named_values(chain, earlier);
    let values_now = named_values(chain, now);
    let mut readings: Vec<Reading> = Vec::new();
    for NamedValue { name, .. } in earlier_values.iter().chain(&values_now) {
        if readings.iter().all(|reading| reading.clock != *name) {
            readings.push(Reading {
                clock: name.clone(),
                earlier: value_of(name, &earlier_values),
                now: value_of(name, &values_now),
            });
        }
    }

    let drifting = drift_at(chain, now);
    let level = |node, quantity| chain.scheduler.level(&chain.place(node), quantity);
    let shift = drifting.and_then(|it| Some(shift(chain.space(), it, level(now, it)? - level(earlier, it)?)));
    Comparison { earlier: earlier_id.index(), readings, shift }
}

/// Whether a node is the same as a summary but for the quantity of that summary's loop.
pub fn is_shifted_copy(chain: &Chain, node: ChainNodeId, summary: ChainNodeId) -> bool {
    drift_at(chain, summary).is_some_and(|quantity| {
        chain.space().agree_but_for(chain.state(node), chain.state(summary), quantity)
            && chain.corner_point(node).agrees_but_for(chain.corner_point(summary), quantity)
    })
}

/// The quantity of the loop that a node is a summary of.
fn drift_at(chain: &Chain, node: ChainNodeId) -> Option<Quantity> {
    let fold = &chain.bounded.folds[chain.summary(node)?.fold?];
    Some(chain.bounded.loops[fold.of_loop].quantity)
}

/// A change of a quantity, in words.
pub fn shift(space: &StateSpace, quantity: Quantity, amount: i64) -> Shift {
    Shift {
        name: space.quantity_name(quantity).to_owned(),
        amount: space.amount_text(quantity, amount.abs()),
        is_up: amount > 0,
    }
}

/// A clock may be active in only one of the two nodes, if their variables differ.
fn value_of(name: &str, values: &[NamedValue]) -> String {
    values.iter().find(|known| known.name == name).map_or_else(|| "any".to_owned(), |known| known.value.clone())
}
