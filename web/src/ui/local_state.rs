//! Helpers for the state that a component keeps for itself.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

/// Work that ends sooner is not shown, so that nothing flashes while the user types.
pub const QUIET_MILLISECONDS: u32 = 300;

/// A callback that sets `state` to `value`, whatever event it is given.
pub fn setting<T: Clone + 'static, E>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let setter = state.setter();
    Callback::from(move |_| setter.set(value.clone()))
}

/// Whether `condition` has held without a break for so many milliseconds.
#[hook]
pub fn use_has_lasted(condition: bool, milliseconds: u32) -> bool {
    let has_lasted = use_state_eq(|| false);
    let setter = has_lasted.setter();
    use_effect_with(condition, move |&holds| {
        setter.set(false);
        let timer = holds.then(|| Timeout::new(milliseconds, move || setter.set(true)));
        move || drop(timer)
    });
    *has_lasted
}
