//! One page of the lesson: its text, its task and the buttons to move on.

use yew::prelude::*;

use crate::platform::browser;
use crate::state::lesson::{PAGES, Panel};
use crate::state::{Action, LessonAction, Store, dispatching, use_store};
use crate::ui::icon::CLOSE;
use crate::ui::{icon_button, with_code};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Which of the pages it is.
    pub index: usize,
    /// Whether the stepper stands where the page begins, so that the task can be judged.
    pub is_ready: bool,
}

/// The page. It asks for the stepper to be put in place once the page's trace has come.
#[component]
pub fn LessonPage(&Props { index, is_ready }: &Props) -> Html {
    let store = use_store();
    let page = &PAGES[index];
    let panel = page.goal.panel();

    let dispatcher = store.dispatcher();
    let can_prepare = !is_ready && store.answers.is_traced;
    use_effect_with((can_prepare, store.question.clone(), index), move |_| {
        if can_prepare {
            dispatcher.dispatch(Action::Lesson(LessonAction::Prepare));
        }
    });
    use_effect_with((index, is_ready), move |_| scroll_to(panel));

    // A task stays done while the reader plays on.
    let done_page = use_mut_ref(|| None);
    let is_done = *done_page.borrow() == Some(index) || (is_ready && page.goal.is_met(&store));
    done_page.replace(is_done.then_some(index));

    let number = index + 1;
    html! {
        <section class="banner lesson" aria-label="Lesson" data-testid="lesson" data-page={number.to_string()}
            data-panel={panel_name(panel)} data-ready={is_ready.to_string()} data-done={is_done.to_string()}
            style={format!("--read: {}%", 100 * number / PAGES.len())}>
            <div class="lesson-title" aria-live="polite">
                <p class="caption">{ format!("Lesson, {number} of {}", PAGES.len()) }</p>
                <h2>{ page.title }</h2>
            </div>
            <div class="lesson-text" aria-live="polite">
                <p>{ with_terms(page.text) }</p>
                <p class="lesson-task" data-testid="lesson-task">
                    <span class={classes!("badge", (!is_done).then_some("warm"))}>
                        { if is_done { "✓ Done" } else { "Your turn" } }
                    </span>
                    { " " }{ with_terms(if is_done { page.finding } else { page.task }) }
                </p>
            </div>
            { buttons(&store, index, is_done) }
            { icon_button(CLOSE, "Leave the lesson, and return to your model", "lesson-leave", doing(&store, LessonAction::Leave)) }
        </section>
    }
}

fn buttons(store: &Store, index: usize, is_done: bool) -> Html {
    let is_last = index + 1 == PAGES.len();
    let back = LessonAction::TurnTo(index.saturating_sub(1));
    let onward = if is_last { LessonAction::Leave } else { LessonAction::TurnTo(index + 1) };
    html! {
        <div class="lesson-buttons">
            <button type="button" class="button small" data-testid="lesson-show"
                onclick={doing(store, LessonAction::ShowTask)}>{ "Show me" }</button>
            <button type="button" class="button small outlined" data-testid="lesson-back" disabled={index == 0}
                onclick={doing(store, back)}>{ "Back" }</button>
            <button type="button" class={classes!("button", "small", if is_done { "primary" } else { "outlined" })}
                data-testid="lesson-next" onclick={doing(store, onward)}>{ if is_last { "Finish" } else { "Next" } }</button>
        </div>
    }
}

fn doing(store: &Store, action: LessonAction) -> Callback<MouseEvent> {
    dispatching(store, move || Action::Lesson(action))
}

/// The end of the panel's class, by which the style sheet outlines it.
fn panel_name(panel: Panel) -> &'static str {
    match panel {
        Panel::Drawing => "drawing",
        Panel::Text => "text",
        Panel::Result => "result",
        Panel::Stepper => "stepper",
    }
}

/// On a phone, where the panels stack, scrolls to the one in question. On a wide screen nothing can scroll.
fn scroll_to(panel: Panel) {
    // The tasks in the result's panel are about its sliders, which are in its lower part.
    let selector = if panel == Panel::Result { ".compare".into() } else { format!(".for-{}", panel_name(panel)) };
    if let Some(element) = browser::find(&selector) {
        let window = browser::window();
        let top = window.scroll_y().unwrap_or(0.0) + element.get_bounding_client_rect().top();
        window.scroll_to_with_x_and_y(0.0, top);
    }
}

/// Sets a text in which `*stars*` mark a new term, and backticks a piece of the model.
fn with_terms(text: &str) -> Html {
    let set_part = |(index, part): (usize, &str)| match index % 2 {
        0 => with_code(part),
        _ => html! { <dfn>{ part }</dfn> },
    };
    text.split('*').enumerate().map(set_part).collect()
}
