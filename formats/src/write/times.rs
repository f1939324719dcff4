//! Fits the times of a product into PRISM's integers of 32 bits, by counting them in another unit.
//!
//! The times are the bounds of the constraints and the values of the resets. Dividing them all by one unit divides
//! every expected time by that unit too. The clocks must start at 0.

use dashu_base::{Abs, Gcd};
use loopfold_model::product::Automaton;
use loopfold_model::value::Rational;

use super::rewrite::{branches_mut, constraints, constraints_mut};

/// PRISM lets a clock run one past its largest bound, and that must fit in 32 bits too.
const MAX_TIME: i32 = i32::MAX - 1;

/// Tells whether PRISM can hold every time of `automaton`.
pub fn all_fit(automaton: &Automaton) -> bool {
    times(automaton).all(fits)
}

/// Divides the times by their greatest common divisor, if that is needed and is enough. Returns that unit if it did.
pub fn rescale_to_fit(automaton: &mut Automaton) -> Option<Rational> {
    if all_fit(automaton) {
        return None;
    }
    let unit = times(automaton).fold(Rational::ZERO, greatest_common_divisor);
    if !times(automaton).all(|time| fits(&(time / &unit))) {
        return None;
    }
    for constraint in constraints_mut(automaton) {
        constraint.bound /= &unit;
    }
    for reset in branches_mut(automaton).flat_map(|branch| &mut branch.updates) {
        reset.value /= &unit;
    }
    Some(unit)
}

fn times(automaton: &Automaton) -> impl Iterator<Item = &Rational> {
    let branches = automaton.edges.iter().flat_map(|edge| &edge.branches);
    let reset_values = branches.flat_map(|branch| &branch.updates).map(|reset| &reset.value);
    constraints(automaton).map(|constraint| &constraint.bound).chain(reset_values)
}

fn fits(time: &Rational) -> bool {
    time.denominator().is_one() && time.clone().abs() <= Rational::from(MAX_TIME)
}

/// Returns the largest fraction of which both are whole multiples: gcd(a/b, c/d) = gcd(ad, cb) / bd.
fn greatest_common_divisor(left: Rational, right: &Rational) -> Rational {
    if right.is_zero() {
        return left;
    }
    let left_numerator = left.numerator() * right.denominator();
    let right_numerator = right.numerator() * left.denominator();
    Rational::from_parts(left_numerator.gcd(right_numerator).into(), left.denominator() * right.denominator())
}
