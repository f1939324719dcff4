//! The kinds of button that recur on the page.

use yew::prelude::*;

use super::icon::icon;

/// A button that shows only an icon. `name` is its tooltip, and what a screen reader says.
pub fn icon_button(
    path: &'static str,
    name: &'static str,
    test_id: &'static str,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" class="button" aria-label={name} title={name} data-testid={test_id} {onclick}>
            { icon(path) }
        </button>
    }
}

/// The key handler that makes an SVG element act as a button does. Enter and Space press it.
pub fn pressing_by_key(on_press: Callback<()>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ") {
            event.prevent_default();
            on_press.emit(());
        }
    })
}

/// A small button with an outline.
pub fn small_button(label: &str, test_id: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="button outlined small" data-testid={test_id.into()} {onclick}>{ label }</button>
    }
}

/// One of the buttons in an element of the class `segmented`, of which one is pressed.
pub fn segment(label: &str, test_id: impl Into<AttrValue>, is_pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" aria-pressed={is_pressed.to_string()} data-testid={test_id.into()} {onclick}>
            { label }
        </button>
    }
}
