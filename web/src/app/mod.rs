//! Starts the page: it makes the first state, provides the store and the worker to the panels, and lays them out.

mod crash;
mod layout;
mod links;
mod navigation;

use std::ops::Range;

use yew::prelude::*;

use crate::jobs::WorkerClient;
use crate::panels::SharedLayout;
use crate::platform::{address, browser, offline};
use crate::state::{State, Store, View, use_analysis};
use layout::Layout;

/// The widths of a window in which the panels stand side by side, but three of them do not fit.
const TABLET_WIDTHS: Range<f64> = 760.0..1000.0;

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
    let worker = WorkerClient::clone(&use_memo((), |()| WorkerClient::default()));
    use_analysis(&store, &worker);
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
    if state.is_embedded || TABLET_WIDTHS.contains(&browser::window_width()) {
        state.view = View::Drawing;
    }
    navigation::open_first_model(&mut state);
    state
}
