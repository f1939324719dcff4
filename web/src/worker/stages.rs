//! The analysis that every question gets, stage by stage.

use loopfold_core::unstable::trace::{NaiveRun, Trace};
use loopfold_model::outline::Outline;
use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::{Desk, Job, Reply, Reporter, Ticket, Worker};
use crate::state::{Action, Answer, Question, Solution, Stage, Store, is_short};

#[derive(Serialize, Deserialize)]
pub struct Solve;

impl Job for Solve {
    type Output = Solution;

    fn run(self, desk: &mut Desk) -> Solution {
        let start = Reporter::now();
        let report = desk.analysis().report().clone();
        let seconds = Reporter::now() - start;
        let Question { source, options } = &desk.question;
        Solution { report, seconds, survey: (!is_short(source)).then(|| loopfold_formats::survey(source, options)) }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Retrace {
    delta: f64,
}

impl Job for Retrace {
    type Output = (Option<Outline>, Option<Trace>);

    fn run(self, desk: &mut Desk) -> Self::Output {
        (desk.analysis().outline(), desk.analysis().trace(self.delta))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Unroll {
    delta: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Unrolled(#[serde(with = "super::as_json")] Option<NaiveRun>);

impl Job for Unroll {
    type Output = Unrolled;

    fn run(self, desk: &mut Desk) -> Self::Output {
        let max_states = desk.question.options.max_states;
        Unrolled(desk.analysis().naive(self.delta, max_states, &mut Reporter::default()))
    }
}

/// Keeps the worker at the stage that the state is waiting for.
#[hook]
pub fn use_analysis(store: &Store, worker: &Worker) {
    let stage = store.answers.stage.clone();
    let delta = (stage != Stage::Solving).then_some(store.document.options.delta);
    let (store, worker) = (store.clone(), worker.clone());
    use_effect_with((store.question.clone(), stage, delta), move |(_, stage, _)| {
        let delta = store.document.options.delta;
        let ticket = match stage {
            Stage::Solving => Some(ask(&store, &worker, Solve, Answer::Solved)),
            Stage::Tracing => {
                Some(ask(&store, &worker, Retrace { delta }, |(outline, trace)| Answer::Traced(outline, trace)))
            }
            Stage::Unrolling => Some(ask(&store, &worker, Unroll { delta }, |Unrolled(run)| Answer::Unrolled(run))),
            Stage::Cancelled => {
                worker.interrupt();
                None
            }
            Stage::Done | Stage::Failed(_) => None,
        };
        move || drop(ticket)
    });
}

fn ask<J: Job>(store: &Store, worker: &Worker, job: J, as_answer: fn(J::Output) -> Answer) -> Ticket {
    let (dispatcher, question, delta) = (store.dispatcher(), store.question.clone(), store.document.options.delta);
    worker.run(&store.question, &job, move |reply| {
        let answer = match reply {
            Reply::Progress(progress) => Answer::Progress(progress),
            Reply::Done(output) => as_answer(output),
            Reply::Failed(reason) => Answer::Failed(reason),
        };
        dispatcher.dispatch(Action::Answer(question.clone(), delta, Box::new(answer)));
    })
}
