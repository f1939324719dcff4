//! Starts the page: it makes the first state, provides the store and the worker to the panels, and lays them out.

mod crash;
mod layout;
mod links;

use yew::prelude::*;

use crate::jobs::WorkerClient;
use crate::platform::{address, offline, tab};
use crate::state::{Action, State, Store, use_analysis};
use layout::Layout;

/// Shows the page in the document's body.
pub fn start() {
    crash::report_panics();
    yew::Renderer::<App>::new().render();
    offline::store_release();
}

#[component]
fn App() -> Html {
    let store = use_reducer_eq(first_state);
    links::use_link_in_address(&store);
    let worker = WorkerClient::clone(&use_memo((), |()| WorkerClient::default()));
    use_analysis(&store, &worker);
    html! {
        <ContextProvider<Store> context={store}>
            <ContextProvider<WorkerClient> context={worker}><Layout /></ContextProvider<WorkerClient>>
        </ContextProvider<Store>>
    }
}

/// The state with the model of the link in the address bar, else with the user's own.
fn first_state() -> State {
    let mut state = State::default();
    state.is_embedded = address::is_embed_view();
    if !state.is_embedded {
        state.apply(Action::Open(tab::restore_document()));
    }
    for action in links::take_link() {
        state.apply(action);
    }
    state
}
