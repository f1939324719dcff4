//! The witness of a verdict: a path of zones, as one run with plain clock values.

use super::sample::{Ending, Goal, sample};
use super::witness_path::{ConcreteStep, MOST_SHOWN, WitnessPath, make_true, route_to};
use crate::dbm::Dbm;
use crate::fold::{Pumped, Setback};
use crate::product::StateSpace;
use crate::report::Reason;
use crate::verdict::{Claim, Found, MaximalPath, valuations_that_can_act};
use crate::zones::{Continuation, ExactZones, Firing, RoutePart, SymbolicStep, TakenStep, ZoneGraph};

/// The first lap of a cycle gets numbers with which it can be followed by so many more, if there are any such.
const FURTHER_LAPS: usize = 3;

/// A run to some valuations of a node, in which a claim is true. `message` says what it shows, given the name of the last
/// state. A shortened model gets its true constants back.
pub fn run_to(
    graph: &mut ZoneGraph,
    Found { node, mut parts }: Found,
    claim: Claim,
    message: impl Fn(&str) -> String,
) -> Result<(Reason, WitnessPath), Setback> {
    let state = graph.arrival(node).state;
    let steps = graph.steps_to(node);
    let (pumped, doubtful) = make_true(&mut graph.space, &steps)?;
    if doubtful.is_some() {
        parts = claim.parts(graph, state, &Dbm::everything(graph.space.dimension()))?;
    }
    let run = ending_in(&graph.space, steps, pumped, &parts, message(&graph.space.state_name(state)));
    Ok((Reason::Reaches, run.if_true(doubtful)?))
}

/// A run along a maximal path. `message` says what it shows, given how the run goes on in words.
///
/// Where the claim depends on the clocks, each step is held to its zone and to the piece in which the next one arrives. So the
/// numbers bear the claim out.
pub fn run_along(
    graph: &mut ZoneGraph,
    path: &MaximalPath,
    is_timed: bool,
    message: impl Fn(&str) -> String,
) -> Result<(Reason, WitnessPath), Setback> {
    let mut steps = path.start.map(|node| graph.steps_to(node)).unwrap_or_default();
    steps.pop();
    let first_stay = steps.len();
    let space = &mut graph.space;
    for (index, stay) in path.stays.iter().enumerate() {
        let next = path.stays.get(index + 1);
        let leaving = next.and_then(|next| next.entered_by);
        let mut firing = leaving.map(|(firing, _)| firing);
        if is_timed && let Some((next, (own, outcome))) = next.zip(leaving) {
            let resets = space.resets(space.outcomes(own.by)[outcome]);
            let mut constraints = [space.piece(own.piece), &stay.zone.constraints()?].concat();
            constraints.extend(next.arrival.iter().map(|constraint| constraint.before(resets)));
            firing = Some(Firing { piece: space.intern_piece(&constraints), ..own });
        }
        let step = SymbolicStep { state: stay.state, outside: stay.outside, firing };
        steps.push(TakenStep { step, outcome: leaving.map_or(0, |(_, outcome)| outcome) });
    }

    let (pumped, doubtful) = make_true(space, &steps)?;
    let space = &graph.space;
    let last = steps[steps.len() - 1].step.state;
    let name = space.state_name(last);
    // The zones of a shortened model are not the true ones. Its claim reads no clock, so any valuation will do.
    let anywhere = Dbm::everything(space.dimension());
    let (reason, run) = match &path.continuation {
        Continuation::Stops(zones) => {
            let is_final = space.state(last).is_final;
            let zones = match doubtful {
                None => zones.clone(),
                Some(_) if is_final => vec![anywhere],
                Some(_) => anywhere.without(&valuations_that_can_act(graph, last)?)?,
            };
            let message = message(&format!("{} in `{name}`", if is_final { "end" } else { "come to a deadlock" }));
            (Reason::Stops, ending_in(space, steps, pumped, &zones, message))
        }
        Continuation::WaitsForever(zone) => {
            let zone = if doubtful.is_some() { anywhere } else { zone.clone() };
            let run = ending_in(space, steps, pumped, &[zone], message(&format!("wait for ever in `{name}`")));
            (Reason::WaitsForever, WitnessPath { repeats_from: Some(run.steps.len() - 1), ..run })
        }
        Continuation::RepeatsFrom(depth) => {
            let loop_start = first_stay + depth;
            if let Some(cut) = doubtful.filter(|_| pumped.steps > loop_start) {
                return Err(Setback::Unfoldable(cut));
            }
            let locations = space.location_list(steps[loop_start..].iter().map(|taken| taken.step.state));
            let message = message(&format!("repeat the loop through {locations} for ever"));
            (Reason::LoopsForever, lasso(space, steps, pumped, loop_start, message))
        }
    };
    Ok((reason, run.if_true(doubtful)?))
}

fn ending_in(
    space: &StateSpace,
    mut steps: Vec<TakenStep>,
    pumped: Pumped,
    goals: &[Dbm],
    message: String,
) -> WitnessPath {
    let first_shown = steps.len().saturating_sub(MOST_SHOWN).max(pumped.steps);
    let before = route_to(first_shown, &steps, pumped);
    steps.drain(..first_shown);
    let goals = goals.iter().map(|zone| Goal { zone: zone.with_free_clock(), ending: Ending::InTheZone });
    let concrete = numbers(space, &before, &steps, goals).unwrap_or_default();
    WitnessPath { before, steps, steps_after: 0, concrete, repeats_from: None, message }.noting_omissions()
}

/// The run whose last step is the one at `loop_start` again.
fn lasso(
    space: &StateSpace,
    mut steps: Vec<TakenStep>,
    pumped: Pumped,
    loop_start: usize,
    message: String,
) -> WitnessPath {
    let first_shown = loop_start.saturating_sub(MOST_SHOWN).max(pumped.steps);
    let before = route_to(first_shown, &steps, pumped);
    steps.drain(..first_shown);
    let repeats_from = loop_start - first_shown;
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

/// The numbers of a run to the first goal that the exact zones meet. Extrapolation may have made up the others.
fn numbers(
    space: &StateSpace,
    before: &[RoutePart],
    steps: &[TakenStep],
    mut goals: impl Iterator<Item = Goal>,
) -> Option<Vec<ConcreteStep>> {
    goals.find_map(|goal| sample(ExactZones::new(space), before, steps, &goal)).map(|run| run.steps)
}
