//! The list of keys and gestures. The drawing, the text and the stepper each list theirs beside the code that handles them.

use yew::prelude::*;

use crate::panels::canvas::GESTURES;
use crate::panels::stepper::STEPPING_KEYS;
use crate::panels::text::EDITING_KEYS;

const KEYS_ANYWHERE: &[(&str, &str)] = &[
    ("Ctrl+Z", "Undo; on a Mac, ⌘ for Ctrl"),
    ("Ctrl+Shift+Z", "Redo"),
    ("Arrow keys", "Move a slider or a divider, or read a plot"),
    ("?", "This help"),
];

/// The help's page about the keys.
pub fn keys() -> Html {
    html! {
        <div class="help-keys">
            { group("Drawing", GESTURES) }
            <div class="stack">
                { group("Stepping", STEPPING_KEYS) }
                { group("Text", EDITING_KEYS) }
                { group("Anywhere", KEYS_ANYWHERE) }
            </div>
        </div>
    }
}

fn group(title: &str, rows: &[(&str, &str)]) -> Html {
    let rows = rows.iter().map(|&(key, effect)| html! { <><dt>{ key }</dt><dd>{ effect }</dd></> });
    html! {
        <section>
            <h3 class="caption">{ title }</h3>
            <dl class="help-list">{ for rows }</dl>
        </section>
    }
}
