//! A model with the middle of its long loops left out.
//!
//! A [`Cut`] leaves out a range of values of one counter or one clock. A counter that steps into the range comes out at
//! its other end, so states keep their true values. A clock cannot jump, so the constants beyond the range are moved
//! toward it instead. `fold` decides where to cut, and proves afterwards that nothing was lost.

use super::quantity::Quantity;
use super::ticks::Halt;
use crate::dbm::{Bound, Constraint};

/// Values of one quantity that are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cut {
    /// The counter or the clock.
    pub quantity: Quantity,
    /// The least value that is left out.
    pub start: i64,
    /// The least value above those.
    pub end: i64,
}

impl Cut {
    /// The number of values that are left out.
    pub fn length(self) -> i64 {
        self.end - self.start
    }

    /// Whether the value is left out.
    pub fn contains(self, value: i64) -> bool {
        (self.start..self.end).contains(&value)
    }
}

/// All cuts of a model. Those of one quantity do not touch.
#[derive(Clone, Default)]
pub struct Shortening {
    /// Sorted.
    cuts: Vec<Cut>,
}

impl Shortening {
    /// The shortening with these cuts.
    pub fn new(mut cuts: Vec<Cut>) -> Self {
        cuts.sort_unstable();
        Self { cuts }
    }

    /// The cuts.
    pub fn cuts(&self) -> &[Cut] {
        &self.cuts
    }

    /// Whether it moves any clock's constants.
    pub fn cuts_a_clock(&self) -> bool {
        self.cuts.iter().any(|cut| matches!(cut.quantity, Quantity::Clock(_)))
    }

    fn cuts_of(&self, quantity: Quantity) -> impl Iterator<Item = Cut> {
        self.cuts.iter().copied().filter(move |cut| cut.quantity == quantity)
    }

    /// Whether a true value is left out.
    pub(super) fn leaves_out(&self, quantity: Quantity, value: i64) -> bool {
        self.cuts_of(quantity).any(|cut| cut.contains(value))
    }

    /// A true value, less all that is left out below it.
    pub fn shortened(&self, quantity: Quantity, value: i64) -> i64 {
        value - self.cuts_of(quantity).map(|cut| value.clamp(cut.start, cut.end) - cut.start).sum::<i64>()
    }

    /// The true value of one that has been shortened.
    pub fn restored(&self, quantity: Quantity, value: i64) -> i64 {
        self.cuts_of(quantity).fold(value, |value, cut| if value >= cut.start { value + cut.length() } else { value })
    }

    /// A true constraint, for the shortened clocks. It halts if the constraint's constant is one that is left out.
    pub(super) fn shortened_constraint(&self, constraint: Constraint) -> Result<Constraint, Halt> {
        let (clock, value) = leading_clock(constraint);
        let quantity = Quantity::Clock(clock);
        if self.leaves_out(quantity, value) {
            return Err(Halt::LeftOut(quantity, value));
        }
        Ok(with_lead(constraint, self.shortened(quantity, value)))
    }

    /// The true constraint of one on the shortened clocks.
    pub fn restored_constraint(&self, constraint: Constraint) -> Constraint {
        let (clock, value) = leading_clock(constraint);
        with_lead(constraint, self.restored(Quantity::Clock(clock), value))
    }
}

/// The clock that is ahead where a constraint is tight, and by how much. A bound on one clock gives its constant.
pub fn leading_clock(constraint: Constraint) -> (usize, i64) {
    let constant = constraint.bound.constant();
    if constant >= 0 { (constraint.left(), constant) } else { (constraint.right(), -constant) }
}

/// The same constraint, but tight where its leading clock is this far ahead.
pub fn with_lead(constraint: Constraint, lead: i64) -> Constraint {
    let constant = if constraint.bound.constant() >= 0 { lead } else { -lead };
    Constraint::new(constraint.left(), constraint.right(), Bound::new(constant, constraint.bound.is_strict()))
}
