//! The model's constants and Δ, as sliders and fields.

mod assign;
mod dial;
mod scale;

use loopfold_formats::{Survey, SurveyedConstant, Type};
use yew::prelude::*;

pub use assign::{assign, is_adjustable, read_number};
pub use scale::{Scale, literal};

use crate::gallery::{Setting, settings_for};
use crate::state::{Action, Shared, State, Store, use_store};
use assign::SLIDING;
use dial::Dial;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub survey: Shared<Survey>,
}

/// A row for each constant that has a value. Open ones are asked for elsewhere first.
#[component]
pub fn Constants(Props { survey }: &Props) -> Html {
    let store = use_store();
    let row = |(index, constant): (usize, &SurveyedConstant)| {
        let key = format!("{} {index} {}", store.document.serial, constant.name);
        html! { <Constant {key} survey={survey.clone()} {index} /> }
    };
    survey.constants.iter().enumerate().filter(|(_, constant)| constant.value.is_some()).map(row).collect()
}

#[derive(Properties, PartialEq)]
struct ConstantProps {
    survey: Shared<Survey>,
    index: usize,
}

#[component]
fn Constant(ConstantProps { survey, index }: &ConstantProps) -> Html {
    let store = use_store();
    let constant = &survey.constants[*index];
    let scale = use_scale(&store, constant);
    let (name, text) = (constant.name.clone(), constant.value.clone().unwrap_or_default());
    let set = {
        let (store, survey, name) = (store.clone(), survey.clone(), name.clone());
        move |value: &str, is_over| set_all(&store, &survey, &[(&name, value)], is_over)
    };
    let label = html! { <span class="dial-name" title={name.clone()}>{ &name }</span> };
    match constant.number.filter(|_| is_adjustable(constant)) {
        Some(number) => {
            let on_set =
                move |(typed, is_over): (String, bool)| read_number(&typed).map(|(value, _)| set(&value, is_over));
            html! { <Dial id={name.clone()} {name} {scale} {text} {number} is_busy={store.answers.is_busy()} {on_set} /> }
        }
        None if constant.kind == Type::Bool && is_adjustable(constant) => {
            let checked = text == "true";
            let onchange = move |_| set(&(!checked).to_string(), true);
            html! { <label class="dial">{ label }<input type="checkbox" data-testid={format!("switch-{name}")} {checked} {onchange} /></label> }
        }
        None => html! { <p class="dial">{ label }<span class="dial-derived muted">{ "= " }{ text }</span></p> },
    }
}

/// A scale that is guessed from the value is kept while it holds the value, or it would shift under the thumb.
#[hook]
fn use_scale(state: &State, constant: &SurveyedConstant) -> Shared<Scale> {
    let fresh = || (constant.slider, Shared::new(scale_of(state, constant)));
    let kept = use_mut_ref(fresh);
    let mut kept = kept.borrow_mut();
    let is_outgrown = constant.slider.is_none() && constant.number.is_some_and(|number| !kept.1.holds(number));
    if kept.0 != constant.slider || is_outgrown {
        *kept = fresh();
    }
    kept.1.clone()
}

pub fn scale_of(state: &State, constant: &SurveyedConstant) -> Scale {
    let mut branches = state.outline.iter().flat_map(|outline| &outline.edges).flat_map(|edge| &edge.branches);
    Scale::of(constant, branches.any(|branch| branch.weight == constant.name))
}

fn set_all(store: &Store, survey: &Survey, values: &[(&str, &str)], is_over: bool) {
    let actions = assign(&store.document, survey, values).into_iter().chain(is_over.then_some(Action::EndGroup));
    actions.for_each(|action| store.dispatch(action));
}

/// The probability below which unrolling stops.
#[component]
pub fn Delta() -> Html {
    let store = use_store();
    let scale = (*use_memo((), |()| Shared::new(Scale::for_delta()))).clone();
    let (number, is_busy) = (store.document.options.delta, store.answers.is_busy());
    let on_set = move |(typed, is_over): (String, bool)| {
        let mut options = store.document.options.clone();
        (_, options.delta) = read_number(&typed)?;
        if !(options.delta > 0.0 && options.delta <= 1.0) {
            return Err("Δ is a probability: above 0, and at most 1.");
        }
        store.dispatch(Action::Configure(options, Some(SLIDING)));
        if is_over {
            store.dispatch(Action::EndGroup);
        }
        Ok(())
    };
    html! {
        <Dial name="Δ" meaning="Δ, the probability below which unrolling stops" id="naive-delta"
            {scale} text={literal(number)} {number} {is_busy} {on_set} />
    }
}

/// The paper's settings, if this is the model that they belong to.
#[component]
pub fn PaperSettings(Props { survey }: &Props) -> Html {
    let store = use_store();
    let settings = settings_for(survey);
    let button = |setting: &'static Setting| {
        let holds = |(name, value): &(&str, &str)| {
            survey.constants.iter().any(|it| it.name == *name && it.value.as_deref() == Some(value))
        };
        let values = setting.values.iter().map(|(name, value)| format!("{name} = {value}"));
        let title = format!("{}: {}", setting.name, values.collect::<Vec<_>>().join(", "));
        let (store, survey) = (store.clone(), survey.clone());
        html! {
            <button type="button" aria-pressed={setting.values.iter().all(holds).to_string()} aria-label={title.clone()} {title}
                data-testid={format!("setting-{}", setting.name)} onclick={move |_| set_all(&store, &survey, &setting.values, true)}>
                { setting.name }
            </button>
        }
    };
    html! {
        if !settings.is_empty() {
            <div class="paper-settings" role="group" aria-label="The paper's settings">
                <span class="muted" aria-hidden="true">{ "Paper’s cases" }</span>
                <div class="segmented">{ for settings.iter().map(button) }</div>
            </div>
        }
    }
}
