//! The result's panel: the answer in large type, the choice of objective, and the form for what the model leaves open.

mod activity;
mod answer;
mod fields;
mod form;
mod headline;

use loopfold_core::{Code, Objective};
use yew::prelude::*;

use super::preferences::StateLimit;
use super::text::Diagnostics;
use crate::state::{Action, Store, View, use_store};
use crate::ui::{prose, segment};
use activity::Activity;
use form::QuestionForm;

/// The panel's upper part. The comparison with the naive run stands under it.
#[component]
pub fn ResultPanel() -> Html {
    let store = use_store();
    let answered = store.answers.answered_objective();
    let asked = store.document.options.objective.or(answered).unwrap_or_default();
    // The title belongs to the value under it, which may be that of an earlier question.
    let title = match answered.unwrap_or(asked) {
        Objective::Max => "Worst-case expected time",
        Objective::Min => "Best-case expected time",
    };
    let has_errors = store.answers.has_error() && !store.document.is_blank();
    let first_error = store.text_diagnostics().next().filter(|_| has_errors);
    let is_at_state_limit =
        has_errors && store.errors().iter().any(|error| error.code == Code::Limit && error.message.contains("states"));
    html! {
        <div class="result">
            <div class="result-head">
                <h2 class="caption">{ title }</h2>
                <div class="segmented" role="group" aria-label="Objective">
                    { segment("Worst", "objective-max", asked == Objective::Max, asking_for(&store, Objective::Max)) }
                    { segment("Best", "objective-min", asked == Objective::Min, asking_for(&store, Objective::Min)) }
                </div>
            </div>
            <div class={classes!(store.answers.is_stale().then_some("stale"))} role="status">
                <span class="visually-hidden">{ title }</span>
                { answer::answer(&store) }
                if let Some(error) = first_error {
                    <p class="visually-hidden first-error">{ prose(&error.message) }</p>
                }
            </div>
            <Activity />
            <QuestionForm key={store.document.serial} />
            if is_at_state_limit {
                <StateLimit />
            }
            if store.view == View::Drawing {
                <Diagnostics />
            }
        </div>
    }
}

fn asking_for(store: &Store, objective: Objective) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        store.dispatch(Action::Configure(store.changed_options(|options| options.objective = Some(objective)), None));
    })
}
