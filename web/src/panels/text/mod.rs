//! The model's text, with its errors in place.
//!
//! The editor is CodeMirror, which the JavaScript in `editor/` sets up. The text and its history stay in the page's
//! state: `mirror` shows that state in the editor, and `host` takes what the user does there.

mod code_mirror;
mod colours;
mod comments;
mod diagnostics;
mod editor;
mod host;
mod mirror;
mod offsets;
mod problems;
mod source_field;
mod typing;
mod words;

use yew::prelude::*;

pub use diagnostics::Diagnostics;
pub use source_field::{MOST_FIELD_BYTES, SourceField};

use crate::state::{State, View, use_store};
use editor::Editor;

/// The editor's keys, for the help. `editor/src/` binds them.
pub const EDITING_KEYS: &[(&str, &str)] = &[
    ("Tab, Shift+Tab", "Indent, or take the indent back"),
    ("Escape, then Tab", "Leave the text"),
    ("Ctrl+Space", "Offer names and keywords; Tab takes one"),
    ("Ctrl+/", "Make lines a comment, or undo that"),
    ("Ctrl+F", "Find and replace"),
    ("Alt+↑ and Alt+↓", "Move lines"),
];

/// The editor, and the list of errors under it. While the text is hidden, the result's panel has that list.
#[component]
pub fn TextPanel() -> Html {
    let store = use_store();
    html! {
        <div class="text">
            <Editor />
            <div class="text-footer">
                if store.view != View::Drawing {
                    <Diagnostics />
                }
                { status(&store) }
            </div>
        </div>
    }
}

/// What stands in the room that is kept for the list of errors, while there is none.
fn status(state: &State) -> Html {
    let is_sound = state.answers.latest.is_some() && (!state.answers.has_error() || state.has_only_questions());
    let format = state.survey.as_ref().filter(|_| is_sound).map(|survey| survey.format.name());
    html! {
        <div class="text-status muted">
            <p>{ format.map_or("Errors are listed here.".into(), |format| format!("Read as {format}, with no errors.")) }</p>
            <p class="text-keys">{ "Ctrl+F finds. Escape, then Tab, leaves the text." }</p>
        </div>
    }
}
