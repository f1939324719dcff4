//! The user's questions as the file that they are: its open constants, its whole text, and the errors of that text.

use loopfold_core::Diagnostic;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::row::error_line;
use crate::common::question_text::open_constants;
use crate::panels::open::{open_files, use_file_chooser};
use crate::state::{Action, QuestionAction, State, Store, use_store};
use crate::ui::{CodeField, small_button};

/// The most fields for constants.
const MOST_FIELDS: usize = 50;
/// Later errors mostly follow from the first ones.
const MOST_ERRORS: usize = 3;

/// A field for each constant that the user's questions leave open.
pub fn constant_fields(store: &Store) -> Html {
    let questions = &store.document.questions;
    let names = open_constants(&questions.text);
    let field = |name: &String| {
        let (dispatcher, constant) = (store.dispatcher(), name.clone());
        let on_commit =
            move |value| dispatcher.dispatch(Action::Questions(QuestionAction::SetConstant(constant.clone(), value)));
        let value = questions.constants.get(name).cloned().unwrap_or_default();
        html! {
            <label key={name.clone()}>
                <code>{ name }</code>{ " = " }
                <CodeField {value} test_id={format!("question-constant-{name}")} is_invalid=false {on_commit} />
            </label>
        }
    };
    html! {
        if !names.is_empty() {
            <div class="experiment-controls" role="group" aria-label="Constants that the questions leave open">
                <span class="muted">{ "The questions leave open:" }</span>
                <>{ for names.iter().take(MOST_FIELDS).map(field) }</>
            </div>
        }
    }
}

/// Why no question can be read, if none can.
pub fn reading_errors(state: &State) -> Html {
    // The result's panel already tells of an error in the model.
    let is_told = |error: &&Diagnostic| !error.in_questions && state.answers.has_error() && !state.has_only_questions();
    let errors = &state.verification.errors;
    html! {
        <>
            { for errors.iter().filter(|error| !is_told(error)).take(MOST_ERRORS).map(|error| error_line(error, true)) }
            if errors.iter().any(|error| is_told(&error)) {
                <p class="muted">{ "The questions are answered once the model can be read." }</p>
            }
        </>
    }
}

/// The whole text in a field, folded away unless it has an error, and the button that opens a file in its place.
#[component]
pub fn QuestionFile() -> Html {
    let store = use_store();
    let area = use_node_ref();
    use_effect_with((area.clone(), store.document.questions.text.clone()), |(area, text)| {
        if let Some(area) = area.cast::<HtmlTextAreaElement>() {
            area.set_value(text);
        }
    });
    let details = use_node_ref();
    let has_error = store.verification.errors.iter().any(|error| error.in_questions);
    // It is only ever opened, so that it does not fold under the hands of one who is mending the text.
    use_effect_with((details.clone(), has_error), |(details, has_error)| {
        if let Some(details) = details.cast::<web_sys::Element>().filter(|_| *has_error) {
            let _ = details.set_attribute("open", "");
        }
    });
    let dispatcher = store.dispatcher();
    let (file_input, browse) = use_file_chooser("question-file", (move |files| open_files(&files, &dispatcher)).into());
    let apply = {
        let (area, dispatcher) = (area.clone(), store.dispatcher());
        Callback::from(move |()| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                dispatcher.dispatch(Action::Questions(QuestionAction::SetText(area.value())));
            }
        })
    };
    html! {
        <details ref={details} class="question-file" data-testid="question-text-toggle">
            <summary>{ "Your questions as a file" }</summary>
            <textarea ref={area} class="field code" rows="6" data-testid="question-text" aria-label="Your questions as a file"
                placeholder="One question to a line, with any constants and labels" spellcheck="false" autocapitalize="off"
                onchange={apply.reform(drop)} />
            <div class="experiment-controls">
                { small_button("Apply", "apply-questions", apply.reform(drop)) }
                { small_button("Open a file", "open-questions", browse) }
                <span class="muted">{ "or drop a .pctl, .props or .q file anywhere." }</span>
            </div>
            { file_input }
        </details>
    }
}
