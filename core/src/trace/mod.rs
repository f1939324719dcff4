//! What the analysis did, as plain data for the page to replay.
//!
//! `explain` and `baseline` write these types. They hold every number and every zone that the stepper shows, so the page
//! needs none of the analysis to show them.

mod collapse;
mod exploration;
mod number;
mod runs;
mod zone;

pub use collapse::{Collapse, Exit, Lap, Reweighted, Term};
pub use exploration::{Arc, Comparison, Decision, Event, Node, Reading, Step, Trace, Wait};
pub use number::Number;
pub use runs::{Fate, NaivePage, NaiveRun, NaiveStep, Simulation};
pub use zone::{Clocks, Entry, Zone};
