//! A fault that shows only when a model runs, told as an error: its cause, its place, a run to it, and what would help.

use loopfold_model::diagnostic::Lines;
use loopfold_model::value::exact_text;
use loopfold_model::{Code, Diagnostic};

use super::sample::{Ending, Goal, sample};
use super::timelock::Timelock;
use super::witness_path::{MOST_SHOWN, WitnessPath, make_true, route_to};
use crate::dbm::{Constraint, Dbm};
use crate::fold::{Pumped, Setback};
use crate::product::{StateId, StateSpace};
use crate::zones::{ExactZones, Fault, Link, NodeFault, RoutePart, SymbolicStep, TakenStep, ZoneGraph};

/// The error, and the run that leads to it, in a model that has not been shortened.
pub fn explain_fault(fault: &Fault, graph: &ZoneGraph, lines: &Lines) -> (Diagnostic, WitnessPath) {
    explain(fault, graph, Pumped::default(), lines)
}

/// The same for the true model, where the graph may be that of a shortened one. It gets its true constants back.
///
/// The fault is proven by its run: that is followed to the fault on exact zones, with the true constants and all its laps.
pub fn explain_true_fault(
    mut fault: Fault,
    graph: &mut ZoneGraph,
    lines: &Lines,
) -> Result<(Diagnostic, WitnessPath), Setback> {
    let space = &graph.space;
    if let Fault::AtNode(_, NodeFault::Zeno { states, .. }) = &fault
        && let Some(jump) = space.jumps().find(|jump| states.contains(&space.source(jump.by)))
    {
        return Err(Setback::Unfoldable(jump.cut));
    }

    if space.shortening.cuts().is_empty() {
        return Ok(explain_fault(&fault, graph, lines));
    }
    let steps = path_to(&fault, graph);
    let (pumped, doubtful) = make_true(&mut graph.space, &steps)?;
    fault.restore_constants(graph)?;
    let (error, path) = explain(&fault, graph, pumped, lines);
    Ok((error, path.if_true(doubtful)?))
}

fn explain(fault: &Fault, graph: &ZoneGraph, pumped: Pumped, lines: &Lines) -> (Diagnostic, WitnessPath) {
    let space = &graph.space;
    let mut steps = path_to(fault, graph);
    let first_shown = steps.len().saturating_sub(MOST_SHOWN).max(pumped.steps);
    let before = route_to(first_shown, &steps, pumped);
    let steps = steps.split_off(first_shown);
    let zones = ExactZones::new(space);
    let run = goal(fault, zones, &before, &steps).and_then(|goal| sample(zones, &before, &steps, &goal));

    let last_state = steps[steps.len() - 1].step.state;
    let timelock = run.as_ref().map(|run| Timelock {
        space,
        state: last_state,
        clocks: &run.final_clocks,
        waited: run.last_delay(),
    });
    let mut error = error(fault, space, last_state, timelock.as_ref());

    let concrete = run.map(|run| run.steps).unwrap_or_default();
    let path = WitnessPath { before, steps, steps_after: 0, concrete, repeats_from: None, message: error.message }
        .noting_omissions();
    error.message = path.message.clone();
    error.path = path.to_report(space, lines);
    (error, path)
}

/// The steps from the initial state to the fault, along the links of the zone graph. There is at least one.
fn path_to(fault: &Fault, graph: &ZoneGraph) -> Vec<TakenStep> {
    match *fault {
        Fault::InvariantViolated { link, state, .. } => {
            graph.steps_through(link, SymbolicStep { state, outside: None, firing: None })
        }
        Fault::AtNode(node, _) => graph.steps_to(node),
    }
}

/// The valuations at the end of the path in which the fault shows.
fn goal(fault: &Fault, zones: ExactZones, before: &[RoutePart], steps: &[TakenStep]) -> Option<Goal> {
    let satisfying = |constraints: &[Constraint]| {
        let mut zone = Dbm::everything(zones.clk() + 1);
        zones.constrain(&mut zone, constraints)?;
        Some(zone)
    };
    let outside_of = |safe: &[Dbm]| {
        let mut zone = zones.arrivals(before, steps)?.pop()?;
        zones.wait(&mut zone, &steps.last()?.step)?;
        let safe: Vec<_> = safe.iter().map(Dbm::with_free_clock).collect();
        zone.uncovered(&safe).ok()?
    };
    Some(match fault {
        Fault::InvariantViolated { broken, .. } => {
            Goal { zone: satisfying(&[broken.negated()])?, ending: Ending::OnArrival }
        }
        Fault::AtNode(_, NodeFault::Evaluation { piece, .. }) => {
            let guard = piece.map_or(&[][..], |piece| zones.space.piece(piece));
            Goal { zone: satisfying(guard)?, ending: Ending::InTheZone }
        }
        Fault::AtNode(_, NodeFault::Deadlock { safe }) => {
            Goal { zone: outside_of(safe)?, ending: Ending::WhenTimeStops }
        }
        Fault::AtNode(_, NodeFault::Zeno { safe, .. }) => Goal { zone: outside_of(safe)?, ending: Ending::InTheZone },
    })
}

/// The error for a fault in `state`. `timelock` is missing only if no run to the fault could be picked.
fn error(fault: &Fault, space: &StateSpace, state: StateId, timelock: Option<&Timelock>) -> Diagnostic {
    let name = space.state_name(state);
    let with_clocks = timelock.map(clock_values_text).unwrap_or_default();
    let error = match fault {
        Fault::AtNode(_, NodeFault::Evaluation { error, .. }) => return (**error).clone(),
        Fault::InvariantViolated { link, broken, .. } => {
            let entered = if *broken == Constraint::FALSE {
                format!("`{name}`, whose invariant is false there")
            } else {
                format!("`{name}`{with_clocks}, which breaks its invariant `{}`", space.constraint_text(*broken))
            };
            invariant_error(space, *link, *broken, &entered)
        }
        Fault::AtNode(_, NodeFault::Deadlock { .. }) => {
            let reason = if space.locations(state).any(|location| location.is_committed) {
                "it is committed".to_owned()
            } else if space.state(state).is_urgent && !space.locations(state).any(|location| location.is_urgent) {
                "an urgent channel is ready".to_owned()
            } else if space.state(state).is_urgent {
                "it is urgent".to_owned()
            } else {
                format!("the invariant `{}` allows no more waiting", space.conjunction_text(space.invariant(state)))
            };
            let message = format!("time stops in `{name}`{with_clocks}: {reason}, and no edge can fire");
            let help = timelock.map_or_else(|| "add an edge that can fire then".into(), Timelock::advice);
            Diagnostic::new(Code::Timelock, message).with_help(help)
        }
        Fault::AtNode(_, NodeFault::Zeno { states, .. }) => {
            let locations = space.location_list(states.iter().copied());
            let reason = format!("every run stays in a loop through {locations}, in which time cannot advance");
            Diagnostic::new(Code::Timelock, format!("time stops in `{name}`{with_clocks}: {reason}"))
                .with_help("give the loop a way out, or reset the clock that its invariants limit")
        }
    };
    error.at(timelock.map_or_else(|| space.span(state), Timelock::cause))
}

/// Such as ` with x = 3, y = 0`, or nothing for a model without clocks.
fn clock_values_text(timelock: &Timelock) -> String {
    let value_text = |clock| format!("{} = {}", timelock.space.clock_name(clock), exact_text(&timelock.clocks[clock]));
    let values: Vec<_> = timelock.space.clocks().map(value_text).collect();
    if values.is_empty() { String::new() } else { format!(" with {}", values.join(", ")) }
}

/// The error for the start, or the branch, that breaks an invariant. `entered` names the state and the breach.
fn invariant_error(space: &StateSpace, link: Option<Link>, broken: Constraint, entered: &str) -> Diagnostic {
    let Some(link) = link else {
        return Diagnostic::new(Code::InvariantViolated, format!("the run starts in {entered}"))
            .with_help("loosen the invariant, or start in another location");
    };
    let outcome = space.outcomes(link.by)[link.outcome as usize];
    let precondition = broken.before(space.resets(outcome));
    let help = if precondition.clocks() == (0, 0) {
        "change the branch's updates, or loosen the invariant".to_owned()
    } else {
        let guard = space.constraint_text(precondition);
        format!("guard the edge with `{guard}`, reset the clock, or loosen the invariant")
    };
    // Of edges that fire together, the one to point at enters the location that has the broken constraint.
    let taken = space.edges_of(link.by).iter().zip(space.branches_of(outcome)).map(|(&(automaton, edge), &branch)| {
        let automaton = &space.network.automata[automaton];
        let branch = &automaton.edges[edge].branches[branch as usize];
        (&automaton.locations[branch.target].invariant, branch.span, automaton.edges[edge].span)
    });
    let is_broken = |invariant| {
        space
            .pieces_of(invariant, outcome.target)
            .is_ok_and(|dnf| dnf.pieces().iter().all(|piece| piece.contains(&broken)))
    };
    let (_, branch_span, edge_span) =
        taken.min_by_key(|&(invariant, ..)| !is_broken(invariant)).expect("a move has an edge");
    let source = space.state_name(space.source(link.by));
    Diagnostic::new(Code::InvariantViolated, format!("a branch from `{source}` enters {entered}"))
        .with_help(help)
        .at(branch_span)
        .at(edge_span)
}
