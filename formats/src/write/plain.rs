//! Rewrites of a product that keep its expected times and leave only what a language can say.

use dashu_base::{Abs, Gcd};

use index_vec::{IndexVec, index_vec};
use loopfold_model::expr::Comparison;
use loopfold_model::network::Clock;
use loopfold_model::product::{Branch, Constraint, Edge, Location, Product, Reset};
use loopfold_model::value::Rational;
use loopfold_model::{ClockId, LocationId, Span};

/// Splits each location that may be entered where its invariant is false. It becomes an urgent gate, from which a run
/// either leaves at once by one of its edges or, if the invariant holds, goes on to a copy where time can pass.
pub fn add_gates(product: &mut Product) {
    let automaton = &mut product.automaton;
    let mut copies: IndexVec<LocationId, _> = index_vec![None; automaton.locations.len()];
    let mut entries = Vec::new();
    for id in automaton.locations.indices() {
        let gate = &mut automaton.locations[id];
        if !gate.invariant.is_entered_outside || gate.is_final || gate.invariant.constraints.is_empty() {
            continue;
        }
        let inside = Location { is_initial: false, ..gate.clone() };
        let guard = std::mem::take(&mut gate.invariant.constraints);
        if !gate.is_urgent {
            gate.is_urgent = true;
            gate.name += " (entered)";
            let copy = automaton.locations.push(inside);
            entries.push(plain_edge(id, guard, copy, Vec::new()));
            copies[id] = Some(copy);
        }
    }
    let copied = automaton.edges.iter().filter_map(|edge| Some(Edge { source: copies[edge.source]?, ..edge.clone() }));
    entries.extend(copied);
    automaton.edges.extend(entries);
}

/// Makes all clocks start at 0, by an urgent location that sets them. Returns the initial location.
pub fn zero_clocks(product: &mut Product) -> LocationId {
    let mut resets = Vec::new();
    for (clock, declared) in product.clocks.iter_mut_enumerated() {
        if !declared.initial.is_zero() {
            resets.push(Reset { clock, value: std::mem::take(&mut declared.initial) });
        }
    }
    let automaton = &mut product.automaton;
    let initial = automaton.initial().unwrap_or_default();
    if resets.is_empty() {
        return initial;
    }
    automaton.locations[initial].is_initial = false;
    let setting = Location { is_initial: true, is_urgent: true, ..plain_location("setting the clocks") };
    let setting = automaton.locations.push(setting);
    automaton.edges.push(plain_edge(setting, Vec::new(), initial, resets));
    setting
}

/// Drops the clocks that nothing compares, with their resets.
pub fn drop_unread_clocks(product: &mut Product) {
    let mut is_read: IndexVec<ClockId, _> = index_vec![false; product.clocks.len()];
    for constraint in constraints(product) {
        [constraint.clock].into_iter().chain(constraint.minus).for_each(|clock| is_read[clock] = true);
    }
    let new_id = |clock: ClockId| ClockId::new(is_read[..clock].iter().filter(|&&is_read| is_read).count());
    for constraint in constraints(product) {
        constraint.clock = new_id(constraint.clock);
        constraint.minus = constraint.minus.map(new_id);
    }
    for branch in product.automaton.edges.iter_mut().flat_map(|edge| &mut edge.branches) {
        branch.updates.retain(|reset| is_read[reset.clock]);
        branch.updates.iter_mut().for_each(|reset| reset.clock = new_id(reset.clock));
    }
    let mut flags = is_read.iter();
    product.clocks.retain(|_| flags.next() == Some(&true));
}

/// Counts time in the largest unit that makes every time whole, if the times are not whole or some are above `most`,
/// and if none is then. Returns that unit. The clocks start at 0.
pub fn fit_times(product: &mut Product, most: &Rational) -> Option<Rational> {
    if times(product).all(|time| fits(time, most)) {
        return None;
    }
    let unit = times(product).fold(Rational::ZERO, |unit, time| common_unit(&unit, time));
    if !times(product).all(|time| fits(&(&*time / &unit), most)) {
        return None;
    }
    times(product).for_each(|time| *time /= &unit);
    Some(unit)
}

/// Whether a time is whole, and at most `most` in size.
pub fn fits(time: &Rational, most: &Rational) -> bool {
    time.denominator().is_one() && time.clone().abs() <= *most
}

/// The greatest common divisor of two fractions.
fn common_unit(left: &Rational, right: &Rational) -> Rational {
    if right.is_zero() {
        return left.clone();
    }
    let numerators = [left.numerator() * right.denominator(), right.numerator() * left.denominator()];
    Rational::from_parts((&numerators[0]).gcd(&numerators[1]).into(), left.denominator() * right.denominator())
}

/// Every constraint of an invariant or a guard.
pub fn constraints(product: &mut Product) -> impl Iterator<Item = &mut Constraint> {
    let guards = product.automaton.edges.iter_mut().flat_map(|edge| &mut edge.guard);
    guards.chain(product.automaton.locations.iter_mut().map(|location| &mut location.invariant.constraints)).flatten()
}

/// Every bound of a constraint, and every value that a clock is set to.
pub fn times(product: &mut Product) -> impl Iterator<Item = &mut Rational> {
    let in_edges = product.automaton.edges.iter_mut().flat_map(|edge| {
        let resets = edge.branches.iter_mut().flat_map(|branch| &mut branch.updates).map(|reset| &mut reset.value);
        edge.guard.iter_mut().flatten().map(|constraint| &mut constraint.bound).chain(resets)
    });
    let invariants = product.automaton.locations.iter_mut().flat_map(|location| &mut location.invariant.constraints);
    in_edges.chain(invariants.map(|constraint| &mut constraint.bound))
}

/// Says urgency by a clock that is reset on entering and may not grow.
pub fn time_urgency(product: &mut Product) {
    let is_urgent: IndexVec<LocationId, _> =
        product.automaton.locations.iter().map(|location| location.is_urgent && !location.is_final).collect();
    if !is_urgent.contains(&true) {
        return;
    }
    let clock = product.clocks.push(Clock { name: "urgency".into(), initial: Rational::ZERO, span: Span::NOWHERE });
    for location in product.automaton.locations.iter_mut().filter(|location| location.is_urgent) {
        location.invariant.constraints.push(Constraint {
            clock,
            minus: None,
            comparison: Comparison::AtMost,
            bound: Rational::ZERO,
        });
    }
    let branches = product.automaton.edges.iter_mut().flat_map(|edge| &mut edge.branches);
    branches
        .filter(|branch| is_urgent[branch.target])
        .for_each(|branch| branch.updates.push(Reset { clock, value: Rational::ZERO }));
}

pub fn plain_location(name: &str) -> Location {
    Location { name: name.into(), ..Location::default() }
}

fn plain_edge(source: LocationId, guard: Vec<Constraint>, target: LocationId, updates: Vec<Reset>) -> Edge {
    let branches = vec![Branch { weight: Rational::ONE, target, updates, bends: Vec::new(), span: Span::NOWHERE }];
    Edge { source, guard: vec![guard], branches, ..Edge::default() }
}
