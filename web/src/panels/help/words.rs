//! The glossary, as a page of the help.

use yew::prelude::*;

use crate::common::glossary::{Entry, LETTERS, WORDS};

/// The help's page about the words and the letters.
pub fn words() -> Html {
    let entry = |&(name, meaning): &Entry| html! { <><dt>{ name }</dt><dd>{ meaning }</dd></> };
    html! { <dl class="help-list help-words" tabindex="0">{ for WORDS.iter().chain(LETTERS).map(entry) }</dl> }
}
