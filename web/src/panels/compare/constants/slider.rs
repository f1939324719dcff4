//! One number, as a slider and a field.
//!
//! During a drag, a value is passed on only once the last one has its answer. A new question at every pixel would
//! cancel each analysis, and the result would stand still.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::scale::Scale;
use crate::common::Shared;
use crate::common::number::{literal, without_long_zeros};
use crate::ui::{CodeField, explained, refusal, use_has_lasted};

/// How long a drag waits for the last answer before it asks the next question anyway.
const LONGEST_WAIT_MILLISECONDS: u32 = 250;

/// A value from the slider or the field.
pub struct SliderInput {
    /// The value as it was typed, or as a model would have it.
    pub text: String,
    /// Whether the gesture is over.
    pub is_final: bool,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: AttrValue,
    /// What the name stands for, if that is known.
    #[prop_or_default]
    pub meaning: Option<AttrValue>,
    /// The slider's test id is `slider-ID`, and the field's `field-ID`.
    pub id: AttrValue,
    pub scale: Shared<Scale>,
    /// The value as the field shows it.
    pub text: AttrValue,
    /// The value as the slider shows it.
    pub number: f64,
    /// Whether the last value is still being analysed.
    pub is_busy: bool,
    /// Takes a value, or says what is wrong with it. It takes every stop of the scale.
    pub on_input: Callback<SliderInput, Result<(), &'static str>>,
}

/// The name, the slider and the field, in one row.
#[component]
pub fn Slider(props: &Props) -> Html {
    let pending_stop = use_pending_stop(props);
    // A refusal is shown until the value changes.
    let refused = use_state_eq(|| None);
    let set_refused = refused.setter();
    use_effect_with(props.text.clone(), move |_| set_refused.set(None));

    let oninput = {
        let set_pending = pending_stop.setter();
        move |event: InputEvent| set_pending.set(Some(stop_of(&event)))
    };
    let onchange = {
        let set_pending = pending_stop.setter();
        let scale = props.scale.clone();
        let on_input = props.on_input.clone();
        move |event: Event| {
            let _ = on_input.emit(SliderInput { text: literal(scale.stops[stop_of(&event)]), is_final: true });
            set_pending.set(None);
        }
    };
    let on_commit = {
        let set_refused = refused.setter();
        let on_input = props.on_input.clone();
        move |text| set_refused.set(on_input.emit(SliderInput { text, is_final: true }).err())
    };
    let stop = pending_stop.unwrap_or_else(|| props.scale.nearest_stop(props.number));
    let text = pending_stop.map_or(props.text.clone(), |stop| literal(props.scale.stops[stop]).into());
    let name = match &props.meaning {
        Some(meaning) => html! { <span class="slider-name in-words">{ explained(&props.name, meaning) }</span> },
        None => html! { <span class="slider-name" title={&props.name} aria-hidden="true">{ &props.name }</span> },
    };
    html! {
        <div class="slider">
            { name }
            <input type="range" min="0" max={(props.scale.stops.len() - 1).to_string()} value={stop.to_string()}
                aria-label={&props.name} aria-valuetext={&text}
                data-testid={format!("slider-{}", props.id)} {oninput} {onchange} />
            <label>
                <span class="visually-hidden">{ "The value of " }{ &props.name }</span>
                <CodeField value={without_long_zeros(&text)} test_id={format!("field-{}", props.id)}
                    is_invalid={refused.is_some()} {on_commit} />
            </label>
            if let Some(reason) = *refused {
                { refusal(reason) }
            }
        </div>
    }
}

fn stop_of(event: &Event) -> usize {
    event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize
}

/// The stop under the thumb that has not been passed on yet. The hook passes it on when it is due.
#[hook]
fn use_pending_stop(props: &Props) -> UseStateHandle<Option<usize>> {
    let pending_stop = use_state_eq(|| None::<usize>);
    let is_overdue = use_has_lasted(pending_stop.is_some(), LONGEST_WAIT_MILLISECONDS);
    let due_stop = pending_stop.filter(|_| !props.is_busy || is_overdue);
    let set_pending = pending_stop.setter();
    let scale = props.scale.clone();
    let on_input = props.on_input.clone();
    use_effect_with(due_stop, move |_| {
        if let Some(stop) = due_stop {
            let _ = on_input.emit(SliderInput { text: literal(scale.stops[stop]), is_final: false });
            set_pending.set(None);
        }
    });
    pending_stop
}
