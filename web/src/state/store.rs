//! Gives the state to Yew's components, which render again whenever an action changes it.

use std::rc::Rc;

use yew::prelude::*;

use super::action::Action;
use super::page_state::State;

/// Reads as a [`State`], and takes an [`Action`] by `dispatch`.
pub type Store = UseReducerHandle<State>;

/// Takes an [`Action`] by `dispatch`, for callbacks that need not read the state.
pub type Dispatcher = UseReducerDispatcher<State>;

/// The page's state.
#[hook]
pub fn use_store() -> Store {
    use_context().expect("the app provides the store")
}

/// A callback that dispatches an action, whatever event it is given.
pub fn dispatching<E>(store: &Store, action: impl Fn() -> Action + 'static) -> Callback<E> {
    let dispatcher = store.dispatcher();
    Callback::from(move |_| dispatcher.dispatch(action()))
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        if next.apply(action) { Rc::new(next) } else { self }
    }
}

/// States compare by identity, since `reduce` hands back the very same one when an action changes nothing.
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
