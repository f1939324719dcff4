//! One page of the lesson: its text, its task and the buttons to move on.

use yew::prelude::*;

use super::prediction::PredictionField;
use crate::panels::questions::question_in_a_line;
use crate::panels::result::ResultPanel;
use crate::platform::browser;
use crate::state::lesson::{Goal, PAGES};
use crate::state::{Action, LessonAction, Store, Verdict, dispatching, use_store};
use crate::ui::icon::CLOSE;
use crate::ui::{icon_button, marked};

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

    let dispatcher = store.dispatcher();
    let can_prepare = !is_ready && store.is_ready_for_lesson();
    use_effect_with((can_prepare, store.question.clone(), index), move |_| {
        if can_prepare {
            dispatcher.dispatch(Action::Lesson(LessonAction::Prepare));
        }
    });
    // On a phone, where the panels stack, a new page starts at the top.
    use_effect_with(index, |_| browser::window().scroll_to_with_x_and_y(0.0, 0.0));

    // A task stays done while the reader plays on.
    let done_page = use_mut_ref(|| None);
    let is_done = *done_page.borrow() == Some(index) || (is_ready && page.goal.is_met(&store));
    done_page.replace(is_done.then_some(index));

    let verdict = store.lesson.as_ref().and_then(|lesson| lesson.verdict);
    // The field goes once a prediction is right, and the keyboard then needs somewhere to go on from.
    let next_button = use_node_ref();
    use_effect_with((verdict, next_button.clone()), |(verdict, next_button)| {
        if *verdict == Some(Verdict::Right) {
            browser::focus(next_button);
        }
    });
    let outcome = match verdict {
        Some(Verdict::Right) => "✓ Right",
        Some(Verdict::Shown) => "Answer",
        _ => "✓ Done",
    };
    let number = index + 1;
    html! {
        <section class="banner lesson" aria-label="Lesson" data-testid="lesson" data-page={number.to_string()}
            data-ready={is_ready.to_string()} data-done={is_done.to_string()} style={format!("--read: {}%", 100 * number / PAGES.len())}>
            <header>
                <h2 aria-live="polite">{ page.title }<span class="caption">{ format!(" {number} of {}", PAGES.len()) }</span></h2>
                { icon_button(CLOSE, "Leave the lesson, and return to your model", "lesson-leave", doing(&store, LessonAction::Leave)) }
            </header>
            <div class="lesson-text" aria-live="polite" tabindex="0">
                <p>{ marked(page.text) }</p>
                <p class="lesson-task" data-testid="lesson-task">
                    <span class={classes!("badge", (!is_done).then_some("warm"))}>{ if is_done { outcome } else { "Your turn" } }</span>
                    { " " }{ marked(if is_done { page.finding } else { page.task }) }
                </p>
                if matches!(page.goal, Goal::Predict(_)) && !is_done {
                    <PredictionField key={index} {verdict} {is_ready} />
                } else if store.teaches_question() && !store.is_stepping() {
                    { question_in_a_line(&store, 0) }
                } else if store.is_predicting() && !store.is_stepping() {
                    <ResultPanel />
                }
            </div>
            { buttons(&store, index, is_done, &next_button) }
        </section>
    }
}

fn buttons(store: &Store, index: usize, is_done: bool, next_button: &NodeRef) -> Html {
    let is_last = index + 1 == PAGES.len();
    let back = LessonAction::TurnTo(index.saturating_sub(1));
    let onward = if is_last { LessonAction::Leave } else { LessonAction::TurnTo(index + 1) };
    html! {
        <div class="lesson-buttons">
            <button type="button" class="button small" data-testid="lesson-show" hidden={is_done}
                onclick={doing(store, LessonAction::ShowTask)}>{ "Show me" }</button>
            <button type="button" class="button small outlined" data-testid="lesson-back" disabled={index == 0}
                onclick={doing(store, back)}>{ "Back" }</button>
            <button type="button" class={classes!("button", "small", if is_done { "primary" } else { "outlined" })}
                ref={next_button} data-testid="lesson-next" onclick={doing(store, onward)}>{ if is_last { "Finish" } else { "Next" } }</button>
        </div>
    }
}

fn doing(store: &Store, action: LessonAction) -> Callback<MouseEvent> {
    dispatching(store, move || Action::Lesson(action.clone()))
}
