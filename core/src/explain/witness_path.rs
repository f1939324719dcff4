//! One run that shows something: the way to a fault, or a run that never ends.
//!
//! Only a stretch of the run is shown, with plain clock values and delays. The way there is kept symbolically, since the
//! zones of a later step depend on all before it.

use loopfold_model::PathStep;
use loopfold_model::diagnostic::Lines;
use loopfold_model::value::Rational;

use crate::fold::{Pumped, Setback, ShortRun};
use crate::product::{Cut, StateSpace};
use crate::report::{Reason, Witness};
use crate::trace::Wait;
use crate::zones::{ExactZones, RoutePart, TakenStep, route_length};

/// A longer path, or a longer loop, is not shown in full.
pub const MOST_SHOWN: usize = 1000;

/// The numbers of one step.
pub struct ConcreteStep {
    /// The names of the clocks, with their values on arrival.
    pub clocks: Vec<(String, String)>,
    /// The time spent in it, unless the run stops on arrival.
    pub delay: Option<Delay>,
}

/// The time spent in one step.
pub struct Delay {
    /// Its length, or the limit of that if it has an infinitesimal part.
    pub time: Rational,
    /// Its length in words, such as `2-ε`.
    pub text: String,
    /// The rule that gives it.
    pub rule: Wait,
}

/// A run, and what it shows.
pub struct WitnessPath {
    /// The way to the steps that are shown.
    pub before: Vec<RoutePart>,
    /// The steps that are shown.
    pub steps: Vec<TakenStep>,
    /// The number of steps after those.
    pub steps_after: u128,
    /// The numbers of each step that is shown. It is empty if no numbers could be found.
    pub concrete: Vec<ConcreteStep>,
    /// The step from which the run repeats itself, counted among those that are shown.
    pub repeats_from: Option<usize>,
    /// What the run shows, as a sentence.
    pub message: String,
}

impl WitnessPath {
    /// Adds to the message which steps are left out, if any are.
    pub fn noting_omissions(mut self) -> Self {
        let omitted = [("first", route_length(&self.before)), ("last", self.steps_after)];
        for (end, count) in omitted {
            if count > 0 {
                self.message += &format!(" (the {end} {count} steps of the run are not shown)");
            }
        }
        self
    }

    /// A run of a shortened model counts only if it has been followed on exact zones, with all its laps. Otherwise the
    /// `doubtful` cut is to blame.
    pub fn if_true(self, doubtful: Option<Cut>) -> Result<Self, Setback> {
        match doubtful {
            Some(cut) if self.concrete.is_empty() => Err(Setback::Unsettled(cut)),
            _ => Ok(self),
        }
    }

    /// The run as the witness of a report.
    pub fn to_witness(&self, reason: Reason, space: &StateSpace, lines: &Lines) -> Witness {
        let mut path = self.to_report(space, lines);
        let repeats = path.split_off(self.repeats_from.unwrap_or(path.len()).min(path.len()));
        Witness { reason, message: self.message.clone(), path, repeats }
    }

    /// The steps that are shown, with their numbers.
    pub fn shown_steps(&self) -> impl Iterator<Item = (&TakenStep, &ConcreteStep)> {
        self.steps.iter().zip(&self.concrete)
    }

    /// Those steps as a report has them.
    pub fn to_report(&self, space: &StateSpace, lines: &Lines) -> Vec<PathStep> {
        let mut path = Vec::new();
        for (TakenStep { step, .. }, concrete) in self.shown_steps() {
            let mut reported = PathStep::default();
            reported.location = space.state_name(step.state);
            reported.clocks = concrete.clocks.iter().cloned().collect();
            reported.delay = concrete.delay.as_ref().map(|delay| delay.text.clone());
            reported.line = step.firing.map(|firing| lines.line(space.first_edge(firing.by).span.start));
            path.push(reported);
        }
        path
    }
}

/// Repeats a lap at each cut that a path of the zone graph crosses, and gives the space its true constants back. The cut
/// that it returns is to blame if the run then turns out not to be true.
pub fn make_true(space: &mut StateSpace, steps: &[TakenStep]) -> Result<(Pumped, Option<Cut>), Setback> {
    let Some(&last_cut) = space.shortening.cuts().last() else { return Ok((Pumped::default(), None)) };
    // A path with the fewest steps has laps that bring a clock on as far as they can.
    let arrivals = ExactZones::new(space).arrivals(&[], steps).unwrap_or_default();
    let latest = |index: usize, clock: usize| {
        let bound = Some(arrivals.get(index)?[(clock, 0)]).filter(|bound| bound.is_finite())?;
        i64::try_from(bound.constant()).ok()
    };
    let pumped = ShortRun { space, steps, clock_value: &latest, clocks_agree: &|_, _, _| true }.pump()?;

    // Cuts are sorted, and those of clocks come last.
    let doubtful = pumped.crossed.last().map(|&(_, cut)| cut).or(space.shortening.cuts_a_clock().then_some(last_cut));
    space.restore_constants();
    Ok((pumped, doubtful))
}

/// The way to a step of a run, which lies at or after the end of what has been pumped.
pub fn route_to(first_shown: usize, steps: &[TakenStep], pumped: Pumped) -> Vec<RoutePart> {
    let mut route = pumped.route;
    route.extend(steps[pumped.steps..first_shown].iter().copied().map(RoutePart::Step));
    route
}
