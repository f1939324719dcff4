//! UPPAAL's queries, which ask what is possible and not how likely it is.
//!
//! Each takes a zone graph whose extrapolation respects the query's constants. Extrapolation only adds valuations that
//! share a region with one that was there, and those have the same future. So what holds of the graph holds of the model.
//!
//! | Module | Job |
//! |---|---|
//! | [`claim`] | The valuations in which a predicate holds, `deadlock` included |
//! | [`reachable`] | `E<>` and `A[]`: a node of the zone graph with such a valuation |
//! | [`mod@maximal_path`] | `E[]`, `A<>` and `-->`: a path that keeps to them for ever, or until it stops |
//! | [`bound`], [`unbounded`] | `sup` and `inf`, and whether a clock has a bound at all |
//! | [`stays`] | The successors of a zone, for the searches that cannot use inclusion |
//! | [`branches`] | UPPAAL's branches as choices |

mod bound;
mod branches;
mod claim;
mod maximal_path;
mod reachable;
mod stays;
mod unbounded;

pub use bound::{Extreme, extreme_of_clock, extreme_of_number};
pub use branches::with_branches_as_choices;
pub use claim::{Claim, valuations_that_can_act};
pub use maximal_path::{MaximalPath, maximal_path, maximal_path_after};
pub use reachable::{Found, find_reachable};
pub use unbounded::is_unbounded;
