//! The field that takes a new question, and the suggestions under it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::suggestions::{Suggestion, suggestions};
use crate::platform::browser;
use crate::state::use_store;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Takes the text of a new question.
    pub on_ask: Callback<String>,
}

/// The field with its button, and a button for each suggestion.
#[component]
pub fn Ask(Props { on_ask }: &Props) -> Html {
    let store = use_store();
    let field = use_node_ref();
    let offers = use_node_ref();
    let onsubmit = {
        let (field, on_ask) = (field.clone(), on_ask.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            if let Some(field) = field.cast::<HtmlInputElement>().filter(|field| !field.value().trim().is_empty()) {
                on_ask.emit(field.value());
                field.set_value("");
            }
        }
    };
    let offer = |Suggestion { words, query }| {
        let (asked, offers) = (query.clone(), offers.clone());
        let onclick = on_ask.reform(move |_| {
            // The button is about to go. The field would bring up a phone's keyboard, so the group takes the focus.
            browser::focus(&offers);
            asked.clone()
        });
        html! {
            <button type="button" class="button outlined small" data-testid="suggestion" title={query} {onclick}>{ words }</button>
        }
    };
    html! {
        <>
            <form class="ask row" {onsubmit}>
                <input ref={field} class="field code" data-testid="new-question" aria-label="A new question"
                    placeholder="Ask, as in Pmin=? [ F<=10 Done ]" spellcheck="false" autocapitalize="off" autocomplete="off" />
                <button type="submit" class="button primary small" data-testid="ask">{ "Ask" }</button>
            </form>
            <div ref={&offers} class="suggestions" role="group" aria-label="Questions to try" tabindex="-1">
                { for suggestions(&store).into_iter().map(offer) }
            </div>
        </>
    }
}
