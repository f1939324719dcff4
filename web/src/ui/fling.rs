//! Keeps a quick drag from costing the next tap.
//!
//! Chromium takes a quick drag of a finger for a fling, its inertial scroll, even under `touch-action: none`. It then
//! spends the next tap on stopping that fling. It does not if the `touchmove` events are cancelled.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::platform::browser::computed_style;

/// Cancels the moves of a finger that came down on this element while it had `touch-action: none`.
#[hook]
pub fn use_no_fling(node: NodeRef) {
    use_effect_with(node, |node| {
        let element: Element = node.cast().expect("the element is rendered");
        let is_dragging = Rc::new(Cell::new(false));
        let listeners = [note_drags(&element, is_dragging.clone()), cancel_moves(&element, is_dragging)];
        move || drop(listeners)
    });
}

fn note_drags(element: &Element, is_dragging: Rc<Cell<bool>>) -> EventListener {
    let styled = element.clone();
    // A finger's `pointerover` comes before the handlers of its press, which may change the style.
    EventListener::new(element, "pointerover", move |event| {
        let has_just_come_down = event.unchecked_ref::<PointerEvent>().related_target().is_none();
        if has_just_come_down {
            is_dragging.set(computed_style(&styled, "touch-action").as_deref() == Some("none"));
        }
    })
}

fn cancel_moves(element: &Element, is_dragging: Rc<Cell<bool>>) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(element, "touchmove", options, move |event| {
        if is_dragging.get() && event.cancelable() {
            event.prevent_default();
        }
    })
}
