//! The text area `source`, through which scripts read and write the model's text.
//!
//! Every release keeps it. People use the editor, so the field is a transparent speck that neither Tab nor a screen
//! reader stops at. It is not hidden, because tools such as WebDriver refuse to type into what is.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::offsets::Offsets;
use super::typing::Typing;
use crate::platform::events::use_window_event;
use crate::state::{Action, use_store};

/// A longer text is cut, since a text area takes seconds to take in megabytes.
pub const MOST_FIELD_BYTES: usize = 500_000;
/// How much of the start of such a text the field holds.
const EXCERPT_CHARACTERS: usize = 60_000;

/// The field. It belongs in the page whichever view is shown.
#[component]
pub fn SourceField() -> Html {
    let store = use_store();
    let area = use_node_ref();
    let is_cut = store.document.source.len() > MOST_FIELD_BYTES;
    {
        let (store, area) = (store.clone(), area.clone());
        use_effect_with((store.document.source.clone(), store.document.serial), move |_| {
            if let Some(area) = area.cast() {
                show_text(&area, &store.document.source);
            }
        });
    }

    // By the time of `input`, the selection that it replaces is gone.
    let replaces_all = use_mut_ref(|| false);
    let note_selection = {
        let (replaces_all, area) = (replaces_all.clone(), area.clone());
        move |event: InputEvent| {
            let typed_into =
                event.target_dyn_into::<HtmlTextAreaElement>().filter(|target| area.cast().as_ref() == Some(target));
            *replaces_all.borrow_mut() = !event.is_composing() && typed_into.is_some_and(|area| is_all_selected(&area));
        }
    };
    use_window_event("beforeinput", note_selection.into());

    let typing = use_memo((), |()| Typing::new(store.dispatcher()));
    let oninput = move |event: InputEvent| {
        typing.take(event.target_unchecked_into::<HtmlTextAreaElement>().value(), replaces_all.take());
    };
    let follow_caret = {
        let (dispatcher, area) = (store.dispatcher(), area.clone());
        Callback::from(move |()| {
            if let Some(area) = area.cast() {
                dispatcher.dispatch(Action::MoveCaret(caret(&area)));
            }
        })
    };
    html! {
        <textarea ref={area} class="source" data-testid="source" tabindex="-1" aria-hidden="true" readonly={is_cut}
            wrap="off" spellcheck="false" autocapitalize="off" autocomplete="off"
            {oninput} onclick={follow_caret.reform(drop)} onkeyup={follow_caret.reform(drop)} />
    }
}

fn show_text(area: &HtmlTextAreaElement, source: &str) {
    let is_cut = source.len() > MOST_FIELD_BYTES;
    let text: String = if is_cut { source.chars().take(EXCERPT_CHARACTERS).collect() } else { source.into() };
    // Writing the text that was just typed here would move the caret.
    if area.value() != text {
        area.set_value(&text);
    }
}

/// The byte at which the caret or the selection starts.
fn caret(area: &HtmlTextAreaElement) -> usize {
    Offsets::of(&area.value()).to_bytes(area.selection_start().ok().flatten().unwrap_or(0))
}

/// Whether there is a text, and all of it is selected.
fn is_all_selected(area: &HtmlTextAreaElement) -> bool {
    let start = area.selection_start().ok().flatten().unwrap_or(0);
    let end = area.selection_end().ok().flatten().unwrap_or(0);
    start == 0 && end > 0 && end == area.text_length()
}
