//! Exports that explore the model. Each runs in a worker of its own, so that the analysis goes on.

use loopfold_core::{Diagnostic, check_observed};
use loopfold_formats::Format;
use serde::{Deserialize, Serialize};
use yew::prelude::*;

use crate::state::{Action, Notice, Question, Shared, Store};
use crate::text::as_prose;
use crate::worker::{Desk, Job, Reply, Reporter, Worker};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Rewrite {
    Pta,
    Prism,
    /// What `loopfold check --naive --json` prints.
    Report,
}

impl Rewrite {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Pta => Format::Pta.extension(),
            Self::Prism => Format::Prism.extension(),
            Self::Report => "json",
        }
    }
}

/// The file's text, or why there is none.
type Rewritten = Result<String, String>;

impl Job for Rewrite {
    type Output = Rewritten;

    fn run(self, desk: &mut Desk) -> Self::Output {
        let Question { source, options } = &desk.question;
        match self {
            Self::Pta => loopfold_core::unstable::convert(source, options, Format::Pta).map_err(refusal),
            Self::Prism => loopfold_core::unstable::convert(source, options, Format::Prism).map_err(refusal),
            Self::Report => {
                let report = check_observed(source, options, &mut Reporter::default());
                Ok(serde_json::to_string(&report).expect("a report is plain data") + "\n")
            }
        }
    }
}

pub struct Rewriting {
    /// Starts a rewrite, or with `None` cancels it.
    pub choose: Callback<Option<Rewrite>>,
    pub is_running: bool,
}

/// A change to the model or its settings cancels the rewrite.
#[hook]
pub fn use_rewrite(store: &Store, on_done: Callback<(Rewrite, String)>) -> Rewriting {
    let chosen = use_state_eq(|| None);
    let wanted = (*chosen).clone().filter(|(_, document)| *document == store.document).map(|(rewrite, _)| rewrite);
    use_effect_with(wanted, {
        let (store, chosen) = (store.clone(), chosen.setter());
        move |&wanted| {
            let Some(rewrite) = wanted else {
                chosen.set(None);
                return Box::new(|| ()) as Box<dyn FnOnce()>;
            };
            let (source, mut options) = (store.document.source.clone(), store.question.options.clone());
            (options.delta, options.naive) = (store.document.options.delta, true);
            let worker = Worker::default();
            let ticket =
                worker.run(&Shared::new(Question { source, options }), &rewrite, move |reply: Reply<Rewritten>| {
                    let outcome = match reply {
                        Reply::Progress(_) => return,
                        Reply::Done(output) => output,
                        Reply::Failed(reason) => Err(reason),
                    };
                    chosen.set(None);
                    match outcome {
                        Ok(text) => on_done.emit((rewrite, text)),
                        Err(reason) => store.dispatch(Action::Notify(Some(Notice::Problem(reason)))),
                    }
                });
            Box::new(move || drop((ticket, worker)))
        }
    });
    let document = store.document.clone();
    let choose = Callback::from(move |rewrite: Option<Rewrite>| chosen.set(rewrite.map(|it| (it, document.clone()))));
    Rewriting { choose, is_running: wanted.is_some() }
}

fn refusal(errors: Vec<Diagnostic>) -> String {
    let error = &errors[0];
    let place = error.line.map(|line| format!("in line {line}, ")).unwrap_or_default();
    format!("Cannot convert the model: {place}{}", as_prose(error))
}
