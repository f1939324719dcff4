//! Small services of the browser.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, HtmlElement, Url};
use yew::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static OWN_SCRIPT: JsValue;
}

/// The address of the script that wasm-bindgen writes, whose name changes with each release.
pub fn own_script() -> JsValue {
    OWN_SCRIPT.with(JsValue::clone)
}

pub fn window() -> web_sys::Window {
    web_sys::window().expect("the page has a window")
}

pub fn document() -> web_sys::Document {
    window().document().expect("the page has a document")
}

/// `None` where the browser has it switched off.
pub fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

pub fn focused() -> Option<HtmlElement> {
    document().active_element()?.dyn_into().ok()
}

pub fn computed_style(element: &web_sys::Element, property: &str) -> Option<String> {
    window().get_computed_style(element).ok()??.get_property_value(property).ok()
}

/// Whether a key belongs to a field or a dialog, or has been used already, and so is no shortcut.
pub fn is_taken(event: &KeyboardEvent) -> bool {
    let within = |target: web_sys::Element| target.closest("input, textarea, select, dialog").ok().flatten();
    event.default_prevented() || event.target_dyn_into().and_then(within).is_some()
}

/// Listens on the window while the component lives, after every element has had its turn.
#[hook]
pub fn use_window_event<E>(kind: &'static str, listener: Callback<E>)
where
    E: JsCast + Clone + 'static,
{
    let latest = use_mut_ref(Callback::noop);
    latest.replace(listener);
    use_effect_with(kind, move |&kind| {
        let options = EventListenerOptions::enable_prevent_default();
        let listening = EventListener::new_with_options(&window(), kind, options, move |event| {
            let listener = latest.borrow().clone();
            if let Some(event) = event.dyn_ref::<E>() {
                listener.emit(event.clone());
            }
        });
        move || drop(listening)
    });
}

pub fn text_blob(media_type: &str, text: &str) -> Blob {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).expect("a string makes a blob")
}

/// Saves a file in the user's downloads.
pub fn download(name: &str, content: &Blob) {
    let address = Url::create_object_url_with_blob(content).expect("a blob has an address");
    let anchor: HtmlAnchorElement = document().create_element("a").expect("`a` is an element").unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    // The browser reads the address some time after the click.
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&address))).forget();
}
