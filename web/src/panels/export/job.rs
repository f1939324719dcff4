//! Runs an export that explores the model. Each gets a worker of its own, so that the analysis goes on.
//!
//! A change to the model or its settings cancels the export.

use loopfold_worker::Question;
use loopfold_worker::jobs::{Export, ExportRefusal};
use yew::prelude::*;

use crate::common::wording::in_one_sentence;
use crate::common::{Document, Shared};
use crate::jobs::{Reply, WorkerClient};
use crate::state::{Action, Notice, State, Store};
use crate::ui::setting;

/// A component's export, which may be running.
pub struct ExportJob {
    /// The export that was asked for, and the document that it is of.
    request: UseStateHandle<Option<(Export, Document)>>,
    document: Document,
}

impl ExportJob {
    /// A click handler that starts an export.
    pub fn starting(&self, export: Export) -> Callback<MouseEvent> {
        setting(&self.request, Some((export, self.document.clone())))
    }

    /// The export that is running.
    pub fn running(&self) -> Option<Export> {
        let (export, document) = self.request.as_ref()?;
        (*document == self.document).then_some(*export)
    }

    /// The button that stands in for the component's own while an export runs.
    pub fn cancel_button(&self) -> Html {
        html! {
            <button type="button" class="button small" onclick={setting(&self.request, None)}>
                <span class="spinner" />{ "Cancel" }
            </button>
        }
    }
}

/// Gives `on_done` the text of each export that succeeds. One that fails gets a notice.
#[hook]
pub fn use_export_job(store: &Store, on_done: Callback<(Export, String)>) -> ExportJob {
    let job = ExportJob { request: use_state_eq(|| None), document: store.document.clone() };
    let set_request = job.request.setter();
    let store = store.clone();
    use_effect_with(job.running(), move |&running| {
        if running.is_none() {
            // Otherwise an undo would bring back the document, and with it the export.
            set_request.set(None);
        }
        let worker = WorkerClient::default();
        let handle = running.map(|export| {
            worker.run(&whole_question(&store), &export, move |reply| {
                let Some(outcome) = outcome_of(reply) else { return };
                set_request.set(None);
                match outcome {
                    Ok(text) => on_done.emit((export, text)),
                    Err(reason) => store.dispatch(Action::Notify(Notice::Problem(reason))),
                }
            })
        });
        move || drop((handle, worker))
    });
    job
}

/// The export that gives a `.pta`. It keeps the automata of a network apart.
pub fn as_pta(state: &State) -> Export {
    if state.outline.as_ref().is_some_and(|outline| outline.is_framed) { Export::Network } else { Export::Pta }
}

/// The state's question with the naive run and the scheduler, and with what a new question is not made for: the positions and Δ.
fn whole_question(state: &State) -> Shared<Question> {
    let mut options = state.question.options.clone();
    options.delta = state.document.options.delta;
    options.naive = true;
    options.scheduler = true;
    Shared::new(Question { source: state.document.source.clone(), options })
}

/// The file's text or why there is none, once the job has ended.
fn outcome_of(reply: Reply<Result<String, ExportRefusal>>) -> Option<Result<String, String>> {
    match reply {
        Reply::Progress(_) => None,
        Reply::Done(output) => Some(output.map_err(|refusal| describe(&refusal))),
        Reply::Failed(reason) => Some(Err(reason)),
    }
}

fn describe(refusal: &ExportRefusal) -> String {
    let Some(error) = refusal.errors.first() else { return "Cannot convert the model.".into() };
    let place = error.line.map(|line| format!("in line {line}, ")).unwrap_or_default();
    format!("Cannot convert the model: {place}{}", in_one_sentence(error))
}
