//! The rows that set the constants and Δ, and the buttons for the paper's cases. One drag is one step in the history.

use loopfold_formats::{Survey, SurveyedConstant, Type};
use yew::prelude::*;

use super::bound::bounds_a_loop;
use super::scale::{BOUND_RANGE, Scale};
use super::slider::{Slider, SliderInput};
use crate::common::examples::{PaperCase, paper_cases_for};
use crate::common::number::{TypedNumber, literal};
use crate::common::{Shared, glossary, is_valid_delta};
use crate::state::{Action, Dispatcher, State, UndoGroup, use_store};

/// The value of a constant that can have a slider. One that is computed from others follows them instead.
pub fn adjustable_number(constant: &SurveyedConstant) -> Option<f64> {
    constant.number.filter(|_| !constant.is_derived && constant.value.is_some())
}

/// The scale that suits a constant of the open model.
pub fn scale_for(state: &State, constant: &SurveyedConstant) -> Scale {
    if is_loop_bound(state, constant) {
        return Scale::for_bound();
    }
    let edges = state.outline.iter().flat_map(|outline| &outline.edges);
    let is_weight = edges.flat_map(|edge| &edge.branches).any(|branch| branch.weight == constant.name);
    Scale::for_constant(constant, is_weight)
}

/// Whether the constant has no range of its own, and is the bound of a loop that has been folded.
fn is_loop_bound(state: &State, constant: &SurveyedConstant) -> bool {
    let could_be = constant.slider.is_none() && constant.number.is_some_and(|number| BOUND_RANGE.contains(&number));
    could_be
        && state
            .answers
            .recorded
            .trace
            .as_ref()
            .is_some_and(|trace| bounds_a_loop(&constant.name, &state.document.source, trace))
}

#[derive(Properties, PartialEq)]
pub struct SurveyProps {
    pub survey: Shared<Survey>,
}

/// A row for each constant that has a value. The question form asks for the others first.
#[component]
pub fn Constants() -> Html {
    let store = use_store();
    let serial = store.document.serial;
    let Some(survey) = &store.survey else { return Html::default() };
    let with_value = survey.constants.iter().enumerate().filter(|(_, constant)| constant.value.is_some());
    let row = |(index, constant): (usize, &SurveyedConstant)| {
        // Another constant in the same place must not inherit the row's scale.
        html! { <ConstantRow key={format!("{serial} {index} {}", constant.name)} survey={survey.clone()} {index} /> }
    };
    let rows: Vec<Html> = with_value.map(row).collect();
    html! {
        if !rows.is_empty() {
            <section class="sliders constants" aria-label="Constants">{ for rows }</section>
        }
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    survey: Shared<Survey>,
    /// Which of the survey's constants it is.
    index: usize,
}

/// A slider for a number, a checkbox for a truth value, and only the value of a constant that follows others.
#[component]
fn ConstantRow(RowProps { survey, index }: &RowProps) -> Html {
    let store = use_store();
    let constant = &survey.constants[*index];
    let scale = use_scale(&store, constant);
    let name = constant.name.clone();
    let text = constant.value.clone().unwrap_or_default();
    let set_value = {
        let dispatcher = store.dispatcher();
        let name = name.clone();
        move |value: String, is_final| set_constants(&dispatcher, vec![(name.clone(), value)], is_final)
    };

    if let Some(number) = adjustable_number(constant) {
        let on_input = move |input: SliderInput| {
            set_value(TypedNumber::parse(&input.text)?.text, input.is_final);
            Ok(())
        };
        let is_busy = store.answers.is_busy();
        return html! { <Slider id={name.clone()} {name} {scale} {text} {number} {is_busy} {on_input} /> };
    }
    let label = html! { <span class="slider-name" title={name.clone()}>{ &name }</span> };
    if constant.kind == Type::Bool && !constant.is_derived {
        let checked = text == "true";
        let onchange = move |_| set_value((!checked).to_string(), true);
        return html! {
            <label class="slider">
                { label }<input type="checkbox" data-testid={format!("switch-{name}")} {checked} {onchange} />
            </label>
        };
    }
    html! { <p class="slider">{ label }<span class="slider-derived muted">{ "= " }{ text }</span></p> }
}

/// A scale that is guessed from the value is kept while it holds the value, or it would shift under the thumb.
#[hook]
fn use_scale(state: &State, constant: &SurveyedConstant) -> Shared<Scale> {
    let last = use_mut_ref(|| (constant.slider, Shared::new(scale_for(state, constant))));
    let (declared_range, scale) = &mut *last.borrow_mut();
    let is_outgrown = constant.slider.is_none() && constant.number.is_some_and(|number| !scale.holds(number));
    // That a constant bounds a loop is known only once the model has been analysed.
    let has_become_bound = is_loop_bound(state, constant) && **scale != Scale::for_bound();
    if *declared_range != constant.slider || is_outgrown || has_become_bound {
        *declared_range = constant.slider;
        *scale = Shared::new(scale_for(state, constant));
    }
    scale.clone()
}

fn set_constants(dispatcher: &Dispatcher, values: Vec<(String, String)>, is_final: bool) {
    dispatcher.dispatch(Action::SetConstants(values));
    if is_final {
        dispatcher.dispatch(Action::EndGroup);
    }
}

/// The row for Δ, the probability below which unrolling stops.
#[component]
pub fn DeltaSlider() -> Html {
    let store = use_store();
    let scale = Shared::from(use_memo((), |()| Scale::for_delta()));
    let number = store.document.options.delta;
    let is_busy = store.answers.is_busy();
    let on_input = move |input: SliderInput| {
        let delta = TypedNumber::parse(&input.text)?.value;
        if !is_valid_delta(delta) {
            return Err("Δ is a probability: above 0, and at most 1.");
        }
        let options = store.changed_options(|options| options.delta = delta);
        store.dispatch(Action::Configure(options, Some(UndoGroup::Sliding)));
        if input.is_final {
            store.dispatch(Action::EndGroup);
        }
        Ok(())
    };
    html! {
        <Slider name="Threshold Δ" meaning={glossary::meaning("Δ")} id="naive-delta"
            {scale} text={literal(number)} {number} {is_busy} {on_input} />
    }
}

/// The buttons for the paper's cases, if this is the model that they belong to.
#[component]
pub fn PaperCases(SurveyProps { survey }: &SurveyProps) -> Html {
    let dispatcher = use_store().dispatcher();
    let cases = paper_cases_for(survey);
    html! {
        if !cases.is_empty() {
            <div class="paper-settings" role="group" aria-label="The paper's settings">
                <span class="muted">{ "The paper that this method comes from tries this loop with:" }</span>
                <div class="segmented">
                    { for cases.iter().map(|case| case_button(case, survey, dispatcher.clone())) }
                </div>
            </div>
        }
    }
}

fn case_button(case: &'static PaperCase, survey: &Survey, dispatcher: Dispatcher) -> Html {
    let has_value = |&(name, value): &(&str, &str)| {
        survey.constants.iter().any(|constant| constant.name == name && constant.value.as_deref() == Some(value))
    };
    let is_current = case.values.iter().all(has_value);
    let equations = case.values.map(|(name, value)| format!("{name} = {value}"));
    let onclick = move |_| {
        let values = case.values.map(|(name, value)| (name.into(), value.into()));
        set_constants(&dispatcher, values.into(), true);
    };
    html! {
        <button type="button" aria-pressed={is_current.to_string()}
            data-testid={format!("setting-{}", case.name)} {onclick}>{ equations.join(", ") }</button>
    }
}
