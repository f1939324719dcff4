//! Replaces an imported model by a `.pta` with the same value, which the drawing can edit.

use loopfold_worker::jobs::Export;
use yew::prelude::*;

use super::job::{as_pta, use_export_job};
use crate::common::Document;
use crate::state::{Action, Notice, State, use_store};

/// The button that converts, or a Cancel button while that runs.
#[component]
pub fn ConvertButton() -> Html {
    let store = use_store();
    let replace_model = {
        let store = store.clone();
        move |(_, source): (Export, String)| {
            store.dispatch(Action::Replace(converted_document(&store, &source)));
            store.dispatch(Action::Notify(Notice::Done("Converted. Undo brings the original back.".into())));
        }
    };
    let job = use_export_job(&store, replace_model.into());
    html! {
        if job.running().is_some() {
            { job.cancel_button() }
        } else {
            <button type="button" class="button small" data-testid="convert"
                title="Turn it into a model that can be edited in the drawing"
                onclick={job.starting(as_pta(&store))}>{ "Convert to .pta" }</button>
        }
    }
}

/// The converted text holds the constants and the target. The objective, Δ and the user's questions have to come along beside it.
fn converted_document(state: &State, source: &str) -> Document {
    let mut document = Document::new(source);
    document.options.objective = state.document.options.objective.or(state.answers.answered_objective());
    document.options.delta = state.document.options.delta;
    document.questions = state.document.questions.clone();
    document
}
