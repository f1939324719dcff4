//! The browser's local storage, with the tab's memory behind it for what does not fit.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Once;

use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::browser::window;

/// Strings under keys. Tests put a map in the place of the browser's storage.
pub trait Storage {
    /// Every key, in no particular order.
    fn keys(&self) -> Vec<String>;
    /// The value under a key.
    fn read(&self, key: &str) -> Option<String>;
    /// Stores a value, and returns whether it will outlast the tab.
    fn write(&mut self, key: &str, value: &str) -> bool;
    /// Removes a key, if it is there.
    fn remove(&mut self, key: &str);
}

/// The storage that all tabs of the site share.
pub struct BrowserStorage;

thread_local! {
    /// What did not fit. It lasts as long as the tab, so that opening another model does not destroy it.
    static OVERFLOW: RefCell<BTreeMap<String, String>> = const { RefCell::new(BTreeMap::new()) };
}

impl Storage for BrowserStorage {
    fn keys(&self) -> Vec<String> {
        OVERFLOW.with_borrow(|overflow| {
            let stored = local_keys().into_iter().filter(|key| !overflow.contains_key(key));
            overflow.keys().cloned().chain(stored).collect()
        })
    }

    fn read(&self, key: &str) -> Option<String> {
        match OVERFLOW.with_borrow(|overflow| overflow.get(key).cloned()) {
            Some(value) => Some(value),
            None => local_storage()?.get_item(key).ok()?,
        }
    }

    fn write(&mut self, key: &str, value: &str) -> bool {
        let fits = local_storage().is_some_and(|local| local.set_item(key, value).is_ok());
        if fits {
            OVERFLOW.with_borrow_mut(|overflow| overflow.remove(key));
        } else {
            OVERFLOW.with_borrow_mut(|overflow| overflow.insert(key.into(), value.into()));
        }
        fits
    }

    fn remove(&mut self, key: &str) {
        OVERFLOW.with_borrow_mut(|overflow| overflow.remove(key));
        if let Some(local) = local_storage() {
            let _ = local.remove_item(key);
        }
    }
}

/// Asks the browser not to evict the site's storage when space is short or the site has not been visited for a while.
///
/// Some browsers put the question to the user, so call it only when there is work to lose. It asks once in a visit.
pub fn ask_to_persist() {
    static ASKED: Once = Once::new();
    ASKED.call_once(|| {
        // Plain HTTP has no storage manager, and a refusal leaves nothing more to do.
        if let Ok(answer) = window().navigator().storage().persist() {
            spawn_local(async {
                let _ = JsFuture::from(answer).await;
            });
        }
    });
}

/// The local storage, or `None` where the browser has it switched off.
fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

fn local_keys() -> Vec<String> {
    let Some(local) = local_storage() else { return Vec::new() };
    (0..local.length().unwrap_or(0)).filter_map(|index| local.key(index).ok()?).collect()
}
