//! Rewrites of a product that keep its expected times and leave only what a language can say.

use dashu_base::{Abs, Gcd};

use loopfold_model::Clock;
use loopfold_model::Span;
use loopfold_model::expr::Comparison;
use loopfold_model::product::{Branch, Constraint, Edge, Location, Product};
use loopfold_model::value::Rational;

/// Splits each location that may be entered where its invariant is false. It becomes an urgent gate, from which a run
/// either leaves at once by one of its edges or, if the invariant holds, goes on to a copy where time can pass.
pub fn add_gates(product: &mut Product) {
    let mut copies = vec![None; product.locations.len()];
    let mut entries = Vec::new();
    for (index, copy) in copies.iter_mut().enumerate() {
        let gate = &mut product.locations[index];
        if !gate.is_entered_outside || gate.is_final || gate.invariant.is_empty() {
            continue;
        }
        let (inside, guard) = (gate.clone(), std::mem::take(&mut gate.invariant));
        if !std::mem::replace(&mut gate.is_urgent, true) {
            gate.name += " (entered)";
            entries.push(plain_edge(index, guard, product.locations.len(), Vec::new()));
            *copy = Some(product.locations.len());
            product.locations.push(inside);
        }
    }
    let copied = product.edges.iter().filter_map(|edge| Some(Edge { source: copies[edge.source]?, ..edge.clone() }));
    entries.extend(copied);
    product.edges.append(&mut entries);
}

/// Makes all clocks start at 0, by an urgent location that sets them. Returns the initial location.
pub fn zero_clocks(product: &mut Product) -> usize {
    let values = product.clocks.iter_mut().map(|clock| std::mem::take(&mut clock.initial));
    let resets: Vec<_> = values.enumerate().filter(|(_, value)| !value.is_zero()).collect();
    if resets.is_empty() {
        return 0;
    }
    product.edges.push(plain_edge(product.locations.len(), Vec::new(), 0, resets));
    product.locations.push(Location { is_urgent: true, ..plain_location("setting the clocks") });
    product.locations.len() - 1
}

/// Drops the clocks that nothing compares, with their resets.
pub fn drop_unread_clocks(product: &mut Product) {
    let mut is_read = vec![false; product.clocks.len()];
    for constraint in constraints(product) {
        [constraint.clock].into_iter().chain(constraint.minus).for_each(|clock| is_read[clock] = true);
    }
    let new_index = |clock: usize| is_read[..clock].iter().filter(|&&is_read| is_read).count();
    for constraint in constraints(product) {
        constraint.clock = new_index(constraint.clock);
        constraint.minus = constraint.minus.map(new_index);
    }
    for branch in product.edges.iter_mut().flat_map(|edge| &mut edge.branches) {
        branch.resets.retain(|&(clock, _)| is_read[clock]);
        branch.resets.iter_mut().for_each(|(clock, _)| *clock = new_index(*clock));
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
    let guards = product.edges.iter_mut().flat_map(|edge| &mut edge.guard);
    guards.chain(product.locations.iter_mut().map(|location| &mut location.invariant)).flatten()
}

/// Every bound of a constraint, and every value that a clock is set to.
pub fn times(product: &mut Product) -> impl Iterator<Item = &mut Rational> {
    let in_edges = product.edges.iter_mut().flat_map(|edge| {
        let resets = edge.branches.iter_mut().flat_map(|branch| &mut branch.resets).map(|(_, value)| value);
        edge.guard.iter_mut().flatten().map(|constraint| &mut constraint.bound).chain(resets)
    });
    let invariants = product.locations.iter_mut().flat_map(|location| &mut location.invariant);
    in_edges.chain(invariants.map(|constraint| &mut constraint.bound))
}

/// Says urgency by a clock that is reset on entering and may not grow.
pub fn time_urgency(product: &mut Product) {
    let is_urgent: Vec<_> = product.locations.iter().map(|location| location.is_urgent && !location.is_final).collect();
    if !is_urgent.contains(&true) {
        return;
    }
    let clock = product.clocks.len();
    product.clocks.push(Clock { name: "urgency".into(), initial: Rational::ZERO, span: Span::NOWHERE });
    for location in product.locations.iter_mut().filter(|location| location.is_urgent) {
        location.invariant.push(Constraint {
            clock,
            minus: None,
            comparison: Comparison::AtMost,
            bound: Rational::ZERO,
        });
    }
    let branches = product.edges.iter_mut().flat_map(|edge| &mut edge.branches);
    branches.filter(|branch| is_urgent[branch.target]).for_each(|branch| branch.resets.push((clock, Rational::ZERO)));
}

pub fn plain_location(name: &str) -> Location {
    Location {
        name: name.into(),
        invariant: Vec::new(),
        is_final: false,
        is_urgent: false,
        is_entered_outside: false,
        position: None,
        span: Span::NOWHERE,
    }
}

fn plain_edge(source: usize, guard: Vec<Constraint>, target: usize, resets: Vec<(usize, Rational)>) -> Edge {
    let branches = vec![Branch { probability: Rational::ONE, target, resets }];
    Edge { source, action: None, guard: vec![guard], branches, span: Span::NOWHERE }
}
