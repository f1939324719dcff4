//! The distribution of the time that a run takes, as the page plots it.

use serde::{Deserialize, Serialize};

/// The chance that a run has not ended yet, by the time. For each time it is that under the scheduler which is worst, or
/// best, for just that deadline. It is 1 before the first point, and never rises.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    /// The points, in the order of time.
    pub points: Vec<CurvePoint>,
    /// Whether the chance also falls between the points, which are then samples. Otherwise each step has a point.
    pub is_sampled: bool,
    /// The chance that the run never ends, to which the curve falls.
    pub never: f64,
    /// Whether it ends at a limit on the work. Otherwise it ends at `never`, or within 10⁻⁹ of it.
    pub is_cut_short: bool,
}

/// The chance of not having ended at one time.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CurvePoint {
    /// The time, in the model's units.
    pub time: f64,
    /// The same as an exact decimal or fraction.
    pub time_text: String,
    /// Whether a strict guard puts the step just after that time.
    pub is_just_after: bool,
    /// The chance that the run has not ended by then.
    pub not_done: f64,
}
