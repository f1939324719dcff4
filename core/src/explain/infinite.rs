//! The witness of an infinite result: the solver's lasso, in terms of the model.

use loopfold_model::Objective;
use loopfold_model::diagnostic::Lines;

use super::scheduler::wait_of;
use super::witness_path::{ConcreteStep, Delay, MOST_SHOWN, WitnessPath, route_to};
use crate::delays::CornerMdp;
use crate::fold::{Pumped, Setback, ShortRun};
use crate::mdp::{ChoiceId, Lasso, NodeId};
use crate::report::{Reason, Witness};
use crate::zones::{ExactZones, TakenStep, route_length};

/// A step of the lasso. The last step of a run that waits for ever has no choice.
#[derive(Clone, Copy)]
struct Step {
    node: NodeId,
    choice: Option<ChoiceId>,
    outcome: usize,
}

/// The witness for the report, and the same run for the stepper. A shortened process gets its true constants back.
pub fn explain_infinite(
    process: &mut CornerMdp,
    lasso: &Lasso,
    lines: &Lines,
) -> Result<(Witness, WitnessPath), Setback> {
    let mut steps = Vec::new();
    for step in lasso.prefix.iter().chain(&lasso.cycle) {
        steps.push(Step { node: step.node, choice: Some(step.choice), outcome: step.arc });
    }
    let reason = if lasso.cycle.is_empty() { Reason::WaitsForever } else { Reason::LoopsForever };
    if reason == Reason::WaitsForever {
        steps.push(Step { node: lasso.loop_start, choice: None, outcome: 0 });
    }
    let loop_start = lasso.prefix.len();
    let prefix = pump(process, &steps[..=loop_start])?;
    let cycle = pump(process, &steps[loop_start..])?;
    process.restore_constants();
    let process = &*process;

    // The steps that are shown lie between two cuts.
    let first_shown = loop_start.saturating_sub(MOST_SHOWN).max(prefix.steps);
    let shown_of_cycle = cycle.crossed.first().map_or(steps.len() - loop_start, |&(step, _)| step).min(MOST_SHOWN);
    let cycle_length = route_length(&cycle.route) + (steps.len() - loop_start - cycle.steps) as u128;
    let shown = &steps[first_shown..loop_start + shown_of_cycle];
    let repeats_from = loop_start - first_shown;
    let doubtful = prefix.waited_through.or(prefix.crossed.last().map(|&(_, cut)| cut));
    let witness_path = WitnessPath {
        before: route_to(first_shown, &taken_steps(process, &steps[..first_shown]), prefix),
        steps: taken_steps(process, shown),
        steps_after: cycle_length - shown_of_cycle as u128,
        concrete: shown.iter().map(|&step| concrete(process, step)).collect(),
        repeats_from: Some(repeats_from),
        message: message(process, lasso),
    };
    let shortening = &process.space().shortening;
    if let Some(cut) = doubtful.or(shortening.cuts().last().copied().filter(|_| shortening.cuts_a_clock()))
        && ExactZones::new(process.space()).arrivals(&witness_path.before, &witness_path.steps).is_none()
    {
        return Err(Setback::Unsettled(cut));
    }
    let witness_path = witness_path.noting_omissions();
    Ok((witness_path.to_witness(reason, process.space(), lines), witness_path))
}

fn taken_steps(process: &CornerMdp, steps: &[Step]) -> Vec<TakenStep> {
    steps.iter().map(|step| TakenStep { step: process.step(step.node, step.choice), outcome: step.outcome }).collect()
}

/// Repeats a lap at each cut that the steps cross. The lap leads back to the same corner point, but for its shift.
fn pump(process: &CornerMdp, steps: &[Step]) -> Result<Pumped, Setback> {
    if process.space().shortening.cuts().is_empty() {
        return Ok(Pumped::default());
    }
    let point = |index: usize| process.corner_point(steps[index].node);
    let run = ShortRun {
        space: process.space(),
        steps: &taken_steps(process, steps),
        clock_value: &|index, clock| point(index).running_value(clock),
        clocks_agree: &|first, second, quantity| point(first).agrees_but_for(point(second), quantity),
    };
    run.pump()
}

fn message(process: &CornerMdp, lasso: &Lasso) -> String {
    let space = process.space();
    let last = process.state(lasso.loop_start);
    let (behaviour, cause) = if space.state(last).is_halted {
        (format!("end in `{}`", space.state_name(last)), "where the target does not hold")
    } else if lasso.cycle.is_empty() {
        (format!("wait for ever in `{}`", space.state_name(last)), "since no invariant makes it leave")
    } else {
        let locations = space.location_list(lasso.cycle.iter().map(|step| process.state(step.node)));
        let takes_time = lasso.cycle.iter().any(|step| process.mdp.delay(step.choice) > 0);
        let cause = if takes_time { "while time passes" } else { "and earn something in each lap" };
        (format!("repeat the loop through {locations} for ever"), cause)
    };
    match process.objective {
        Objective::Max => format!("a run can {behaviour}, {cause}"),
        Objective::Min => format!(
            "no scheduler ends with probability one: a run may lose every way to a final location, and {behaviour}"
        ),
    }
}

/// The active clocks of the step's corner point, and the delay of its choice.
fn concrete(process: &CornerMdp, step: Step) -> ConcreteStep {
    let space = process.space();
    let point = process.corner_point(step.node);
    let mut clocks = Vec::new();
    for clock in space.clocks() {
        if let Some(text) = point.clock_text(clock, &[], space) {
            clocks.push((space.clock_name(clock).to_owned(), text));
        }
    }
    let delay = step.choice.map(|choice| {
        let delay = process.choice(choice).moment.delay;
        Delay {
            time: space.time(delay.corner()),
            text: delay.text(space),
            rule: wait_of(process, step.node, &[], choice),
        }
    });
    ConcreteStep { clocks, delay }
}
