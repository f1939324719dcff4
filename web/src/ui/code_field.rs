//! A field for a number or a line of code, which hands its text on only once it is complete.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub value: AttrValue,
    pub test_id: AttrValue,
    /// Called on Enter and on leaving the field, if its text has changed.
    pub on_commit: Callback<String>,
    /// Whether the last text was refused.
    pub is_invalid: bool,
}

/// The field, which belongs inside a `<label>`. What is being typed survives renders that do not change `value`.
#[component]
pub fn CodeField(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), props.value.clone()), |(node, value)| {
        if let Some(input) = node.cast::<HtmlInputElement>() {
            input.set_value(value);
        }
    });
    let onchange = props.on_commit.reform(|event: Event| input_value(&event));
    html! {
        <input ref={node} class="field code" data-testid={&props.test_id} aria-invalid={props.is_invalid.to_string()}
            spellcheck="false" autocapitalize="off" autocomplete="off" {onchange} />
    }
}

/// The text of the `<input>` at which this event happened.
pub fn input_value(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// The line under a field that says why its text was refused.
pub fn refusal(reason: impl Into<Html>) -> Html {
    html! { <p class="refusal" role="alert" data-testid="refusal">{ reason.into() }</p> }
}
