//! The window, the document and the focus.

use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, HtmlElement};
use yew::NodeRef;

/// The page's window.
pub fn window() -> web_sys::Window {
    web_sys::window().expect("the page has a window")
}

/// The page's document.
pub fn document() -> web_sys::Document {
    window().document().expect("the page has a document")
}

/// The element that has the focus.
pub fn focused() -> Option<HtmlElement> {
    document().active_element()?.dyn_into().ok()
}

/// Gives the focus to an element, if it is rendered and can take it.
pub fn focus(node: &NodeRef) {
    if let Some(element) = node.cast::<HtmlElement>() {
        let _ = element.focus();
    }
}

/// The value that the style sheets give to a CSS property of an element.
pub fn computed_style(element: &Element, property: &str) -> Option<String> {
    let style = window().get_computed_style(element).ok()??;
    style.get_property_value(property).ok()
}

/// Starts to put text on the clipboard, and gives a future that tells whether that worked. A browser allows this only
/// while it handles a click or a key.
pub fn copy_to_clipboard(text: &str) -> impl Future<Output = bool> + use<> {
    // There is no clipboard on a page that came over plain HTTP.
    let writing = window().is_secure_context().then(|| window().navigator().clipboard().write_text(text));
    async move {
        match writing {
            Some(promise) => JsFuture::from(promise).await.is_ok(),
            None => false,
        }
    }
}
