//! The message over the page, which says that something has worked or failed.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::state::{Action, Notice, dispatching, use_store};
use crate::ui::icon::CLOSE;
use crate::ui::{icon_button, prose};

/// How long good news stays.
const SHOWN_FOR_MILLISECONDS: u32 = 5000;

/// The state's notice, if it has one.
#[component]
pub fn Notices() -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    use_effect_with(store.notice.clone(), move |notice| {
        let dismiss = move || dispatcher.dispatch(Action::DismissNotice);
        let fades = matches!(notice, Some(Notice::Done(_)));
        let timer = fades.then(|| Timeout::new(SHOWN_FOR_MILLISECONDS, dismiss));
        move || drop(timer)
    });
    let is_problem = matches!(store.notice, Some(Notice::Problem(_)));
    html! {
        <div class="notices" role="status">
            if let Some(Notice::Done(text) | Notice::Problem(text)) = &store.notice {
                <div class={classes!("notice", is_problem.then_some("problem"))} data-testid="notice">
                    <p>{ prose(text) }</p>
                    { icon_button(CLOSE, "Dismiss", "dismiss", dispatching(&store, || Action::DismissNotice)) }
                </div>
            }
        </div>
    }
}
