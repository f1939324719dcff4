//! Everything that one position of the stepper shows, as plain data.

use super::choice::Choice;
use super::fixed_point_test::FixedPointTest;
use super::zone::ZoneChange;
use crate::panels::stepper::display_number::DisplayNumber;
use crate::panels::stepper::graph::Focus;

/// One step, for the stepper's parts.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// What the zone graph highlights.
    pub focus: Focus,
    pub explanation: Explanation,
    pub detail: Detail,
}

/// The step in words.
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    /// A word or two, such as `Delay`.
    pub title: String,
    pub sentence: String,
    /// What a reader might otherwise stumble over here.
    pub remark: Option<String>,
    /// The running sum, which a witness lacks.
    pub sum: Option<Sum>,
}

/// The running sum after a step.
#[derive(Clone, Debug, PartialEq)]
pub struct Sum {
    /// What the step adds.
    pub gain: Option<Gain>,
    pub total: DisplayNumber,
    /// The total in decimals, if `total` is a fraction.
    pub total_in_decimals: Option<DisplayNumber>,
    /// The total as a fraction of any length, if that is known.
    pub exact_total: Option<String>,
}

/// A term of the sum.
#[derive(Clone, Debug, PartialEq)]
pub struct Gain {
    /// Such as `probability × delay`.
    pub words: &'static str,
    /// Such as `0.5 × 3 = 1.5`.
    pub numbers: String,
}

impl Gain {
    /// The term of a state in which time passes.
    pub fn of_delay(probability: &DisplayNumber, delay: &DisplayNumber, product: &DisplayNumber) -> Self {
        let relation = DisplayNumber::relation([probability, delay, product]);
        let numbers = format!("{} × {} {relation} {}", probability.text, delay.text, product.text);
        Self { words: "probability × delay", numbers }
    }
}

/// What stands under the sentence.
#[derive(Clone, Debug, PartialEq)]
pub enum Detail {
    /// The zone alone.
    Zone(ZoneChange),
    /// A fixed-point test, and the zone that can be shown in its place.
    Test(Box<FixedPointTest>, ZoneChange),
    /// The scheduler's alternatives, likewise.
    Choice(Choice, ZoneChange),
    /// The card of the collapse with this index.
    Card(usize),
}
