//! The model's own questions and the user's. Each is a job of its own, so that answers come one by one and a slow one
//! can be left out. The context keeps the graphs that they share.

use std::rc::Rc;

use loopfold_core::Diagnostic;
use loopfold_core::unstable::{Listed, Replay};
use serde::{Deserialize, Serialize};

use super::solve::Recording;
use crate::context::WorkerContext;
use crate::finding::Finding;
use crate::job::Job;
use crate::user_questions::UserQuestions;
use crate::wire::as_json;

/// A model with more states is not searched for locations that no run comes to, since nobody has asked for those.
const MOST_STATES_FOR_MARKS: usize = 5000;

/// Does one task about these questions.
#[derive(Serialize, Deserialize)]
pub struct Verify {
    /// The user's questions, which follow the model's own.
    pub questions: UserQuestions,
    /// What is to be done.
    pub task: Task,
}

/// One piece of the work on a list of questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    /// Reads the questions.
    List,
    /// Finds the locations that timing makes unreachable.
    FindUnreached,
    /// Answers the question with this index.
    Answer(usize),
    /// Records the run that shows the answer to the question with this index.
    Replay(usize),
}

/// What comes of a [`Task`].
#[derive(Debug, Serialize, Deserialize)]
pub enum Verified {
    /// The model or the file of questions cannot be read, whatever the task.
    Unreadable(#[serde(with = "as_json")] Vec<Diagnostic>),
    /// These are the questions.
    Listed(Vec<Listed>),
    /// These locations of the automata are unreachable. There are none if the model is faulty or too large to tell.
    Unreached(Vec<usize>),
    /// The question with this index has this answer.
    Answered(usize, Finding),
    /// The answer to the question with this index has this run. Its trace is missing if there is none.
    Replayed(usize, Box<Recording>),
}

impl Job for Verify {
    const NAME: &'static str = "verify";
    type Output = Verified;

    fn run(self, context: &mut WorkerContext) -> Verified {
        let observer = &mut context.observer();
        let verifier = match context.verifier(self.questions) {
            Ok(verifier) => verifier,
            Err(failure) => return Verified::Unreadable(failure.errors.clone()),
        };
        match self.task {
            Task::List => Verified::Listed(verifier.questions().to_vec()),
            Task::FindUnreached => {
                let unreached = verifier.unreached(MOST_STATES_FOR_MARKS, observer).unwrap_or_default();
                Verified::Unreached(unreached.iter().filter(|it| it.is_by_timing).map(|it| it.location).collect())
            }
            Task::Answer(index) => Verified::Answered(index, verifier.answer(index, observer).outcome.into()),
            Task::Replay(index) => {
                Verified::Replayed(index, verifier.replay(index, observer).map(recording).unwrap_or_default().into())
            }
        }
    }
}

fn recording(Replay { trace, outline, is_product, automata }: Replay) -> Recording {
    Recording {
        outline: outline.map(|outline| Rc::new(outline.into())),
        is_product,
        automata: Some(Rc::new(automata)),
        trace: Some(trace),
    }
}
