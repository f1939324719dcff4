//! The result's panel: the answer in large type, the choice of objective, and the form for what the model leaves open.

mod activity;
mod answer;
mod fields;
mod form;

use loopfold_core::{Code, Objective};
use yew::prelude::*;

use super::compare::UnrolledValue;
use super::preferences::StateLimit;
use super::questions::question_in_a_line;
use super::text::Diagnostics;
use crate::state::{Action, Store, View, use_store};
use crate::ui::{prose, segment};
use activity::Activity;
use form::QuestionForm;

/// The answer under its question. While the user steps, the two share one line and the rest is left out.
#[component]
pub fn ResultPanel() -> Html {
    let store = use_store();
    if let Some(index) = store.played_question() {
        return question_in_a_line(&store, index);
    }
    if store.has_only_questions() && !store.document.is_blank() {
        return html! {
            <div class="result without-target">
                <p class="muted" data-testid="no-target">{ "This model names no target, so it has no expected time." }</p>
                <QuestionForm key={store.document.serial} />
            </div>
        };
    }
    let is_stepping = store.is_stepping();
    let answered = store.answers.answered_objective();
    let asked = store.document.options.objective.or(answered).unwrap_or_default();
    let has_errors = store.answers.has_error() && !store.document.is_blank();
    let first_error = store.text_diagnostics().next().filter(|_| has_errors);
    let is_at_state_limit =
        has_errors && store.errors().iter().any(|error| error.code == Code::Limit && error.message.contains("states"));
    html! {
        <div class="result">
            <div class={classes!("answer", store.answers.is_stale().then_some("stale"))} role="status">
                { answer::question(&store, asked) }
                { answer::answer(&store) }
                if is_stepping {
                    <UnrolledValue />
                }
                if let Some(error) = first_error {
                    <p class="visually-hidden first-error">{ prose(&error.message) }</p>
                }
            </div>
            <div class="segmented objective" role="group" aria-label="Objective">
                { segment("Worst", "objective-max", asked == Objective::Max, asking_for(&store, Objective::Max)) }
                { segment("Best", "objective-min", asked == Objective::Min, asking_for(&store, Objective::Min)) }
            </div>
            <Activity />
            if !is_stepping {
                <QuestionForm key={store.document.serial} />
            }
            if is_at_state_limit {
                <StateLimit />
            }
            if store.view == View::Drawing && !is_stepping {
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
