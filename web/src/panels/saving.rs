//! Saves each change in the browser. While the user's own work cannot be saved, it says so and asks before the tab
//! closes.

use yew::prelude::*;

use crate::platform::events::use_window_event;
use crate::platform::tab;
use crate::state::{Action, Notice, Store, dispatching, use_store};

const CANNOT_SAVE: &str =
    "Loopfold cannot save your work: the browser's storage is full or switched off. Keep it with Export or Share.";

/// Shows a badge while saving fails, and otherwise nothing.
#[component]
pub fn Autosave() -> Html {
    let store = use_store();
    let is_at_risk = use_saving(&store);
    let ask_to_stay = move |event: Event| {
        if is_at_risk {
            event.prevent_default();
        }
    };
    use_window_event("beforeunload", ask_to_stay.into());
    html! {
        if is_at_risk {
            <button type="button" class="button small" data-testid="not-saved" onclick={dispatching(&store, explain)}>
                <span class="badge warm">{ "Not saved" }</span>
            </button>
        }
    }
}

/// Saves the document whenever it changes, and returns whether it has edits that could not be saved.
#[hook]
fn use_saving(store: &Store) -> bool {
    let model_store = use_mut_ref(tab::new_model_store);
    let is_at_risk = use_state_eq(|| false);
    let was_at_risk = *is_at_risk;
    let is_edited = store.history.can_undo();
    let dispatcher = store.dispatcher();
    use_effect_with(store.document.clone(), move |document| {
        let is_saved = tab::save_document(&mut model_store.borrow_mut(), document, is_edited);
        let has_unsaved_edits = is_edited && !is_saved;
        if has_unsaved_edits && !was_at_risk {
            dispatcher.dispatch(explain());
        }
        is_at_risk.set(has_unsaved_edits);
    });
    was_at_risk
}

fn explain() -> Action {
    Action::Notify(Notice::Problem(CANNOT_SAVE.into()))
}
