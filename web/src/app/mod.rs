//! Starts the page: it makes the first state, provides the store and the worker to the panels, and lays them out.

mod crash;
mod layout;
mod links;
mod navigation;

use yew::prelude::*;

use crate::jobs::WorkerClient;
use crate::panels::SharedLayout;
use crate::platform::{address, offline};
use crate::state::{State, Store, use_analysis, use_own_worker, use_verification};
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
    // An entry is added first, so that a link is not taken out of the entry that it belongs to.
    navigation::use_browser_history(&store);
    links::use_link_in_address(&store);
    let worker = use_own_worker();
    use_analysis(&store, &worker);
    use_verification(&store);
    let drawing = SharedLayout::clone(&use_memo((), |()| SharedLayout::default()));
    html! {
        <ContextProvider<Store> context={store}>
            <ContextProvider<WorkerClient> context={worker}>
                <ContextProvider<SharedLayout> context={drawing}><Layout /></ContextProvider<SharedLayout>>
            </ContextProvider<WorkerClient>>
        </ContextProvider<Store>>
    }
}

/// The state with the model of the link in the address bar, else with the user's own.
fn first_state() -> State {
    let mut state = State::default();
    state.is_embedded = address::is_embed_view();
    navigation::open_first_model(&mut state);
    state
}
