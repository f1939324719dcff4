//! The field in which the reader types a prediction, and the reason why a wrong one is wrong.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::state::{Action, LessonAction, Verdict, use_store};
use crate::ui::marked;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// What has become of the last prediction.
    pub verdict: Option<Verdict>,
    /// Whether the page's model has been analysed, so that a prediction can be checked.
    pub is_ready: bool,
}

/// The field, with its button.
#[component]
pub fn PredictionField(&Props { verdict, is_ready }: &Props) -> Html {
    let dispatcher = use_store().dispatcher();
    let field = use_node_ref();
    let onsubmit = {
        let field = field.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            if let Some(field) = field.cast::<HtmlInputElement>() {
                dispatcher.dispatch(Action::Lesson(LessonAction::Predict(field.value())));
                field.select();
            }
        }
    };
    html! {
        <form class="prediction" {onsubmit}>
            <input ref={field} class="field code" data-testid="prediction" aria-label="Your prediction" placeholder="Your prediction"
                spellcheck="false" autocapitalize="off" autocomplete="off" />
            <button type="submit" class="button primary small" data-testid="check-prediction" disabled={!is_ready}>{ "Check" }</button>
            if let Some(Verdict::Wrong(reason)) = verdict {
                <p class="caution" role="alert" data-testid="mistake"><b>{ "Not yet. " }</b>{ marked(reason) }</p>
            }
        </form>
    }
}
