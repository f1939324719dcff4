//! Reads and writes the address bar, which may hold a link and ask for the embed view, and the entries of the
//! browser's history.

use wasm_bindgen::JsValue;

use super::browser::window;
use super::link::{Link, LinkError};

/// The parameter of the query that asks for the embed view.
pub const EMBED_PARAMETER: &str = "embed";

/// Whether the address asks for the embed view.
pub fn is_embed_view() -> bool {
    query().split(['?', '&']).any(|parameter| parameter.split('=').next() == Some(EMBED_PARAMETER))
}

/// The page's address, without query and fragment.
pub fn site() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().to_owned()
}

/// The link in the fragment, or `None` if the fragment is no link.
pub fn link() -> Option<Result<Link, LinkError>> {
    let fragment = window().location().hash().ok()?;
    Link::decode(fragment.strip_prefix('#')?)
}

/// Replaces the fragment, adding nothing to the browser's history.
pub fn set_fragment(fragment: &str) {
    replace_address(&format!("{}{}#{fragment}", site(), query()));
}

/// Takes the fragment out, adding nothing to the browser's history.
pub fn clear_fragment() {
    replace_address(&format!("{}{}", site(), query()));
}

/// The query with its `?`, or nothing.
fn query() -> String {
    window().location().search().unwrap_or_default()
}

/// The number of the visit that the history's current entry belongs to, if it has been given one.
pub fn visit() -> Option<u64> {
    Some(window().history().ok()?.state().ok()?.as_f64()? as u64)
}

/// Gives the history's current entry to a visit.
pub fn set_visit(visit: u64) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state(&JsValue::from(visit as f64), "");
    }
}

/// Adds an entry for a visit to the history. Its address holds no link.
pub fn add_visit(visit: u64) {
    if let Ok(history) = window().history() {
        let _ = history.push_state_with_url(&JsValue::from(visit as f64), "", Some(&format!("{}{}", site(), query())));
    }
}

fn replace_address(address: &str) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&history.state().unwrap_or(JsValue::NULL), "", Some(address));
    }
}
