//! Work is saved in the browser as it is typed.

mod recent;
mod shelf;
mod storage;

use js_sys::{Date, Math};
use yew::prelude::*;

pub use recent::RecentModels;

use crate::browser::{use_window_event, window};
use crate::state::{Action, Document, Notice, use_store};
use shelf::Keeper;
use storage::BrowserStorage;

/// What a first visit opens.
pub const FIRST_MODEL: &str = include_str!("../../../static/examples/retry.pta");
/// In the tab's own storage, the key of its model, which is empty if the model is.
const CURRENT: &str = "loopfold.current";
const CANNOT_SAVE: &str =
    "Loopfold cannot save your work: the browser's storage is full or switched off. Keep it with Export or Share.";

fn tab_storage() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}

/// This tab's model before a reload, else the one last worked on, else the first model.
pub fn restore() -> Document {
    let current = tab_storage().and_then(|storage| storage.get_item(CURRENT).ok()?);
    if current.as_deref() == Some("") {
        return Document::default();
    }
    let latest = || shelf::recent(&BrowserStorage).into_iter().next().filter(|saved| saved.is_edited);
    let saved = current.and_then(|key| shelf::find(&BrowserStorage, &key)).or_else(latest);
    saved.map_or_else(|| Document::new(FIRST_MODEL), |saved| saved.document)
}

/// The next load of this tab starts with an empty model.
pub fn start_afresh() {
    set_current("");
}

fn set_current(key: &str) {
    tab_storage().inspect(|storage| drop(storage.set_item(CURRENT, key)));
}

/// Saves each change, and shows only while that fails.
#[component]
pub fn Saving() -> Html {
    let store = use_store();
    let keeper = use_mut_ref(|| Keeper::new(format!("{:x}", (Math::random() * 2f64.powi(52)) as u64)));
    let has_failed = use_state_eq(|| false);
    let dispatcher = store.dispatcher();
    let explain =
        Callback::from(move |()| dispatcher.dispatch(Action::Notify(Some(Notice::Problem(CANNOT_SAVE.into())))));
    use_effect_with(store.document.clone(), {
        let (has_failed, explain, is_edited) = (has_failed.clone(), explain.clone(), store.history.can_undo());
        move |document| {
            let key = match document.is_blank() {
                true => Some(String::new()),
                false => keeper.borrow_mut().save(&mut BrowserStorage, document, is_edited, Date::now() as u64),
            };
            key.as_deref().inspect(|key| set_current(key));
            if key.is_some() && is_edited {
                storage::ask_to_persist();
            }
            let is_at_risk = key.is_none() && is_edited;
            if is_at_risk && !*has_failed {
                explain.emit(());
            }
            has_failed.set(is_at_risk);
        }
    });
    let asks_to_stay = *has_failed;
    use_window_event(
        "beforeunload",
        Callback::from(move |event: Event| {
            if asks_to_stay {
                event.prevent_default();
            }
        }),
    );
    html! {
        if *has_failed {
            <button type="button" class="button small" data-testid="not-saved" onclick={explain.reform(drop)}>
                <span class="badge warm">{ "Not saved" }</span>
            </button>
        }
    }
}
