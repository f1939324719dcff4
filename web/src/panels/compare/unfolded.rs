//! Says why a loop is unrolled.

use loopfold_worker::trace::{Difference, Number, Unfolded};

use crate::common::number::decimal;
use crate::common::state_names::is_long;

/// A sentence names at most so many locations of a loop.
const MOST_LOCATIONS: usize = 4;
/// The significant digits of a time or a probability.
const DIGITS: usize = 6;

/// A sentence on what differs from lap to lap. The model's names are in backticks.
pub fn why_unrolled(unfolded: &Unfolded) -> String {
    let mut locations: Vec<_> =
        unfolded.locations.iter().take(MOST_LOCATIONS).map(|name| format!("`{name}`")).collect();
    if unfolded.locations.len() > MOST_LOCATIONS {
        locations.push("…".into());
    }
    let reason = match &unfolded.difference {
        Difference::Time { location, values } => {
            format!("its laps differ: the time in `{location}` is {}", listed(values))
        }
        Difference::Probability { location, values } => {
            format!("its laps differ: the probability of going on from `{location}` is {}", listed(values))
        }
        Difference::Edge(location) => format!("its laps differ in the edge that is taken from `{location}`"),
        Difference::TooFewLaps => "it has too few laps to skip any".into(),
        Difference::Values(names) => {
            let names: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
            format!("no one shift takes each of its laps to the next. They differ in {}", names.join(" and "))
        }
    };
    if unfolded.locations.iter().any(|name| is_long(name)) {
        return format!("One loop is unrolled, because {reason}.");
    }
    format!("The loop through {} is unrolled, because {reason}.", locations.join(", "))
}

fn listed(values: &[Number]) -> String {
    values.iter().map(|number| decimal(number.value, DIGITS)).collect::<Vec<_>>().join(", then ")
}
