//! The one line that says what the page is for.

use yew::prelude::*;

use crate::state::{Action, LessonAction, dispatching, use_store};

/// The line. It makes way for the lesson and the stepper, and is left out for an audience that has been told.
#[component]
pub fn Purpose() -> Html {
    let store = use_store();
    if store.lesson.is_some() || store.is_stepping() || store.is_presenting || store.is_embedded {
        return Html::default();
    }
    html! {
        <aside class="purpose" aria-label="What Loopfold is for" data-testid="purpose">
            <b>{ "How long can a system with timers and chance take, on average, at worst?" }</b>
            <span class="further">{ " Draw one, and Loopfold works it out exactly." }</span>
            { " " }
            <button type="button" class="link" onclick={dispatching(&store, || Action::Lesson(LessonAction::Begin))}>
                { "New to this? Take the lesson." }
            </button>
        </aside>
    }
}
