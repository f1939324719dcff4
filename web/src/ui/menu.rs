//! A button that opens a list of actions. Any click closes the list, and the arrow keys move in it.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

use super::icon::{CHEVRON, icon};
use super::local_state::setting;
use crate::platform::browser;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    pub test_id: AttrValue,
    /// Whether the list lines up with the button's right side.
    #[prop_or_default]
    pub at_end: bool,
    /// Buttons of the class `menu-item`, each with a `<small>` remark if it likes, and `<hr>`.
    pub children: Html,
}

/// The button, and the list while it is open.
#[component]
pub fn Menu(props: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let node = use_node_ref();
    use_leaving(&node, *is_open, setting(&is_open, false));

    let close = {
        let set_open = is_open.setter();
        let node = node.clone();
        Callback::from(move |()| {
            if let Some(opener) = buttons(&node).first() {
                let _ = opener.focus();
            }
            set_open.set(false);
        })
    };
    let onkeydown = {
        let is_open = is_open.clone();
        let node = node.clone();
        let close = close.clone();
        move |event: KeyboardEvent| {
            match (event.key().as_str(), *is_open) {
                ("Escape", true) => close.emit(()),
                ("ArrowDown", false) => is_open.set(true),
                ("ArrowDown", true) => move_focus(&node, 1),
                ("ArrowUp", true) => move_focus(&node, -1),
                _ => return,
            }
            event.prevent_default();
        }
    };
    html! {
        <div ref={node} class={classes!("menu", props.at_end.then_some("at-end"))} {onkeydown}>
            <button type="button" class="button" aria-expanded={is_open.to_string()} data-testid={&props.test_id}
                onclick={setting(&is_open, !*is_open)}>
                { &props.label }{ icon(CHEVRON) }
            </button>
            if *is_open {
                <div class="menu-list" onclick={close.reform(drop)}>{ props.children.clone() }</div>
            }
        </div>
    }
}

/// While the menu is open, calls `on_leave` when a press or the focus lands outside it.
#[hook]
fn use_leaving(menu: &NodeRef, is_open: bool, on_leave: Callback<()>) {
    let menu = menu.clone();
    use_effect_with(is_open, move |&is_open| {
        let listen = |event_type| listen_outside(&menu, event_type, on_leave.clone());
        let listeners = is_open.then(|| ["pointerdown", "focusin"].map(listen));
        move || drop(listeners)
    });
}

fn listen_outside(menu: &NodeRef, event_type: &'static str, on_leave: Callback<()>) -> EventListener {
    let menu = menu.clone();
    EventListener::new(&browser::document(), event_type, move |event| {
        let target = event.target_dyn_into::<Node>();
        if !menu.get().is_some_and(|menu| menu.contains(target.as_ref())) {
            on_leave.emit(());
        }
    })
}

/// Moves the focus by so many buttons, from the last to the first and back.
fn move_focus(menu: &NodeRef, steps: isize) {
    let buttons = buttons(menu);
    let focused = browser::focused();
    let current = buttons.iter().position(|button| Some(button) == focused.as_ref()).unwrap_or(0);
    let next = (current as isize + steps).rem_euclid(buttons.len() as isize);
    let _ = buttons[next as usize].focus();
}

/// The button that opens the menu, and then the items that are enabled.
fn buttons(menu: &NodeRef) -> Vec<HtmlElement> {
    let found = menu.cast::<Element>().and_then(|menu| menu.query_selector_all("button:enabled").ok());
    let Some(found) = found else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.item(index)?.dyn_into().ok()).collect()
}
