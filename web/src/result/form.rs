//! Asks for what a model leaves open: constants, the target and the property.

use loopfold_core::{Code, Diagnostic, Options};
use loopfold_formats::{Format, Survey};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::fields::Fields;
use crate::export::ConvertButton;
use crate::state::{Action, State, use_store};
use crate::text::{as_prose, prose};
use crate::ui::icon::{CHEVRON, icon};

/// Whether an open constant or the target still lacks a value.
pub fn is_incomplete(state: &State) -> bool {
    errors(state).any(|error| matches!(error.code, Code::MissingConstant | Code::MissingTarget))
}

/// Whether the form speaks of this error, so that the text need not.
pub fn is_for_the_form(error: &Diagnostic, state: &State) -> bool {
    let options = &state.document.options;
    match error.code {
        Code::MissingConstant => true,
        // A `.pta` is told how to mark a location as final.
        Code::MissingTarget => state.survey.as_ref().is_some_and(|survey| survey.format != Format::Pta),
        Code::Syntax | Code::UnknownName | Code::Type => {
            error.span.is_none()
                && (options.target.is_some() || options.property.is_some() || !options.constants.is_empty())
        }
        _ => false,
    }
}

fn errors(state: &State) -> impl Iterator<Item = &Diagnostic> {
    state.answers.latest.iter().filter(|latest| latest.is_error()).flat_map(|latest| latest.diagnostics())
}

#[component]
pub fn QuestionForm() -> Html {
    let (store, is_unfolded, toggle_node) = (use_store(), use_state_eq(|| false), use_node_ref());
    let is_asking = errors(&store).any(|error| is_for_the_form(error, &store));
    let is_submitted = use_mut_ref(|| false);
    use_effect_with(store.answers.latest.clone(), {
        let (is_unfolded, is_submitted, toggle_node) =
            (is_unfolded.setter(), is_submitted.clone(), toggle_node.clone());
        move |latest| {
            // With an answer, the form gives its room to the result.
            if is_submitted.take() && latest.as_ref().is_some_and(|latest| !latest.is_error()) {
                is_unfolded.set(false);
                toggle_node.cast::<HtmlElement>().inspect(|toggle| drop(toggle.focus()));
            }
        }
    });
    let options = &store.document.options;
    let Some(survey) = store.survey.as_ref().filter(|_| !store.document.is_blank()) else { return html! {} };
    let is_import = survey.format != Format::Pta;
    let has_open = survey.constants.iter().any(|constant| constant.is_open);
    if !(is_import || has_open || is_asking || options.target.is_some() || is_incomplete(&store)) {
        return html! {};
    }

    let is_shown = *is_unfolded || is_asking;
    let toggle = {
        let is_unfolded = is_unfolded.setter();
        move |_| is_unfolded.set(!is_shown)
    };
    let on_submit = {
        let (store, is_unfolded) = (store.clone(), is_unfolded.setter());
        move |asked: Options| {
            let mut options = store.document.options.clone();
            // A property has an objective of its own.
            options.objective = options.objective.filter(|_| asked.property == options.property);
            (options.constants, options.target, options.property) = (asked.constants, asked.target, asked.property);
            let differs = options != store.document.options;
            is_submitted.replace(differs);
            is_unfolded.set(differs);
            store.dispatch(Action::Configure(options, None));
        }
    };
    let refusals = errors(&store).filter(|error| is_for_the_form(error, &store));
    let refusals = refusals.filter(|error| !matches!(error.code, Code::MissingConstant | Code::MissingTarget));
    html! {
        <div class="question" data-testid="question">
            <div class="question-head">
                <button ref={toggle_node} type="button" class="button small summary" data-testid="question-summary"
                    aria-expanded={is_shown.to_string()} onclick={toggle}>
                    { icon(CHEVRON) }<span>{ summary(survey, options) }</span>
                </button>
                if is_import && !is_asking {
                    <ConvertButton />
                }
            </div>
            if is_shown {
                <Fields survey={survey.clone()} options={options.clone()} {on_submit}>
                    { for refusals.map(|error| html! {
                        <p class="refusal" data-testid="diagnostic" data-code={error.code.to_string()}>{ prose(&as_prose(error)) }</p>
                    }) }
                </Fields>
            }
        </div>
    }
}

/// The question in a line: `PRISM, N = 3, until done`.
fn summary(survey: &Survey, options: &Options) -> String {
    let open = survey.constants.iter().filter(|constant| constant.is_open);
    let values = open.map(|constant| format!("{} = {}", constant.name, constant.value.as_deref().unwrap_or("?")));
    let format = (survey.format != Format::Pta).then(|| survey.format.name().to_owned());
    let is_lacking = !survey.has_default_target && options.property.is_none();
    let target = options.target.as_ref().map(|target| format!("until {target}"));
    let target = target.or(is_lacking.then(|| "no target yet".to_owned()));
    format.into_iter().chain(values).chain(options.property.clone()).chain(target).collect::<Vec<_>>().join(", ")
}
