//! What the worker is doing, with the way to stop it and to start it again.

use yew::prelude::*;

use crate::common::number::count;
use crate::state::{Action, Answers, Stage, dispatching, use_store};
use crate::ui::{QUIET_MILLISECONDS, small_button, use_has_lasted};

/// A line about an analysis that is slow, cancelled or failed, and otherwise nothing.
#[component]
pub fn Activity() -> Html {
    let store = use_store();
    let is_slow = use_has_lasted(store.answers.is_busy(), QUIET_MILLISECONDS);
    let resume = dispatching(&store, || Action::Resume);
    match &store.answers.stage {
        Stage::Cancelled => html! {
            <div class="activity" data-testid="activity">
                <p>{ "Cancelled." }</p>
                { small_button("Run again", "resume", resume) }
            </div>
        },
        Stage::Failed(reason) => html! {
            <div class="activity has-failed" role="alert" data-testid="activity">
                <p>{ reason }{ " Your text is safe." }</p>
                { small_button("Try again", "resume", resume) }
            </div>
        },
        Stage::Reading | Stage::Solving | Stage::Tracing | Stage::Unrolling if is_slow => html! {
            <div class="activity" data-testid="activity">
                <span class="spinner" />
                <p>{ current_work(&store.answers) }</p>
                { small_button("Cancel", "cancel", dispatching(&store, || Action::Cancel)) }
            </div>
        },
        _ => Html::default(),
    }
}

fn current_work(answers: &Answers) -> String {
    match (answers.progress, &answers.stage) {
        (Some(progress), _) => format!("{}: {} states", progress.phase, count(progress.states)),
        (None, Stage::Tracing) => "Recording the steps".into(),
        (None, Stage::Unrolling) => "Unrolling".into(),
        (None, _) => "Analysing".into(),
    }
}
