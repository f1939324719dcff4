//! Tries a plan's values in a worker of its own, which leaves the page's analysis alone.
//!
//! The points are always those of one question, plan and Δ. A change to any of them starts the sweep anew.

use std::cell::RefCell;

use loopfold_worker::jobs::{SweepOutcome, SweepPoint};
use yew::prelude::*;

use super::plan::Plan;
use super::results::Sample;
use crate::common::number::literal;
use crate::jobs::Reply;
use crate::state::{State, use_own_worker};

/// How far a sweep has come.
pub struct SweepRun {
    /// The values tried so far, in ascending order.
    pub points: Vec<Sample>,
    /// How many values the plan has.
    pub total: usize,
    /// Whether the user has stopped it. Setting this back lets it go on from where it stopped.
    pub is_cancelled: UseStateHandle<bool>,
}

/// Runs the sweep while the component lives.
#[hook]
pub fn use_sweep_run(state: &State, plan: &Plan) -> SweepRun {
    let worker = use_own_worker();
    let is_cancelled = use_state_eq(|| false);
    let redraw = use_force_update();
    let question = state.question.clone();
    let delta = state.document.options.delta;
    let inputs = (question.clone(), plan.clone(), delta);
    let points = use_memo(inputs.clone(), |_| RefCell::new(Vec::new()));
    let set_cancelled = is_cancelled.setter();
    use_effect_with(inputs.clone(), move |_| set_cancelled.set(false));

    let run = SweepRun { points: points.borrow().clone(), total: plan.values().len(), is_cancelled };
    let plan = plan.clone();
    use_effect_with((inputs, *run.is_cancelled), move |&(_, is_cancelled)| {
        let done = points.borrow().len();
        let remaining = if is_cancelled { Vec::new() } else { plan.values().split_off(done) };
        let mut handles = Vec::new();
        for value in remaining {
            let points = points.clone();
            let redraw = redraw.clone();
            let job = SweepPoint { constant: plan.constant.clone(), value: literal(value), delta };
            handles.push(worker.run(&question, &job, move |reply| {
                let outcome = match reply {
                    Reply::Progress(_) => return,
                    Reply::Done(outcome) => outcome,
                    Reply::Failed(reason) => SweepOutcome::Error(reason),
                };
                points.borrow_mut().push(Sample { value, outcome });
                redraw.force_update();
            }));
        }
        move || {
            drop(handles);
            worker.interrupt();
        }
    });
    run
}
