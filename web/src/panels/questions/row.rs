//! One question with its answer, or with the reason why it has none.

use std::rc::Rc;

use loopfold_core::unstable::Listed;
use loopfold_core::{Diagnostic, Span};
use loopfold_worker::{Finding, Found};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::pointing::faulty_part;
use super::wording::{Worded, witness_name, worded};
use crate::common::question_text::on_one_line;
use crate::common::wording::{in_one_sentence, is_missing_value, path_text};
use crate::platform::browser;
use crate::state::{Row, Status};
use crate::ui::icon::{CLOSE, PLAY, icon};
use crate::ui::{icon_button, prose, setting};

const PENCIL: &str = "M4 20l1-4L16 5l3 3L8 19Z";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub row: Row,
    /// Its place in the list.
    pub index: usize,
    /// The text that it was read from.
    pub text: Rc<str>,
    /// Whether the list is that of the current model and questions.
    pub is_listed: bool,
    /// Whether the user can change it: it is the user's own, and `text` has not changed since.
    pub is_editable: bool,
    /// Whether the user has just come back from its run.
    pub was_played: bool,
    /// Takes its index, to play its run.
    pub on_play: Callback<usize>,
    /// Takes its span, and the text to put there.
    pub on_replace: Callback<(Span, String)>,
}

/// The row.
#[component]
pub fn QuestionRow(props: &Props) -> Html {
    let Props { row: Row { question, finding, status }, text, .. } = props;
    let is_editing = use_state_eq(|| false);
    let play_button = use_node_ref();
    use_effect_with((play_button.clone(), props.was_played), |(button, was_played)| {
        if *was_played {
            browser::focus(button);
        }
    });

    let is_current = props.is_listed && *status == Status::Done;
    let finding = finding.as_deref().filter(|_| !status.is_stopped());
    let answer = finding.and_then(|finding| worded(&finding.value));
    let errors = finding.filter(|finding| finding.value == Found::Refused).map_or(&[][..], |it| &it.diagnostics);
    let (index, span) = (props.index, question.span);
    let play =
        finding.and_then(|finding| Some((witness_name(finding)?, finding.witness.clone()))).map(|(name, title)| {
            html! {
                <button ref={play_button} type="button" class="button small outlined" data-testid="play-witness"
                    title={title.map(|title| title.replace('`', ""))} onclick={props.on_play.reform(move |_| index)}>
                    { icon(PLAY) }{ name }
                </button>
            }
        });
    let finish_editing = {
        let (set_editing, on_replace) = (is_editing.setter(), props.on_replace.clone());
        move |edited: Option<String>| {
            set_editing.set(false);
            if let Some(edited) = edited {
                on_replace.emit((span, edited));
            }
        }
    };
    html! {
        <li class={classes!("question-row", (!is_current && finding.is_some()).then_some("lagging"))} data-testid="question"
            data-name={question.name.clone()} data-status={status_name(status, finding, is_current)}
            data-value={answer.as_ref().filter(|_| is_current).map(|answer| answer.value.clone())}>
            if *is_editing && props.is_editable {
                <RowEditor text={on_one_line(text, span)} on_finish={finish_editing} />
            } else {
                <p class="query">
                    if let Some(name) = &question.name {
                        <b>{ name }</b>{ " " }
                    }
                    { query(question, text, errors.first()) }
                </p>
                <div class="outcome">
                    { for play }
                    { answer.as_ref().map_or_else(|| why_no_answer(status, errors), answer_text) }
                    if question.in_questions {
                        <fieldset disabled={!props.is_editable}>
                            { icon_button(PENCIL, "Edit this question", "edit-question", setting(&is_editing, true)) }
                            { icon_button(CLOSE, "Remove this question", "remove-question", props.on_replace.reform(move |_| (span, String::new()))) }
                        </fieldset>
                    }
                </div>
            }
            { for answer.map(remarks) }
            { for errors.first().map(|error| error_line(error, faulty_part(question, text, error).is_none())) }
            if let Status::Failed(reason) = status {
                <p class="refusal">{ reason }</p>
            }
        </li>
    }
}

/// The answer in its few characters.
pub fn answer_text(answer: &Worded) -> Html {
    html! { <strong class={classes!("finding", (answer.value == "false").then_some("is-false"))}>{ &answer.text }</strong> }
}

/// An error as a sentence, which may have to say where the error is.
pub fn error_line(error: &Diagnostic, names_place: bool) -> Html {
    let text = if error.in_questions { "your questions" } else { "the model" };
    let line = error.line.filter(|_| names_place && !is_missing_value(error));
    html! {
        // An empty field shows by itself that a value is missing.
        <p class={if is_missing_value(error) { "muted" } else { "refusal" }} data-testid="question-error" data-code={error.code.to_string()}>
            { for line.map(|line| format!("Line {line} of {text}: ")) }
            { prose(&in_one_sentence(error)) }
            if !error.path.is_empty() {
                { " By way of " }{ path_text(&error.path) }
            }
        </p>
    }
}

fn status_name(status: &Status, finding: Option<&Finding>, is_current: bool) -> &'static str {
    match finding.filter(|_| is_current) {
        Some(Finding { value: Found::Refused, .. }) => "refused",
        Some(_) => "answered",
        None if status.is_stopped() => "stopped",
        None => "waiting",
    }
}

/// The question's text, with a mark on what its error points at.
fn query(question: &Listed, text: &str, error: Option<&Diagnostic>) -> Html {
    let query = &question.query;
    let part = error.filter(|error| !is_missing_value(error)).and_then(|error| faulty_part(question, text, error));
    let pieces =
        part.and_then(|part| Some([query.get(..part.start)?, query.get(part.clone())?, query.get(part.end..)?]));
    match pieces {
        Some([before, faulty, after]) => html! { <code>{ before }<mark>{ faulty }</mark>{ after }</code> },
        None => html! { <code>{ query }</code> },
    }
}

fn why_no_answer(status: &Status, errors: &[Diagnostic]) -> Html {
    let words = match (status, errors.first()) {
        (Status::Cancelled, _) => "cancelled",
        (Status::Failed(_), _) => "failed",
        (_, Some(error)) if is_missing_value(error) => "needs a value",
        (_, Some(_)) => "no answer",
        (_, None) => "…",
    };
    html! { <span class="muted">{ words }</span> }
}

fn remarks(answer: Worded) -> Html {
    html! {
        <>
            if let Some(remark) = &answer.remark {
                <p class="muted">{ prose(remark) }</p>
            }
            if let Some(fraction) = answer.long_fraction {
                <details class="long-fraction"><summary>{ "The exact value" }</summary><code tabindex="0">{ fraction }</code></details>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct EditorProps {
    text: AttrValue,
    /// Takes the new text, or nothing if the user gives up.
    on_finish: Callback<Option<String>>,
}

/// A field in the place of a question. Enter keeps the change, and Escape drops it.
#[component]
fn RowEditor(EditorProps { text, on_finish }: &EditorProps) -> Html {
    let field = use_node_ref();
    use_effect_with((field.clone(), text.clone()), |(field, text)| {
        if let Some(input) = field.cast::<HtmlInputElement>() {
            input.set_value(text);
            browser::focus(field);
        }
    });
    let onsubmit = {
        let field = field.clone();
        on_finish.reform(move |event: SubmitEvent| {
            event.prevent_default();
            field.cast::<HtmlInputElement>().map(|field| field.value())
        })
    };
    let onkeydown = {
        let on_finish = on_finish.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                on_finish.emit(None);
            }
        }
    };
    html! {
        <form class="row" {onsubmit}>
            <input ref={field} class="field code" data-testid="edited-question" aria-label="The question" spellcheck="false"
                autocapitalize="off" autocomplete="off" {onkeydown} />
            <button type="submit" class="button primary small">{ "Ask" }</button>
            <button type="button" class="button small" onclick={on_finish.reform(|_| None)}>{ "Cancel" }</button>
        </form>
    }
}
