//! Keeps the browser's history and the state's visits in step: each model that the user opens has one entry.
//!
//! An entry holds only the number of its visit. The browser itself makes an entry, without a number, for a link that is
//! put into the address bar.

use js_sys::Date;
use yew::prelude::*;

use super::links::take_link;
use crate::platform::events::use_window_event;
use crate::platform::{address, tab, visit_store};
use crate::state::{Action, State, Store, Visits};

/// Opens the model that the page loads with: that of the link in the address bar, else the user's own.
pub fn open_first_model(state: &mut State) {
    // No visit of an earlier load has a number as great as the time.
    let now = Date::now() as u64;
    let visit = address::visit().unwrap_or(now);
    if !state.is_embedded {
        let last_shown = tab::restore_document();
        // The user may have come back from another site to an earlier entry than the one that was left.
        let kept = visit_store::find(visit);
        visit_store::turn_to(visit, Some(&last_shown));
        address::set_visit(visit);
        state.apply(Action::Open(kept.unwrap_or(last_shown)));
    }
    for action in take_link() {
        state.apply(action);
    }
    state.visits = Visits::starting_in(visit, now);
}

/// Adds an entry for each model that is opened, and opens the model of each entry that the browser goes to.
#[hook]
pub fn use_browser_history(store: &Store) {
    let handle = store.clone();
    use_window_event("popstate", Callback::from(move |_: Event| enter_entry(&handle)));

    let before = use_mut_ref(|| (store.visits.current, store.visits.newest));
    let is_embedded = store.is_embedded;
    let visits = store.visits.clone();
    use_effect_with(visits.current, move |&current| {
        let (left, newest_before) = before.replace((current, visits.newest));
        // A frame shares its history with the page around it, and the embed view saves nothing.
        if is_embedded || current == left {
            return;
        }
        visit_store::turn_to(current, visits.left_document(left));
        match address::visit() {
            None => address::set_visit(current),
            Some(_) if current > newest_before => address::add_visit(current),
            Some(_) => {}
        }
    });
}

fn enter_entry(store: &Store) {
    if let Some(visit) = address::visit() {
        store.dispatch(Action::Revisit(visit, visit_store::find(visit)));
        return;
    }
    let actions = take_link();
    // An address that opens nothing is one more entry for the model that is shown.
    if !store.is_embedded && !actions.iter().any(|action| matches!(action, Action::Open(_))) {
        address::set_visit(store.visits.current);
    }
    for action in actions {
        store.dispatch(action);
    }
}
