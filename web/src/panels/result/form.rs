//! Asks for what a model leaves open: constants, the target and the property. Once there is an answer, the form folds
//! into one line.

use loopfold_core::{Diagnostic, Options};
use loopfold_formats::{Format, Survey};
use yew::prelude::*;

use super::fields::Fields;
use crate::common::wording::{in_one_sentence, is_missing_value};
use crate::panels::export::ConvertButton;
use crate::platform::browser;
use crate::state::{Action, State, use_store};
use crate::ui::icon::{CHEVRON, icon};
use crate::ui::{prose, setting};

/// The form, or nothing for a model that leaves nothing open.
#[component]
pub fn QuestionForm() -> Html {
    let store = use_store();
    let is_unfolded = use_state_eq(|| false);
    let toggle = use_node_ref();
    let awaits_answer = use_mut_ref(|| false);
    use_effect_with(store.answers.latest.clone(), {
        let set_unfolded = is_unfolded.setter();
        let awaits_answer = awaits_answer.clone();
        let toggle = toggle.clone();
        move |latest| {
            // With an answer, the form gives its room to the result.
            if latest.as_ref().is_some_and(|latest| awaits_answer.take() && !latest.is_error()) {
                set_unfolded.set(false);
                browser::focus(&toggle);
            }
        }
    });
    let Some(survey) = store.survey.as_ref().filter(|survey| has_question(&store, survey)) else {
        return Html::default();
    };

    let on_submit = {
        let store = store.clone();
        let set_unfolded = is_unfolded.setter();
        move |submitted: Options| {
            let options = with_submitted(&store.document.options, submitted);
            let differs = options != store.document.options;
            awaits_answer.replace(differs);
            set_unfolded.set(differs);
            store.dispatch(Action::Configure(options, None));
        }
    };
    let options = &store.document.options;
    let is_asking = store.form_errors().next().is_some();
    let is_shown = *is_unfolded || is_asking;
    // An empty field shows by itself that a value is missing.
    let refusals = store.form_errors().filter(|error| !is_missing_value(error));
    html! {
        <div class="question" data-testid="question-form">
            <div class="question-head">
                <button ref={toggle} type="button" class="button small summary" data-testid="question-summary"
                    aria-expanded={is_shown.to_string()} onclick={setting(&is_unfolded, !is_shown)}>
                    { icon(CHEVRON) }<span>{ summary(survey, options) }</span>
                </button>
                if survey.format != Format::Pta && !is_asking {
                    <ConvertButton />
                }
            </div>
            if is_shown {
                <Fields survey={survey.clone()} locations={location_targets(&store, survey)} options={options.clone()} {on_submit}>
                    { for refusals.map(refused_value) }
                </Fields>
            }
        </div>
    }
}

/// Whether there is anything to ask about the model, or to show of what was answered.
fn has_question(state: &State, survey: &Survey) -> bool {
    if state.document.is_blank() {
        return false;
    }
    survey.format != Format::Pta
        || survey.constants.iter().any(|constant| constant.is_open)
        || state.document.options.target.is_some()
        || state.form_errors().next().is_some()
        || (state.is_incomplete() && !state.has_only_questions())
}

/// The locations that can be the target. Those of a PRISM module are the values of its control variable.
fn location_targets(state: &State, survey: &Survey) -> Vec<String> {
    if state.location_targets.is_empty() { survey.locations.clone() } else { state.location_targets.concat() }
}

/// The current options with the fields of the form put in.
fn with_submitted(current: &Options, submitted: Options) -> Options {
    let mut options = current.clone();
    if submitted.property != current.property {
        // A property has an objective of its own.
        options.objective = None;
    }
    options.constants = submitted.constants;
    options.target = submitted.target;
    options.property = submitted.property;
    options
}

fn refused_value(error: &Diagnostic) -> Html {
    html! {
        <p class="refusal" data-testid="diagnostic" data-code={error.code.to_string()}>
            { prose(&in_one_sentence(error)) }
        </p>
    }
}

/// The question in a line: `PRISM, N = 3, until done`.
fn summary(survey: &Survey, options: &Options) -> String {
    let mut parts = Vec::new();
    if survey.format != Format::Pta {
        parts.push(survey.format.name().to_owned());
    }
    for constant in survey.constants.iter().filter(|constant| constant.is_open) {
        parts.push(format!("{} = {}", constant.name, constant.value.as_deref().unwrap_or("?")));
    }
    parts.extend(options.property.clone());
    if let Some(target) = &options.target {
        parts.push(format!("until {target}"));
    } else if !survey.has_default_target && options.property.is_none() {
        parts.push("no target yet".to_owned());
    }
    parts.join(", ")
}
