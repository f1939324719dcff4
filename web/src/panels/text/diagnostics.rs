//! The list of errors or warnings. A click on a line number selects that place in the text.

use loopfold_core::{Diagnostic, PathStep, Span};
use yew::prelude::*;

use super::editor::select_span;
use crate::common::wording::path_text;
use crate::state::{Action, Store, View, use_store};
use crate::ui::prose;

/// Later errors mostly follow from the first ones.
const MOST_SHOWN: usize = 20;

/// The list, or nothing if it would be empty.
#[component]
pub fn Diagnostics() -> Html {
    let store = use_store();
    let shown = store.text_diagnostics().take(MOST_SHOWN);
    let entries: Vec<Html> = shown.map(|diagnostic| entry(&store, diagnostic)).collect();
    html! {
        if !entries.is_empty() && !store.document.is_blank() {
            <ul class="diagnostics" aria-label="Errors and warnings" tabindex="0">{ for entries }</ul>
        }
    }
}

fn entry(store: &Store, diagnostic: &Diagnostic) -> Html {
    let severity = if store.answers.has_error() { "is-error" } else { "is-warning" };
    let place = diagnostic.line.zip(diagnostic.span).map(|(line, span)| {
        html! { <button type="button" class="place" onclick={going_to(store, span)}>{ format!("Line {line}") }</button> }
    });
    html! {
        <li class={classes!("diagnostic", severity)} data-testid="diagnostic" data-code={diagnostic.code.to_string()}>
            <p>{ for place }{ " " }{ prose(&diagnostic.message) }</p>
            if let Some(help) = &diagnostic.help {
                <p class="muted">{ prose(help) }</p>
            }
            if let Some(last) = diagnostic.path.last() {
                <p class="muted">{ "By way of " }{ path_text(&diagnostic.path) }{ clocks_on_arrival(last) }</p>
            }
        </li>
    }
}

fn going_to(store: &Store, span: Span) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        if store.view == View::Drawing {
            store.dispatch(Action::Show(View::Both));
        }
        select_span(span);
    })
}

/// The end of a sentence, such as `, arriving with x = 1, y = 0`.
fn clocks_on_arrival(step: &PathStep) -> String {
    let values: Vec<String> = step.clocks.iter().map(|(clock, value)| format!("{clock} = {value}")).collect();
    if values.is_empty() { String::new() } else { format!(", arriving with {}", values.join(", ")) }
}
