//! Lets any word or symbol explain itself when it is pointed at, focused or touched.
//!
//! Such an element holds its explanation in `data-hint`. One [`Hints`] shows them all, so a step that writes dozens of
//! symbols makes no component for any of them.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::common::glossary;
use crate::platform::browser;

/// The element that is explained names the hint as its description, so that a screen reader says it.
const HINT_ID: &str = "hint";
/// A hint stands above an element that is at least so many pixels from the top of the window, and else below it.
const ROOM_ABOVE: f64 = 130.0;

/// A word of the glossary, which explains itself. Any other word stays plain text.
pub fn term(word: &str) -> Html {
    match glossary::meaning(word) {
        Some(meaning) => explained(word, meaning),
        None => word.into(),
    }
}

/// Some words with a hint.
pub fn explained(words: &str, hint: impl Into<AttrValue>) -> Html {
    html! { <span class="term" tabindex="0" data-hint={hint.into()}>{ words }</span> }
}

/// The hint of the element that the user is at. A dialog lies above the whole page, so each has one of its own.
#[component]
pub fn Hints() -> Html {
    let anchor = use_node_ref();
    let subject = use_state_eq(|| None::<Element>);
    let set_subject = subject.setter();
    use_effect_with(anchor.clone(), move |anchor| {
        let own_dialog = anchor.cast::<Element>().and_then(|anchor| dialog_around(&anchor));
        let listen = |event_type| {
            let own_dialog = own_dialog.clone();
            let set_subject = set_subject.clone();
            EventListener::new(&browser::document(), event_type, move |event| {
                set_subject.set(subject_of(event).filter(|element| dialog_around(element) == own_dialog));
            })
        };
        let listeners = ["pointerover", "pointerdown", "focusin", "focusout", "keydown", "wheel"].map(listen);
        move || drop(listeners)
    });
    use_effect_with((*subject).clone(), |subject| {
        let described = subject.clone();
        if let Some(element) = &described {
            let _ = element.set_attribute("aria-describedby", HINT_ID);
        }
        move || drop(described.map(|element| element.remove_attribute("aria-describedby")))
    });
    html! { <div ref={anchor} class="hints">{ for subject.as_ref().map(hint) }</div> }
}

/// The element with a hint that an event comes to. Leaving, scrolling and any key take the hint away.
fn subject_of(event: &Event) -> Option<Element> {
    if matches!(event.type_().as_str(), "focusout" | "keydown" | "wheel") {
        return None;
    }
    event.target()?.dyn_into::<Element>().ok()?.closest("[data-hint]").ok()?
}

fn dialog_around(element: &Element) -> Option<Element> {
    element.closest("dialog").ok()?
}

/// The style sheet centres the hint on the element, as far as the window allows.
fn hint(subject: &Element) -> Html {
    let area = subject.get_bounding_client_rect();
    let (side, y) = if area.top() >= ROOM_ABOVE { ("above", area.top()) } else { ("below", area.bottom()) };
    let style = format!("--x: {:.0}px; top: {y:.0}px", area.left() + area.width() / 2.0);
    html! {
        <p id={HINT_ID} class={classes!("hint-box", side)} role="tooltip" data-testid="hint" {style}>
            { subject.get_attribute("data-hint").unwrap_or_default() }
        </p>
    }
}
