//! Rewrites a product so that it does without something that a language cannot say.
//!
//! Each rewrite keeps the worst-case and the best-case expected time.

use index_vec::{IndexVec, index_vec};
use loopfold_model::expr::Comparison;
use loopfold_model::network::Clock;
use loopfold_model::product::{Automaton, Branch, Constraint, Edge, Location, Product, Reset};
use loopfold_model::value::Rational;
use loopfold_model::{ClockId, LocationId, Span};

/// Does without locations that may be entered where their invariant is false, which only JANI has.
///
/// Each becomes an urgent location without an invariant. From there a run either leaves at once by one of its edges or,
/// if the invariant holds, goes on to a copy of the original, where time can pass.
pub fn split_entered_locations(automaton: &mut Automaton) {
    let mut copies: IndexVec<LocationId, Option<LocationId>> = index_vec![None; automaton.locations.len()];
    let mut new_edges = Vec::new();
    for id in automaton.locations.indices() {
        let location = &mut automaton.locations[id];
        if !location.invariant.is_entered_outside || location.is_final || location.invariant.constraints.is_empty() {
            continue;
        }
        let copy = Location { is_initial: false, ..location.clone() };
        let invariant = std::mem::take(&mut location.invariant.constraints);
        // No time passes in an urgent location anyway, so it needs no copy.
        if !location.is_urgent {
            location.is_urgent = true;
            location.name += " (entered)";
            let copy = automaton.locations.push(copy);
            new_edges.push(certain_edge(id, invariant, copy, Vec::new()));
            copies[id] = Some(copy);
        }
    }
    for edge in &automaton.edges {
        if let Some(copy) = copies[edge.source] {
            new_edges.push(Edge { source: copy, ..edge.clone() });
        }
    }
    automaton.edges.extend(new_edges);
}

/// Does without clocks that start above 0, by a new initial location that is urgent and whose one edge sets them.
pub fn start_clocks_at_zero(product: &mut Product) {
    let mut resets = Vec::new();
    for (id, clock) in product.clocks.iter_mut_enumerated() {
        if !clock.initial.is_zero() {
            resets.push(Reset { clock: id, value: std::mem::take(&mut clock.initial) });
        }
    }
    if resets.is_empty() {
        return;
    }
    let automaton = &mut product.automaton;
    let old_initial = automaton.initial().unwrap_or_default();
    automaton.locations[old_initial].is_initial = false;
    let name = "setting the clocks".into();
    let new_initial =
        automaton.locations.push(Location { name, is_initial: true, is_urgent: true, ..Location::default() });
    automaton.edges.push(certain_edge(new_initial, Vec::new(), old_initial, resets));
}

/// Does without the clocks that nothing compares, and without their resets.
pub fn drop_unread_clocks(product: &mut Product) {
    let mut is_read: IndexVec<ClockId, bool> = index_vec![false; product.clocks.len()];
    for constraint in constraints(&product.automaton) {
        is_read[constraint.clock] = true;
        if let Some(minus) = constraint.minus {
            is_read[minus] = true;
        }
    }
    let mut new_ids: IndexVec<ClockId, ClockId> = IndexVec::new();
    for (id, clock) in std::mem::take(&mut product.clocks).into_iter_enumerated() {
        new_ids.push(product.clocks.next_idx());
        if is_read[id] {
            product.clocks.push(clock);
        }
    }

    for constraint in constraints_mut(&mut product.automaton) {
        constraint.clock = new_ids[constraint.clock];
        constraint.minus = constraint.minus.map(|minus| new_ids[minus]);
    }
    for branch in branches_mut(&mut product.automaton) {
        branch.updates.retain(|reset| is_read[reset.clock]);
        for reset in &mut branch.updates {
            reset.clock = new_ids[reset.clock];
        }
    }
}

/// Does without urgent locations, by one more clock that is reset on entering one and may not grow there.
pub fn express_urgency_by_clock(product: &mut Product) {
    let automaton = &mut product.automaton;
    let stops_time: IndexVec<LocationId, bool> =
        automaton.locations.iter().map(|location| location.is_urgent && !location.is_final).collect();
    if !stops_time.contains(&true) {
        return;
    }
    let clock = product.clocks.push(Clock { name: "urgency".into(), initial: Rational::ZERO, span: Span::NOWHERE });
    for location in automaton.locations.iter_mut().filter(|location| location.is_urgent) {
        let at_most_zero = Constraint { clock, minus: None, comparison: Comparison::AtMost, bound: Rational::ZERO };
        location.invariant.constraints.push(at_most_zero);
    }
    for branch in branches_mut(automaton).filter(|branch| stops_time[branch.target]) {
        branch.updates.push(Reset { clock, value: Rational::ZERO });
    }
}

/// Makes an edge with one branch. Its `guard` is a conjunction.
fn certain_edge(source: LocationId, guard: Vec<Constraint>, target: LocationId, updates: Vec<Reset>) -> Edge {
    let branch = Branch { weight: Rational::ONE, target, updates, ..Branch::default() };
    Edge { source, guard: vec![guard], branches: vec![branch], ..Edge::default() }
}

/// Returns every constraint of a guard or an invariant.
pub fn constraints(automaton: &Automaton) -> impl Iterator<Item = &Constraint> {
    let in_guards = automaton.edges.iter().flat_map(|edge| &edge.guard).flatten();
    let in_invariants = automaton.locations.iter().flat_map(|location| &location.invariant.constraints);
    in_guards.chain(in_invariants)
}

/// Returns every constraint of a guard or an invariant, to be changed.
pub fn constraints_mut(automaton: &mut Automaton) -> impl Iterator<Item = &mut Constraint> {
    let in_guards = automaton.edges.iter_mut().flat_map(|edge| &mut edge.guard).flatten();
    let in_invariants = automaton.locations.iter_mut().flat_map(|location| &mut location.invariant.constraints);
    in_guards.chain(in_invariants)
}

/// Returns every branch of every edge, to be changed.
pub fn branches_mut(automaton: &mut Automaton) -> impl Iterator<Item = &mut Branch> {
    automaton.edges.iter_mut().flat_map(|edge| &mut edge.branches)
}
