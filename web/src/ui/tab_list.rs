//! A row of tabs, of which one is selected. The arrow keys move between them.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// One tab.
pub struct Tab {
    pub test_id: String,
    pub face: Html,
    pub class: Classes,
}

/// The row. `on_select` takes the index of a tab.
pub fn tab_list(name: &'static str, tabs: Vec<Tab>, selected: usize, on_select: &Callback<usize>) -> Html {
    let count = tabs.len();
    let onkeydown = {
        let on_select = on_select.clone();
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" if selected + 1 < count => selected + 1,
                "ArrowLeft" if selected > 0 => selected - 1,
                // Past either end, the key is left to the stepper.
                _ => return,
            };
            event.prevent_default();
            on_select.emit(next);
            focus_sibling(&event, next);
        }
    };
    let button = |(index, Tab { test_id, face, class })| {
        let is_selected = index == selected;
        html! {
            <button type="button" role="tab" {class} aria-selected={is_selected.to_string()} data-testid={test_id}
                tabindex={if is_selected { "0" } else { "-1" }} onclick={on_select.reform(move |_| index)}>{ face }</button>
        }
    };
    html! {
        <div class="tab-list" role="tablist" aria-label={name} {onkeydown}>{ for tabs.into_iter().enumerate().map(button) }</div>
    }
}

fn focus_sibling(event: &KeyboardEvent, index: usize) -> Option<()> {
    let list = event.target_dyn_into::<Element>()?.closest("[role=tablist]").ok()??;
    let tab: HtmlElement = list.query_selector_all("[role=tab]").ok()?.item(index as u32)?.dyn_into().ok()?;
    tab.focus().ok()
}
