//! What is being done about the questions, with the way to stop it and to start it again.

use loopfold_worker::jobs::Task;
use yew::prelude::*;

use crate::common::number::count;
use crate::state::{Action, QuestionAction, Status, dispatching, use_store};
use crate::ui::{QUIET_MILLISECONDS, small_button, use_has_lasted};

/// A line about work that is slow, cancelled or failed, and otherwise nothing.
#[component]
pub fn Activity() -> Html {
    let store = use_store();
    let verification = &store.verification;
    let task = store.question_task();
    let is_slow = use_has_lasted(task.is_some(), QUIET_MILLISECONDS);
    let doing = |action: fn() -> QuestionAction| dispatching(&store, move || Action::Questions(action()));
    if let Some(task) = task.filter(|_| is_slow) {
        let work = match task {
            Task::List => "Reading the questions".into(),
            Task::FindUnreached => "Exploring".into(),
            Task::Answer(index) => format!("Question {} of {}", index + 1, verification.rows.len()),
            Task::Replay(_) => "Recording the run".into(),
        };
        let states = verification.progress.map(|progress| format!(": {} states", count(progress.states)));
        let has_others = verification.rows.iter().filter(|row| row.status == Status::Waiting).count() > 1;
        return html! {
            <div class="activity" data-testid="questions-activity">
                <span class="spinner" />
                <p>{ work }{ for states }</p>
                if matches!(task, Task::Answer(_)) && has_others {
                    { small_button("Skip", "questions-skip", doing(|| QuestionAction::Skip)) }
                }
                { small_button("Cancel", "questions-cancel", doing(|| QuestionAction::Cancel)) }
            </div>
        };
    }
    let reason = match &verification.listing {
        Status::Failed(reason) => reason,
        _ => "Not all questions have been answered.",
    };
    html! {
        if verification.has_stopped() {
            <div class="activity" data-testid="questions-activity">
                <p>{ reason }</p>
                { small_button("Run again", "questions-resume", doing(|| QuestionAction::Resume)) }
            </div>
        }
    }
}
