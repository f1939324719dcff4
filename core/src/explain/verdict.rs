//! The witness of a verdict: a path of zones, as one run with plain clock values.

use loopfold_model::diagnostic::Lines;

use super::sample::{Ending, Goal, sample};
use super::witness_path::{ConcreteStep, MOST_SHOWN, WitnessPath};
use crate::dbm::{Checked, Dbm};
use crate::product::StateSpace;
use crate::report::{Reason, Witness};
use crate::verdict::{Found, MaximalPath};
use crate::zones::{Continuation, ExactZones, Firing, RoutePart, SymbolicStep, TakenStep, ZoneGraph};

/// The first lap of a cycle gets numbers with which it can be followed by so many more, if there are any such.
const FURTHER_LAPS: usize = 3;

/// A run to some valuations of a node. `message` says what it shows, given the name of the last state.
pub fn run_to(graph: &ZoneGraph, found: Found, message: impl Fn(&str) -> String) -> (Reason, WitnessPath) {
    let steps = graph.steps_to(found.node);
    let message = message(&graph.space.state_name(graph.arrival(found.node).state));
    (Reason::Reaches, ending_in(&graph.space, steps, &found.parts, Ending::InTheZone, message))
}

/// A run along a maximal path. `message` says what it shows, given how the run goes on in words.
///
/// Where the claim depends on the clocks, each step is held to its zone, so that the numbers bear the claim out.
pub fn run_along(
    graph: &mut ZoneGraph,
    path: &MaximalPath,
    is_timed: bool,
    message: impl Fn(&str) -> String,
) -> Checked<(Reason, WitnessPath)> {
    let mut steps = path.start.map(|node| graph.steps_to(node)).unwrap_or_default();
    steps.pop();
    let first_stay = steps.len();
    let space = &mut graph.space;
    for (index, stay) in path.stays.iter().enumerate() {
        let leaving = path.stays.get(index + 1).and_then(|next| next.entered_by);
        let mut firing = leaving.map(|(firing, _)| firing);
        if let Some(Firing { piece, .. }) = firing.as_mut().filter(|_| is_timed) {
            let constraints = [space.piece(*piece), &stay.zone.constraints()?].concat();
            *piece = space.intern_piece(&constraints);
        }
        let step = SymbolicStep { state: stay.state, outside: stay.outside, firing };
        steps.push(TakenStep { step, outcome: leaving.map_or(0, |(_, outcome)| outcome) });
    }

    let last = steps[steps.len() - 1].step.state;
    let name = space.state_name(last);
    Ok(match &path.continuation {
        Continuation::Stops(zones) => {
            let verb = if space.state(last).is_final { "end" } else { "come to a deadlock" };
            let message = message(&format!("{verb} in `{name}`"));
            (Reason::Stops, ending_in(space, steps, zones, Ending::InTheZone, message))
        }
        Continuation::WaitsForever(zones) => {
            let message = message(&format!("wait for ever in `{name}`"));
            let run = ending_in(space, steps, zones, Ending::InTheZone, message);
            (Reason::WaitsForever, WitnessPath { repeats_from: Some(run.steps.len() - 1), ..run })
        }
        Continuation::RepeatsFrom(depth) => {
            let loop_start = first_stay + depth;
            let locations = space.location_list(steps[loop_start..].iter().map(|taken| taken.step.state));
            let message = message(&format!("repeat the loop through {locations} for ever"));
            (Reason::LoopsForever, lasso(space, steps, loop_start, message))
        }
    })
}

/// A run as the report has it.
pub fn reported(reason: Reason, run: &WitnessPath, space: &StateSpace, lines: &Lines) -> Witness {
    let mut path = run.to_report(space, lines);
    let repeats = path.split_off(run.repeats_from.unwrap_or(path.len()).min(path.len()));
    Witness { reason, message: run.message.clone(), path, repeats }
}

fn ending_in(
    space: &StateSpace,
    mut steps: Vec<TakenStep>,
    goals: &[Dbm],
    ending: Ending,
    message: String,
) -> WitnessPath {
    let before = drain_before(steps.len(), &mut steps);
    let goals = goals.iter().map(|zone| Goal { zone: zone.with_free_clock(), ending });
    let concrete = numbers(space, &before, &steps, goals).unwrap_or_default();
    WitnessPath { before, steps, steps_after: 0, concrete, repeats_from: None, message }.noting_omissions()
}

/// The run whose last step is the one at `loop_start` again.
fn lasso(space: &StateSpace, mut steps: Vec<TakenStep>, loop_start: usize, message: String) -> WitnessPath {
    let before = drain_before(loop_start, &mut steps);
    let repeats_from = loop_start - before.len();
    let back_again = steps.pop().expect("a cycle has a step");
    let lap = steps[repeats_from..].to_vec();
    let with_more_laps = |laps: usize| {
        let longer = [&steps[..], &lap.repeat(laps), &[back_again]].concat();
        let anywhere = Goal { zone: Dbm::everything(space.dimension() + 1), ending: Ending::OnArrival };
        numbers(space, &before, &longer, [anywhere].into_iter())
    };
    let mut concrete = with_more_laps(FURTHER_LAPS).or_else(|| with_more_laps(0)).unwrap_or_default();
    steps.truncate(repeats_from + MOST_SHOWN);
    concrete.truncate(steps.len());
    let steps_after = lap.len().saturating_sub(MOST_SHOWN) as u128;
    WitnessPath { before, steps, steps_after, concrete, repeats_from: Some(repeats_from), message }.noting_omissions()
}

/// Takes out the steps that lie too long before the one with this number to be shown.
fn drain_before(shown: usize, steps: &mut Vec<TakenStep>) -> Vec<RoutePart> {
    steps.drain(..shown.saturating_sub(MOST_SHOWN)).map(RoutePart::Step).collect()
}

/// The numbers of a run to the first goal that the exact zones meet. Extrapolation may have made up the others.
fn numbers(
    space: &StateSpace,
    before: &[RoutePart],
    steps: &[TakenStep],
    mut goals: impl Iterator<Item = Goal>,
) -> Option<Vec<ConcreteStep>> {
    goals.find_map(|goal| sample(ExactZones::new(space), before, steps, &goal)).map(|run| run.steps)
}
