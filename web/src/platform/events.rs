//! Listening on the window, and questions about where an event happened.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::browser::window;

/// Listens on the window while the component lives, after every element has had its turn.
#[hook]
pub fn use_window_event<E>(event_type: &'static str, callback: Callback<E>)
where
    E: JsCast + Clone + 'static,
{
    // The listener is added once, and calls the callback of the latest render.
    let latest = use_mut_ref(Callback::noop);
    latest.replace(callback);
    use_effect_with(event_type, move |&event_type| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(&window(), event_type, options, move |event| {
            let callback = latest.borrow().clone();
            if let Some(event) = event.dyn_ref::<E>() {
                callback.emit(event.clone());
            }
        });
        move || drop(listener)
    });
}

/// The nearest of the event's target and its ancestors that matches a CSS selector.
pub fn closest_to_target(event: &Event, selector: &str) -> Option<Element> {
    event.target_dyn_into::<Element>()?.closest(selector).ok()?
}

/// Whether the event's target or one of its ancestors matches a CSS selector.
pub fn is_within(event: &Event, selector: &str) -> bool {
    closest_to_target(event, selector).is_some()
}

/// Whether a key may act as a shortcut: it is not meant for a field or a dialog, and nothing has used it yet.
pub fn is_free_for_shortcuts(event: &KeyboardEvent) -> bool {
    !event.default_prevented() && !is_within(event, "input, textarea, select, dialog, [contenteditable]")
}

/// Whether Control is held, or Command, which stands for it on a Mac.
pub fn has_control(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key()
}
