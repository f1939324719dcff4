//! Remembers which saved model this tab shows, so that a reload brings back the same one whatever other tabs do.

use js_sys::{Date, Math};

use super::browser::window;
use super::model_store::{ModelStore, find_model, recent_models};
use super::storage::{BrowserStorage, ask_to_persist};
use crate::common::Document;
use crate::common::examples::first_example;

/// The entry of the tab's own storage that holds the key of its model.
const CURRENT_KEY: &str = "loopfold.current";
/// Stands for the key of an empty model, which is not saved.
const BLANK_MODEL: &str = "";

/// This tab's model before a reload, else the one last worked on, else the first example.
pub fn restore_document() -> Document {
    let current = tab_storage().and_then(|storage| storage.get_item(CURRENT_KEY).ok()?);
    if current.as_deref() == Some(BLANK_MODEL) {
        return Document::default();
    }
    if let Some(saved) = current.and_then(|key| find_model(&BrowserStorage, &key)) {
        return saved.document;
    }
    match recent_models(&BrowserStorage).into_iter().next() {
        Some(latest) if latest.is_edited => latest.document,
        _ => Document::new(first_example().source),
    }
}

/// Makes the store for this tab's models, with keys that no other tab has.
pub fn new_model_store() -> ModelStore {
    let random_bits = (Math::random() * 2f64.powi(52)) as u64;
    ModelStore::new(format!("{random_bits:x}"))
}

/// Saves the document as this tab's model, and returns whether it will outlast the tab.
pub fn save_document(store: &mut ModelStore, document: &Document, is_edited: bool) -> bool {
    if document.is_blank() {
        set_current(BLANK_MODEL);
    } else {
        let Some(key) = store.save(&mut BrowserStorage, document, is_edited, Date::now() as u64) else { return false };
        set_current(&key);
    }
    if is_edited {
        ask_to_persist();
    }
    true
}

/// Makes the next load of this tab start with an empty model.
pub fn forget_document() {
    set_current(BLANK_MODEL);
}

fn set_current(key: &str) {
    if let Some(storage) = tab_storage() {
        let _ = storage.set_item(CURRENT_KEY, key);
    }
}

/// The storage that only this tab sees, or `None` where the browser has it switched off.
pub(super) fn tab_storage() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}
