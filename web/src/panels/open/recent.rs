//! The list of saved models. Deleting one cannot be undone, so it takes a second click.

use js_sys::Date;
use yew::prelude::*;

use super::differences::differences;
use crate::common::Document;
use crate::common::number::counted;
use crate::platform::model_store::{SavedModel, recent_models};
use crate::platform::storage::{BrowserStorage, Storage};
use crate::ui::icon::{CLOSE, icon};

const MILLISECONDS_IN_DAY: f64 = 86_400_000.0;

/// A saved model, with what the list says about it.
struct Entry {
    model: SavedModel,
    name: String,
    /// What sets it apart from the other models of its name.
    differences: Vec<String>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Takes the model that was clicked.
    pub on_choose: Callback<Document>,
}

/// The models that are in the storage when the list is first shown.
#[component]
pub fn RecentModels(props: &Props) -> Html {
    let models = use_state(entries);
    // The key of the model whose delete button has been clicked once.
    let marked_key = use_state(|| None);
    let on_delete = {
        let set_models = models.setter();
        let marked_key = marked_key.clone();
        Callback::from(move |key: String| {
            if marked_key.as_ref() == Some(&key) {
                BrowserStorage.remove(&key);
                set_models.set(entries());
            }
            marked_key.set(Some(key));
        })
    };
    let row_of =
        |entry: &Entry| row(entry, marked_key.as_ref() == Some(&entry.model.key), &props.on_choose, &on_delete);
    html! {
        <div>
            <h3 class="caption">{ "Recent models, saved in this browser" }</h3>
            if models.is_empty() {
                <p class="muted">{ "There are none." }</p>
            } else {
                <ul class="recent-models">{ for models.iter().map(row_of) }</ul>
            }
        </div>
    }
}

fn entries() -> Vec<Entry> {
    let models = recent_models(&BrowserStorage);
    let names: Vec<String> = models.iter().map(|model| model.document.name()).collect();
    let mut entries = Vec::new();
    for (model, name) in models.iter().zip(&names) {
        let namesakes =
            models.iter().zip(&names).filter(|&(other, its_name)| its_name == name && other.key != model.key);
        let namesakes: Vec<&Document> = namesakes.map(|(other, _)| &other.document).collect();
        let differences = differences(&model.document, &namesakes);
        entries.push(Entry { model: model.clone(), name: name.clone(), differences });
    }
    entries
}

fn row(entry: &Entry, is_marked: bool, on_choose: &Callback<Document>, on_delete: &Callback<String>) -> Html {
    let Entry { model, name, differences } = entry;
    let lines = counted(model.document.source.lines().count(), "line");
    let verb = if model.is_edited { "edited" } else { "opened" };
    let delete_label = if is_marked { format!("Delete {name} for good") } else { format!("Delete {name}") };
    let document = model.document.clone();
    let key = model.key.clone();
    html! {
        <li key={model.key.clone()} class="row">
            <button type="button" class="menu-item" data-testid="recent-model"
                onclick={on_choose.reform(move |_| document.clone())}>
                <span>{ name }</span>
                <small>{ format!("{lines}, {verb} {}", moment(model.saved_at)) }</small>
                if !differences.is_empty() {
                    <small class="differences">{ for differences.iter().map(|it| html! { <code>{ it }</code> }) }</small>
                }
            </button>
            <button type="button" class="button small" aria-label={delete_label} data-testid="delete-model"
                onclick={on_delete.reform(move |_| key.clone())}>
                if is_marked { { "Delete?" } } else { { icon(CLOSE) } }
            </button>
        </li>
    }
}

/// The day and the time of day by the user's clock, such as `yesterday at 9:05`.
fn moment(milliseconds: u64) -> String {
    let then = Date::new(&(milliseconds as f64).into());
    let day_number = |date: &Date| {
        let local = date.get_time() - date.get_timezone_offset() * 60_000.0;
        (local / MILLISECONDS_IN_DAY) as usize
    };
    let day = match day_number(&Date::new_0()).saturating_sub(day_number(&then)) {
        0 => "today".into(),
        1 => "yesterday".into(),
        days => counted(days, "day") + " ago",
    };
    format!("{day} at {}:{:02}", then.get_hours(), then.get_minutes())
}
