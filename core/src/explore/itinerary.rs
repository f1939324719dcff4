//! One run that shows something: the way to a fault, or a run that never ends.

use std::ops::Range;

use super::space::Space;
use super::timeline::Leg;
use crate::PathStep;
use crate::trace::Wait;
use loopfold_model::diagnostic::Lines;

/// A longer stretch of a run is cut, and its message says so.
pub const MOST_STOPS: usize = 1000;

#[derive(Default)]
pub struct Itinerary {
    /// The whole run, each leg with the number of the outcome that it takes.
    pub legs: Vec<(Leg, usize)>,
    /// The legs that are shown.
    pub shown: Range<usize>,
    /// One for each leg that is shown.
    pub stops: Vec<Stop>,
    /// The stop from which the run repeats itself.
    pub repeats_from: Option<usize>,
    pub message: String,
}

pub struct Stop {
    pub clocks: Vec<(String, String)>,
    pub delay: Option<Delay>,
}

pub struct Delay {
    pub time: loopfold_model::value::Rational,
    pub text: String,
    pub rule: Wait,
}

impl Itinerary {
    pub fn shown_stops(&self) -> impl Iterator<Item = (&Leg, usize, &Stop)> {
        self.legs[self.shown.clone()].iter().zip(&self.stops).map(|((leg, outcome), stop)| (leg, *outcome, stop))
    }

    pub fn path(&self, space: &Space, lines: &Lines) -> Vec<PathStep> {
        let step = |(leg, _, stop): (&Leg, usize, &Stop)| {
            let mut step = PathStep::default();
            step.location = space.state_name(leg.state);
            step.clocks = stop.clocks.iter().cloned().collect();
            step.delay = stop.delay.as_ref().map(|delay| delay.text.clone());
            step.line = leg.exit.map(|exit| lines.line(space.first_edge(exit.by).span.start));
            step
        };
        self.shown_stops().map(step).collect()
    }

    /// Sets the message, and adds to it what is left out.
    pub fn conclude(&mut self, message: String) {
        self.message = message;
        for (count, end) in [(self.shown.start, "first"), (self.legs.len() - self.shown.end, "last")] {
            if count > 0 {
                self.message += &format!(" (the {end} {count} steps of the run are not shown)");
            }
        }
    }
}
