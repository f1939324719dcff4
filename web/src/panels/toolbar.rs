//! The bar along the top. It holds the other panels' buttons, undo and redo, and the choice of view.

use yew::prelude::*;

use super::export::ExportMenu;
use super::gallery::ExamplesButton;
use super::help::HelpButton;
use super::lesson::LessonButton;
use super::open::OpenButton;
use super::preferences::PreferencesButton;
use super::saving::Autosave;
use super::share::{ShareButton, WholePageLink};
use crate::common::Document;
use crate::platform::events::{has_control, is_free_for_shortcuts, is_within, use_window_event};
use crate::state::{Action, Store, View, dispatching, use_store};
use crate::ui::icon::icon;
use crate::ui::segment;

const LOGO: &str = "M2 18h6.5c4.5 0 8.5-3.5 8.5-8.5a5 5 0 0 0-10 0c0 5 4 8.5 8.5 8.5H22m-3-3 3 3-3 3";
const UNDO: &str = "M8 5 4 9l4 4M4 9h11a5 5 0 0 1 0 10h-4";
const REDO: &str = "m16 5 4 4-4 4M20 9H9a5 5 0 0 0 0 10h4";
const PRESENT: &str = "M3 5h18M5 5v11h14V5M12 16v2m-4 3 4-3 4 3";

/// The toolbar. In the embed view it has only the choice of view, and the way to the whole page.
#[component]
pub fn Toolbar() -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    let on_key = move |event: KeyboardEvent| {
        if let Some(action) = history_shortcut(&event) {
            dispatcher.dispatch(action);
            event.prevent_default();
        }
    };
    use_window_event("keydown", on_key.into());

    let brand = html! { <h1 class="brand">{ icon(LOGO) }{ "Loopfold" }</h1> };
    if store.is_embedded {
        return html! {
            <header class="toolbar">{ brand }{ view_switch(&store) }<span class="gap" /><WholePageLink /></header>
        };
    }
    let is_presenting = store.is_presenting;
    html! {
        <header class="toolbar">
            { brand }
            <div class="models">
                <ExamplesButton />
                <LessonButton />
                <button type="button" class="button" data-testid="new"
                    onclick={dispatching(&store, || Action::Open(Document::default()))}>{ "New" }</button>
                <OpenButton />
            </div>
            <span class="rule" />
            <button type="button" class="button" aria-label="Undo" title="Undo" data-testid="undo"
                disabled={!store.history.can_undo()} onclick={dispatching(&store, || Action::Undo)}>{ icon(UNDO) }</button>
            <button type="button" class="button" aria-label="Redo" title="Redo" data-testid="redo"
                disabled={!store.history.can_redo()} onclick={dispatching(&store, || Action::Redo)}>{ icon(REDO) }</button>
            <span class="rule" />
            { view_switch(&store) }
            <span class="gap" />
            <Autosave />
            <ExportMenu />
            <ShareButton />
            <HelpButton />
            <button type="button" class="button present" aria-label="Presentation mode" title="Presentation mode"
                aria-pressed={is_presenting.to_string()} data-testid="present"
                onclick={dispatching(&store, move || Action::Present(!is_presenting))}>{ icon(PRESENT) }</button>
            <PreferencesButton />
        </header>
    }
}

fn view_switch(store: &Store) -> Html {
    let choice = |view: View, label, test_id: &'static str| {
        segment(label, test_id, store.view == view, dispatching(store, move || Action::Show(view)))
    };
    html! {
        <div class="segmented views" role="group" aria-label="View">
            { choice(View::Drawing, "Drawing", "view-drawing") }
            { choice(View::Text, "Text", "view-text") }
            { choice(View::Both, "Both", "view-both") }
        </div>
    }
}

/// Undo or redo, if the key asks for it anywhere but in a field that has an undo of its own.
fn history_shortcut(event: &KeyboardEvent) -> Option<Action> {
    let uses_page_history = is_free_for_shortcuts(event) || is_within(event, ".source, [type=range]");
    if !uses_page_history || !has_control(event) || event.alt_key() {
        return None;
    }
    match event.key().to_lowercase().as_str() {
        "z" if !event.shift_key() => Some(Action::Undo),
        "z" | "y" => Some(Action::Redo),
        _ => None,
    }
}
