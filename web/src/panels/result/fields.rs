//! The fields of the question form.
//!
//! They edit a draft of the options, which counts only once it is submitted: a half-typed constant may start a long
//! analysis.

use loopfold_core::Options;
use loopfold_formats::{Survey, SurveyedConstant, Type};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::common::Shared;
use crate::ui::input_value;

/// The most labels or locations that are offered as buttons.
const MOST_BUTTONS: usize = 12;
/// The most fields for constants, and the most suggestions under the target's field.
const MOST_ENTRIES: usize = 200;
/// The most locations in the list to choose from.
const MOST_LOCATIONS: usize = 1000;

type Draft = UseStateHandle<Options>;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub survey: Shared<Survey>,
    /// The targets that say that a process is in a location.
    pub locations: Vec<String>,
    /// The options that the draft starts from.
    pub options: Options,
    /// Takes the draft.
    pub on_submit: Callback<Options>,
    /// Why the last values were refused.
    pub children: Html,
}

/// The fields, and the button that submits them.
#[component]
pub fn Fields(props: &Props) -> Html {
    let survey = &props.survey;
    let draft = use_state_eq(|| props.options.clone());
    let set_draft = draft.setter();
    use_effect_with(props.options.clone(), move |options| set_draft.set(options.clone()));

    let onsubmit = {
        let draft = draft.clone();
        props.on_submit.reform(move |event: SubmitEvent| {
            event.prevent_default();
            (*draft).clone()
        })
    };
    let is_asked =
        |constant: &&SurveyedConstant| constant.is_open || props.options.constants.contains_key(&constant.name);
    let constants = survey.constants.iter().filter(is_asked).take(MOST_ENTRIES);
    html! {
        <form aria-label="What the model leaves open" {onsubmit}>
            { for constants.map(|constant| constant_field(constant, &draft)) }
            if !survey.properties.is_empty() {
                { property_field(survey, &draft) }
            }
            { target_field(survey, &props.locations, &draft) }
            { props.children.clone() }
            <button type="submit" class="button primary small" data-testid="analyse">{ "Analyse" }</button>
        </form>
    }
}

/// A callback that puts a field's text into the draft. `change` is given `None` for a blank text.
fn editing(draft: &Draft, change: impl Fn(&mut Options, Option<String>) + 'static) -> Callback<String> {
    let draft = draft.clone();
    Callback::from(move |text: String| {
        let mut options = (*draft).clone();
        change(&mut options, Some(text).filter(|text| !text.trim().is_empty()));
        draft.set(options);
    })
}

fn constant_field(constant: &SurveyedConstant, draft: &Draft) -> Html {
    let name = constant.name.clone();
    let set_value = editing(draft, move |options, text| {
        options.constants.remove(&name);
        if let Some(text) = text {
            options.constants.insert(name.clone(), text);
        }
    });
    let placeholder = match constant.kind {
        Type::Bool => "true or false",
        Type::Integer => "a whole number",
        Type::Real => "a number, such as 0.9 or 1/3",
    };
    html! {
        <label>
            <code>{ &constant.name }</code>
            <input class="field code" data-testid={format!("open-constant-{}", constant.name)} {placeholder}
                required={constant.is_open} value={draft.constants.get(&constant.name).cloned().unwrap_or_default()}
                oninput={set_value.reform(|event: InputEvent| input_value(&event))}
                spellcheck="false" autocapitalize="off" autocomplete="off" />
        </label>
    }
}

fn property_field(survey: &Survey, draft: &Draft) -> Html {
    let set_property = editing(draft, |options, name| {
        options.property = name;
        options.target = None;
    });
    let onchange = set_property.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    let properties = survey.properties.iter().map(|property| {
        let is_about_time = property.objective.is_some();
        let remark = if is_about_time { "" } else { " (not an expected time)" };
        html! {
            <option value={property.name.clone()} disabled={!is_about_time}
                selected={draft.property.as_ref() == Some(&property.name)}>
                { format!("{}{remark}", property.name) }
            </option>
        }
    });
    html! {
        <label>
            { "Property" }
            <select class="field" data-testid="property" {onchange}>
                <option value="" selected={draft.property.is_none()}>
                    { if survey.has_default_target { "The model's own" } else { "Choose one, or give a target" } }
                </option>
                { for properties }
            </select>
        </label>
    }
}

fn target_field(survey: &Survey, locations: &[String], draft: &Draft) -> Html {
    let set_target = editing(draft, |options, text| options.target = text);
    let is_required = !survey.has_default_target && draft.property.is_none();
    let suggestions = survey.labels.iter().chain(locations).take(MOST_ENTRIES);
    let names_no_target = survey.labels.is_empty() && survey.properties.is_empty();
    let offered = if names_no_target { locations } else { &survey.labels };
    let offers_all_locations = locations.is_empty() || (names_no_target && locations.len() <= MOST_BUTTONS);
    let offer = |name: &String| {
        let target = name.clone();
        html! {
            <button type="button" class="button outlined small" data-testid="target-offer"
                aria-pressed={(draft.target.as_ref() == Some(name)).to_string()}
                onclick={set_target.reform(move |_| target.clone())}>{ name }</button>
        }
    };
    html! {
        <>
            <label>
                { "Target" }
                <input class="field code" data-testid="target" list="targets" required={is_required}
                    placeholder={if is_required { "a label or a condition" } else { "as the model says" }}
                    value={draft.target.clone().unwrap_or_default()}
                    oninput={set_target.reform(|event: InputEvent| input_value(&event))}
                    spellcheck="false" autocapitalize="off" autocomplete="off" />
            </label>
            <datalist id="targets">{ for suggestions.map(|name| html! { <option value={name.clone()} /> }) }</datalist>
            if !offered.is_empty() && (offers_all_locations || !names_no_target) {
                <div class="offers" role="group" aria-label="Targets in the model">
                    { for offered.iter().take(MOST_BUTTONS).map(offer) }
                </div>
            }
            if !offers_all_locations {
                { location_list(locations, draft, &set_target) }
            }
        </>
    }
}

/// The locations as a list, where they are too many for buttons.
fn location_list(locations: &[String], draft: &Draft, set_target: &Callback<String>) -> Html {
    let onchange = set_target.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    let listed = &locations[..locations.len().min(MOST_LOCATIONS)];
    let chosen = listed.iter().position(|name| draft.target.as_ref() == Some(name));
    let options = listed.iter().enumerate().map(|(index, name)| {
        let selected = chosen == Some(index);
        // A new key makes a new option, since a list that the user has touched ignores `selected`.
        html! { <option key={format!("{index} {selected}")} value={name.clone()} {selected}>{ name }</option> }
    });
    html! {
        <label>
            { "or a location" }
            <select class="field" data-testid="target-location" {onchange}>
                <option key={format!("none {}", chosen.is_none())} value="" selected={chosen.is_none()}>{ "Choose one, or click it in the drawing" }</option>
                { for options }
            </select>
        </label>
    }
}
