//! The Examples button, and the gallery that it opens.

use yew::prelude::*;

use super::canvas::Thumbnail;
use crate::common::examples::{EXAMPLES, Example};
use crate::state::{Action, use_store};
use crate::ui::{Dialog, prose, setting};

/// The button, and the gallery while it is open.
#[component]
pub fn ExamplesButton() -> Html {
    let dispatcher = use_store().dispatcher();
    let is_open = use_state_eq(|| false);
    let set_open = is_open.setter();
    let on_pick = Callback::from(move |example| {
        dispatcher.dispatch(Action::OpenExample(example));
        set_open.set(false);
    });
    html! {
        <>
            <button type="button" class="button" aria-haspopup="dialog" data-testid="examples"
                onclick={setting(&is_open, true)}>{ "Examples" }</button>
            if *is_open {
                <Dialog title="Examples" class="wide" on_close={setting(&is_open, false)}>
                    <ul class="gallery">{ for EXAMPLES.iter().map(|example| card(example, &on_pick)) }</ul>
                    <p class="gallery-note muted">
                        { "The model that you leave stays under Open, among the recent ones." }
                    </p>
                </Dialog>
            }
        </>
    }
}

fn card(example: &'static Example, on_pick: &Callback<&'static Example>) -> Html {
    html! {
        <li class="example">
            <div class="example-picture"><Thumbnail source={example.source} /></div>
            <h3>
                <button type="button" data-testid={format!("example-{}", example.name)}
                    onclick={on_pick.reform(move |_| example)}>{ example.title }</button>
            </h3>
            <p>{ prose(example.shows) }</p>
            <p class="muted"><b>{ "Try: " }</b>{ prose(example.to_try) }</p>
        </li>
    }
}
