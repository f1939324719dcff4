//! Reads and writes the address bar, which may hold a link and ask for the embed view.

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

fn replace_address(address: &str) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(address));
    }
}
