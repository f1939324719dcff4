//! Zones: convex sets of clock valuations, held as difference bound matrices (DBMs). This is the paper's Section 2.3.
//!
//! Index 0 is a reference clock that is always zero, and the model's clocks count from 1. The entry in row i and column
//! j bounds `xᵢ - xⱼ` from above, so column 0 holds upper bounds and row 0 negated lower bounds.
//!
//! Every [`Dbm`] is in canonical form and not empty. Only this module can write an entry, and each of its operations
//! asserts that form on its result. The operations are those of Bengtsson and Yi, *Timed Automata: Semantics, Algorithms
//! and Tools* (2004).

mod bound;
mod clock_set;
mod constraint;
mod extrapolate;
mod matrix;
mod minimal;
mod relation;
#[cfg(test)]
mod tests;
mod union;

pub use bound::{Bound, Checked, Overflow};
pub use clock_set::ClockSet;
pub use constraint::{Constraint, Reset, clock_id, dbm_index};
pub use extrapolate::INACTIVE;
pub use matrix::Dbm;
pub use relation::Relation;
