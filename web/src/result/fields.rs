//! The fields of the question form.

use loopfold_core::Options;
use loopfold_formats::{Survey, SurveyedConstant, Type};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::state::Shared;

/// More labels or locations than this are not all offered as buttons.
const MOST_OFFERED: usize = 12;
const MOST_FIELDS: usize = 200;

/// Puts what was typed into the options.
type Change = Box<dyn Fn(&mut Options, String)>;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub survey: Shared<Survey>,
    pub options: Options,
    pub on_submit: Callback<Options>,
    /// Why the last values were refused.
    pub children: Html,
}

/// What is typed here counts only once it is submitted, since a half-typed constant may start a long analysis.
#[component]
pub fn Fields(props: &Props) -> Html {
    let (survey, draft) = (&props.survey, use_state_eq(|| props.options.clone()));
    use_effect_with(props.options.clone(), {
        let draft = draft.setter();
        move |options| draft.set(options.clone())
    });
    let change = |apply: Change| {
        let draft = draft.clone();
        Callback::from(move |text: String| {
            let mut options = (*draft).clone();
            apply(&mut options, text);
            draft.set(options);
        })
    };
    let filled = |text: String| (!text.trim().is_empty()).then_some(text);
    let typed = |event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value();

    let constant = |constant: &SurveyedConstant| {
        let name = constant.name.clone();
        let set = change(Box::new(move |options, text| {
            options.constants.remove(&name);
            options.constants.extend(filled(text).map(|text| (name.clone(), text)));
        }));
        let placeholder = match constant.kind {
            Type::Bool => "true or false",
            Type::Integer => "a whole number",
            Type::Real => "a number, such as 0.9 or 1/3",
        };
        html! {
            <label>
                <code>{ &constant.name }</code>
                <input class="field code" data-testid={format!("open-constant-{}", constant.name)} {placeholder} required={constant.is_open}
                    value={draft.constants.get(&constant.name).cloned().unwrap_or_default()} oninput={set.reform(typed)}
                    spellcheck="false" autocapitalize="off" autocomplete="off" />
            </label>
        }
    };
    let is_asked =
        |constant: &&SurveyedConstant| constant.is_open || props.options.constants.contains_key(&constant.name);

    let set_property = change(Box::new(move |options, name| (options.property, options.target) = (filled(name), None)));
    let properties = survey.properties.iter().map(|property| {
        let remark = if property.objective.is_some() { "" } else { " (not an expected time)" };
        html! {
            <option value={property.name.clone()} disabled={property.objective.is_none()}
                selected={draft.property.as_ref() == Some(&property.name)}>{ format!("{}{remark}", property.name) }</option>
        }
    });

    let set_target = change(Box::new(move |options, text| options.target = filled(text)));
    let offered =
        if survey.labels.is_empty() && survey.properties.is_empty() { &survey.locations } else { &survey.labels };
    let offer = |name: &String| {
        let chosen = name.clone();
        html! {
            <button type="button" class="button outlined small" data-testid="target-offer" onclick={set_target.reform(move |_| chosen.clone())}
                aria-pressed={(draft.target.as_ref() == Some(name)).to_string()}>{ name }</button>
        }
    };
    let needs_target = !survey.has_default_target && draft.property.is_none();
    let onsubmit = {
        let draft = draft.clone();
        props.on_submit.reform(move |event: SubmitEvent| {
            event.prevent_default();
            (*draft).clone()
        })
    };
    html! {
        <form aria-label="What the model leaves open" {onsubmit}>
            { for survey.constants.iter().filter(is_asked).take(MOST_FIELDS).map(constant) }
            if !survey.properties.is_empty() {
                <label>
                    { "Property" }
                    <select class="field" data-testid="property"
                        onchange={set_property.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value())}>
                        <option value="" selected={draft.property.is_none()}>
                            { if survey.has_default_target { "The model's own" } else { "Choose one, or give a target" } }
                        </option>
                        { for properties }
                    </select>
                </label>
            }
            <label>
                { "Target" }
                <input class="field code" data-testid="target" list="targets" required={needs_target}
                    placeholder={if needs_target { "a label or a condition" } else { "as the model says" }}
                    value={draft.target.clone().unwrap_or_default()} oninput={set_target.reform(typed)}
                    spellcheck="false" autocapitalize="off" autocomplete="off" />
            </label>
            <datalist id="targets">
                { for survey.labels.iter().chain(&survey.locations).take(MOST_FIELDS).map(|name| html! { <option value={name.clone()} /> }) }
            </datalist>
            if !offered.is_empty() {
                <div class="offers" role="group" aria-label="Targets in the model">{ for offered.iter().take(MOST_OFFERED).map(offer) }</div>
            }
            { props.children.clone() }
            <button type="submit" class="button primary small" data-testid="analyse">{ "Analyse" }</button>
        </form>
    }
}
