//! The browser's local storage, with the tab's memory behind it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Once;

use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::shelf::Storage;
use crate::browser::{local_storage, window};

thread_local! {
    /// What did not fit. It lasts as long as the tab, so that opening another model does not destroy it.
    static OVERFLOW: RefCell<BTreeMap<String, String>> = const { RefCell::new(BTreeMap::new()) };
}

/// Asks the browser not to evict the site's storage when space is short or the site has not been visited for a while.
///
/// Some browsers put the question to the user, so it waits until there is work to lose, and is asked once in a visit.
pub fn ask_to_persist() {
    static ASKED: Once = Once::new();
    ASKED.call_once(|| {
        // Plain HTTP has no storage manager, and a refusal leaves nothing more to do.
        if let Ok(answer) = window().navigator().storage().persist() {
            spawn_local(async { drop(JsFuture::from(answer).await) });
        }
    });
}

pub struct BrowserStorage;

impl Storage for BrowserStorage {
    fn keys(&self) -> Vec<String> {
        let mut keys: Vec<String> = OVERFLOW.with_borrow(|overflow| overflow.keys().cloned().collect());
        if let Some(local) = local_storage() {
            let stored = (0..local.length().unwrap_or(0)).filter_map(|index| local.key(index).ok()?);
            OVERFLOW.with_borrow(|overflow| keys.extend(stored.filter(|key| !overflow.contains_key(key))));
        }
        keys
    }

    fn read(&self, key: &str) -> Option<String> {
        OVERFLOW.with_borrow(|overflow| overflow.get(key).cloned()).or_else(|| local_storage()?.get_item(key).ok()?)
    }

    fn write(&mut self, key: &str, value: &str) -> bool {
        let fits = local_storage().is_some_and(|local| local.set_item(key, value).is_ok());
        OVERFLOW.with_borrow_mut(|overflow| match fits {
            true => overflow.remove(key),
            false => overflow.insert(key.into(), value.into()),
        });
        fits
    }

    fn remove(&mut self, key: &str) {
        OVERFLOW.with_borrow_mut(|overflow| overflow.remove(key));
        local_storage().inspect(|local| drop(local.remove_item(key)));
    }
}
