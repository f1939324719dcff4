//! The card that makes the selected location of an import the target.

use loopfold_draw::Element;
use yew::prelude::*;

use super::controller::Controller;
use crate::state::{Action, State};

/// A template with more processes gets a button for only so many. The form has them all.
const MOST_BUTTONS: usize = 6;

/// The targets that the selected location offers, one for each process that is drawn there.
fn offered_targets(state: &State) -> &[String] {
    match state.selection.elements[..] {
        [Element::Location(location)] if state.shown_product().is_none() && !state.is_stepping() => {
            state.location_targets.get(location).map_or(&[], Vec::as_slice)
        }
        _ => &[],
    }
}

/// The card, if the selection is such a location.
pub fn target_offer(controller: &Controller) -> Html {
    let targets = offered_targets(&controller.store);
    let button = |target: &String| {
        let is_chosen = controller.store.document.options.target.as_ref() == Some(target);
        let chosen = target.clone();
        let onclick = controller.callback(move |controller, _| {
            let store = &controller.store;
            controller.focus_surface();
            store.dispatch(Action::Configure(store.changed_options(|it| it.target = Some(chosen.clone())), None));
            store.dispatch(Action::Select(Vec::new()));
        });
        html! {
            <button type="button" class="button small outlined" data-testid="make-target"
                aria-pressed={is_chosen.to_string()} {onclick}>{ target }</button>
        }
    };
    html! {
        if !targets.is_empty() {
            <div class="inspector target-offer" role="group" aria-label="Make this location the target">
                <div class="fields">
                    <span class="muted">{ "Make the target:" }</span>
                    { for targets.iter().take(MOST_BUTTONS).map(button) }
                </div>
            </div>
        }
    }
}
