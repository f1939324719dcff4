//! Sets text in which backticks quote a piece of the model. The text is never read as HTML.

use yew::prelude::*;

use crate::common::wording::capitalised;

/// A message as a sentence, with a capital letter.
pub fn prose(message: &str) -> Html {
    with_code(&capitalised(message))
}

/// The text, with what it quotes set as code.
pub fn with_code(text: &str) -> Html {
    let mut parts = Vec::new();
    for (index, part) in text.split('`').enumerate() {
        let is_quoted = index % 2 == 1;
        parts.push(if is_quoted {
            html! { <code>{ part }</code> }
        } else {
            part.into()
        });
    }
    parts.into_iter().collect()
}
