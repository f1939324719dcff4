//! What to try with an example from the gallery, or else the model's own `description`.

use yew::prelude::*;

use crate::state::{State, use_store};
use crate::ui::icon::CLOSE;
use crate::ui::{icon_button, prose, setting};

/// The words about the open model, until they are dismissed. They make way for the stepper.
#[component]
pub fn Description() -> Html {
    let store = use_store();
    let dismissed_serial = use_state_eq(|| None);
    let serial = store.document.serial;
    let is_wanted = *dismissed_serial != Some(serial) && !store.is_stepping();
    let Some(words) = words(&store).filter(|_| is_wanted) else { return Html::default() };
    html! {
        <section class="banner remark" aria-label="About this model" data-testid="remark">
            <p>{ words }</p>
            { icon_button(CLOSE, "Dismiss", "dismiss-remark", setting(&dismissed_serial, Some(serial))) }
        </section>
    }
}

fn words(state: &State) -> Option<Html> {
    if let Some(example) = state.example() {
        return Some(html! {
            <>
                <b>{ example.title }{ ". " }</b>{ prose(example.shows) }{ " " }
                <span class="badge">{ "Try" }</span>{ " " }{ prose(example.to_try) }
            </>
        });
    }
    let description = state.survey.as_ref()?.description.as_deref()?;
    (!description.trim().is_empty()).then(|| description.into())
}
