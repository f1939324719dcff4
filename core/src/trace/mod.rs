//! What the analysis did, as plain data for the page to replay.
//!
//! `explain` and `baseline` write these types. They hold every number and every zone that the stepper shows, so the page
//! needs none of the analysis to show them.

mod collapse;
mod curve;
mod exploration;
mod number;
mod runs;
mod zone;

pub use collapse::{Bound, Collapse, Exit, Lap, Reweighted, Shift, Sum, Term};
pub use curve::{Curve, CurvePoint};
pub use exploration::{
    Alternative, Arc, Comparison, Decision, Difference, Event, Node, Reading, Step, Trace, Unfolded, Wait,
};
pub use number::Number;
pub use runs::{Fate, NaivePage, NaiveRun, NaiveStep, Simulation};
pub use zone::{Clocks, Entry, Point, Zone};
