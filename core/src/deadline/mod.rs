//! The probability of reaching a goal by a deadline, in a finite decision process. Nothing here knows of clocks.
//!
//! [`Deadlines`] takes a process whose payoff is a probability. A node's value now depends on the time that is left, and
//! it is a step function of that: it changes only at the sums of delays along paths to the goal. So the work depends on
//! the number of those sums, and not on the size of the constants. The initial node's step function is the distribution
//! of the time that a run takes.
//!
//! | Module | Job |
//! |---|---|
//! | [`timed`] | The process with each node's earliest time, from which all times here are counted |
//! | [`steps`], [`instant`] | The step functions, from the nearest deadline outward |
//! | [`layered`] | A far deadline as a bounded loop |
//! | [`unfolded`], [`crossing`] | A process with folded loops of its own, as far as a deadline can tell |
//! | [`probability`], [`quantile`], [`curve`] | The three things that are read off those |

mod crossing;
mod curve;
mod instant;
mod layered;
mod probability;
mod quantile;
mod steps;
mod timed;
mod unfolded;

pub use quantile::Quantile;
pub use timed::{HalfTicks, TICK};
pub use unfolded::Deadlines;
