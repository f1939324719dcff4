//! The model's text, with its errors in place.

mod diagnostics;
mod editor;
mod highlighting;
mod offsets;
mod text_area;

use yew::prelude::*;

pub use diagnostics::Diagnostics;
pub use text_area::MOST_SHOWN_BYTES;

use crate::state::{View, use_store};
use editor::Editor;

/// The editor, and the list of errors under it. While the text is hidden, the result's panel has that list.
#[component]
pub fn TextPanel() -> Html {
    let store = use_store();
    html! {
        <div class="text">
            <Editor />
            if store.view != View::Drawing {
                <Diagnostics />
            }
        </div>
    }
}
