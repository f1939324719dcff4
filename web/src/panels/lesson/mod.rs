//! The banner above the model: a page of the lesson, or else a word on the open model.

mod description;
mod page;
mod prediction;

use yew::prelude::*;

use crate::state::{Action, LessonAction, dispatching, use_store};
use crate::ui::icon::icon;
use description::Description;
use page::LessonPage;

const BOOK: &str = "M12 6.5C10 5 7 4.5 3.5 4.5v13C7 17.5 10 18 12 19.5c2-1.5 5-2 8.5-2v-13C17 4.5 14 5 12 6.5Zm0 0v13";

/// The toolbar's button, which begins the lesson and leaves it.
#[component]
pub fn LessonButton() -> Html {
    let store = use_store();
    let is_open = store.lesson.is_some();
    let action = if is_open { LessonAction::Leave } else { LessonAction::Begin };
    html! {
        <button type="button" class="button" aria-pressed={is_open.to_string()} data-testid="lesson-button"
            title="A lesson of about half an hour. Your model is set aside, and comes back afterwards."
            onclick={dispatching(&store, move || Action::Lesson(action.clone()))}>{ icon(BOOK) }{ "Lesson" }</button>
    }
}

/// The banner, which is empty unless there is something to say.
#[component]
pub fn Banner() -> Html {
    match &use_store().lesson {
        Some(lesson) => html! { <LessonPage index={lesson.page} is_ready={lesson.is_ready} /> },
        None => html! { <Description /> },
    }
}
