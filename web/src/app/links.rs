//! Keeps the address bar and the state in step. A link that is put there opens, and it stays only while it holds the
//! open model, because a reload must find the user's changes.

use yew::prelude::*;

use crate::platform::address;
use crate::platform::link::{Link, LinkError};
use crate::state::{Action, Notice, Store};

/// The actions that open the link in the address bar, or say why it does not open. A faulty link is taken out.
pub fn take_link() -> Vec<Action> {
    match address::link() {
        None => Vec::new(),
        Some(Ok(Link { document, position })) => {
            vec![Action::Open(document), Action::Step(position), Action::DismissNotice]
        }
        Some(Err(error)) => {
            // After an update, a reload will find a newer link still there.
            if error != LinkError::Newer {
                address::clear_fragment();
            }
            vec![Action::Notify(Notice::Problem(format!("{error} Your work is as you left it.")))]
        }
    }
}

/// Takes the link out of the address bar once the model is another.
#[hook]
pub fn use_link_in_address(store: &Store) {
    let is_embedded = store.is_embedded;
    use_effect_with(store.document.clone(), move |document| {
        // The embed view saves nothing, so its link is all that a reload has.
        if !is_embedded
            && let Some(Ok(link)) = address::link()
            && !link.document.has_same_content(document)
        {
            address::clear_fragment();
        }
    });
}
