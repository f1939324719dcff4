//! The list of saved models. Deleting one cannot be undone, so it takes a second click.

use js_sys::Date;
use yew::prelude::*;

use crate::common::Document;
use crate::common::number::counted;
use crate::platform::model_store::{SavedModel, recent_models};
use crate::platform::storage::{BrowserStorage, Storage};
use crate::ui::icon::{CLOSE, icon};

const MILLISECONDS_IN_MINUTE: u64 = 60_000;
const MINUTES_IN_HOUR: usize = 60;
const MINUTES_IN_DAY: usize = 24 * MINUTES_IN_HOUR;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Takes the model that was clicked.
    pub on_choose: Callback<Document>,
}

/// The models that are in the storage when the list is first shown.
#[component]
pub fn RecentModels(props: &Props) -> Html {
    let models = use_state(|| recent_models(&BrowserStorage));
    // The key of the model whose delete button has been clicked once.
    let marked_key = use_state(|| None);
    let on_delete = {
        let set_models = models.setter();
        let marked_key = marked_key.clone();
        Callback::from(move |key: String| {
            if marked_key.as_ref() == Some(&key) {
                BrowserStorage.remove(&key);
                set_models.set(recent_models(&BrowserStorage));
            }
            marked_key.set(Some(key));
        })
    };
    let row = |model: &SavedModel| entry(model, marked_key.as_ref() == Some(&model.key), &props.on_choose, &on_delete);
    html! {
        <div>
            <h3 class="caption">{ "Recent models, saved in this browser" }</h3>
            if models.is_empty() {
                <p class="muted">{ "There are none." }</p>
            } else {
                <ul class="recent-models">{ for models.iter().map(row) }</ul>
            }
        </div>
    }
}

fn entry(model: &SavedModel, is_marked: bool, on_choose: &Callback<Document>, on_delete: &Callback<String>) -> Html {
    let name = model.document.name();
    let lines = counted(model.document.source.lines().count(), "line");
    let verb = if model.is_edited { "edited" } else { "opened" };
    let minutes = (Date::now() as u64).saturating_sub(model.saved_at) / MILLISECONDS_IN_MINUTE;
    let delete_label = if is_marked { format!("Delete {name} for good") } else { format!("Delete {name}") };
    let document = model.document.clone();
    let key = model.key.clone();
    html! {
        <li key={model.key.clone()} class="row">
            <button type="button" class="menu-item" data-testid="recent-model"
                onclick={on_choose.reform(move |_| document.clone())}>
                <span>{ name }</span>
                <small>{ format!("{lines}, {verb} {}", age(minutes as usize)) }</small>
            </button>
            <button type="button" class="button small" aria-label={delete_label} data-testid="delete-model"
                onclick={on_delete.reform(move |_| key.clone())}>
                if is_marked { { "Delete?" } } else { { icon(CLOSE) } }
            </button>
        </li>
    }
}

fn age(minutes: usize) -> String {
    match minutes {
        0 => "just now".into(),
        1..MINUTES_IN_HOUR => counted(minutes, "minute") + " ago",
        MINUTES_IN_HOUR..MINUTES_IN_DAY => counted(minutes / MINUTES_IN_HOUR, "hour") + " ago",
        _ => counted(minutes / MINUTES_IN_DAY, "day") + " ago",
    }
}
