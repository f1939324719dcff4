//! The witness of an infinite result: the solver's lasso, in terms of the model.

use loopfold_model::Objective;
use loopfold_model::diagnostic::Lines;

use super::scheduler::wait_of;
use super::witness_path::{ConcreteStep, Delay, MOST_SHOWN, TakenStep, WitnessPath};
use crate::delays::CornerMdp;
use crate::mdp::{ChoiceId, Lasso, NodeId};
use crate::report::{Reason, Witness};

/// A step of the lasso. The last step of a run that waits for ever has no choice.
#[derive(Clone, Copy)]
struct Step {
    node: NodeId,
    choice: Option<ChoiceId>,
    outcome: usize,
}

/// The witness for the report, and the same run for the stepper.
pub fn explain_infinite(process: &CornerMdp, lasso: &Lasso, lines: &Lines) -> (Witness, WitnessPath) {
    let mut steps = Vec::new();
    for step in lasso.prefix.iter().chain(&lasso.cycle) {
        steps.push(Step { node: step.node, choice: Some(step.choice), outcome: step.arc });
    }
    let reason = if lasso.cycle.is_empty() { Reason::WaitsForever } else { Reason::LoopsForever };
    if reason == Reason::WaitsForever {
        steps.push(Step { node: lasso.loop_start, choice: None, outcome: 0 });
    }

    let loop_start = lasso.prefix.len();
    let shown = loop_start.saturating_sub(MOST_SHOWN)..steps.len().min(loop_start + MOST_SHOWN);
    let repeats_from = loop_start - shown.start;
    let taken = |step: &Step| TakenStep { step: process.step(step.node, step.choice), outcome: step.outcome };
    let witness_path = WitnessPath {
        steps: steps.iter().map(taken).collect(),
        concrete: steps[shown.clone()].iter().map(|&step| concrete(process, step)).collect(),
        shown,
        repeats_from: Some(repeats_from),
        message: message(process, lasso, reason),
    };
    let witness_path = witness_path.noting_omissions();

    let mut path = witness_path.to_report(process.space(), lines);
    let repeats = path.split_off(repeats_from);
    (Witness { reason, message: witness_path.message.clone(), path, repeats }, witness_path)
}

fn message(process: &CornerMdp, lasso: &Lasso, reason: Reason) -> String {
    let space = process.space();
    let behaviour = match reason {
        Reason::WaitsForever => format!("wait for ever in `{}`", space.state_name(process.state(lasso.loop_start))),
        Reason::LoopsForever => {
            let locations = space.location_list(lasso.cycle.iter().map(|step| process.state(step.node)));
            format!("repeat the loop through {locations} for ever")
        }
    };
    match (process.objective, reason) {
        (Objective::Max, Reason::WaitsForever) => format!("a run can {behaviour}, since no invariant makes it leave"),
        (Objective::Max, Reason::LoopsForever) => format!("a run can {behaviour}, while time passes"),
        (Objective::Min, _) => format!(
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
        if let Some(text) = point.clock_text(clock, space) {
            clocks.push((space.clock_name(clock).to_owned(), text));
        }
    }
    let delay = step.choice.map(|choice| {
        let delay = process.choice(choice).moment.delay;
        Delay { time: space.time(delay.corner()), text: delay.text(space), rule: wait_of(process, step.node, choice) }
    });
    ConcreteStep { clocks, delay }
}
