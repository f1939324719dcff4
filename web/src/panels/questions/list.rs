//! The whole tab.

use loopfold_core::Span;
use loopfold_worker::Found;
use web_sys::Element;
use yew::prelude::*;

use super::activity::Activity;
use super::ask::Ask;
use super::file::{QuestionFile, constant_fields, reading_errors};
use super::forms::forms;
use super::row::QuestionRow;
use crate::common::question_text::{with_added, with_replaced};
use crate::common::wording::in_one_sentence;
use crate::common::{Mode, Position};
use crate::platform::browser;
use crate::state::{Action, QuestionAction, Row, State, use_store};
use crate::ui::prose;

/// The most warnings that are listed.
const MOST_WARNINGS: usize = 3;

/// The questions with their answers, and the ways to add to them.
#[component]
pub fn QuestionsView() -> Html {
    let store = use_store();
    let verification = &store.verification;
    let text = &store.document.questions.text;
    let list = use_node_ref();
    let has_asked = use_mut_ref(|| false);
    use_effect_with((list.clone(), verification.rows.len()), {
        let has_asked = has_asked.clone();
        move |(list, _)| {
            let last = list.cast::<Element>().and_then(|list| list.last_element_child());
            if let Some(last) = last.filter(|_| has_asked.take()) {
                last.scroll_into_view_with_bool(false);
            }
        }
    });

    let on_ask = {
        let (dispatcher, text) = (store.dispatcher(), text.clone());
        move |question: String| {
            has_asked.replace(true);
            dispatcher.dispatch(Action::Questions(QuestionAction::SetText(with_added(&text, &question))));
        }
    };
    // These stay the same from render to render, so that one answer renders one row.
    let on_play = use_callback(store.dispatcher(), |index, dispatcher| {
        dispatcher.dispatch(Action::Step(Position::at(Mode::Witness(index), 0)));
    });
    let on_replace = use_callback(
        (store.dispatcher(), text.clone(), list.clone()),
        |(span, question): (Span, String), (dispatcher, text, list)| {
            // The button or the field that has the focus is about to go.
            browser::focus(list);
            dispatcher.dispatch(Action::Questions(QuestionAction::SetText(with_replaced(text, span, &question))));
        },
    );
    let row = |(index, row): (usize, &Row)| {
        let listed = verification.listed.as_ref()?;
        let is_own = row.question.in_questions;
        let read_from = if is_own { &listed.questions.text } else { &listed.model.source };
        Some(html! {
            <QuestionRow row={row.clone()} {index} text={read_from.clone()} is_listed={verification.is_listed()}
                is_editable={is_own && read_from == text} was_played={store.last_played == Some(index)}
                on_play={&on_play} on_replace={&on_replace} />
        })
    };
    let is_empty = verification.rows.is_empty() && text.trim().is_empty();
    html! {
        <>
            if is_empty {
                <p class="muted">{ "Ask how likely it is that a deadline is met, or what can and what must happen." }</p>
            }
            { constant_fields(&store) }
            { reading_errors(&store) }
            <Activity />
            <ul ref={&list} class="questions" aria-label="Questions and answers" tabindex="-1">
                { for verification.rows.iter().enumerate().filter_map(row) }
            </ul>
            <p class="visually-hidden" role="status">{ tally(&store) }</p>
            { for warnings(&store).iter().map(|warning| html! { <p class="caution">{ prose(warning) }</p> }) }
            <Ask {on_ask} />
            { forms() }
            <QuestionFile />
        </>
    }
}

/// What a screen reader is told once the answers are in.
fn tally(state: &State) -> String {
    let rows = state.verification.rows.len();
    let findings = (0..rows).filter_map(|index| state.verification.finding(index));
    let answered = findings.filter(|finding| finding.value != Found::Refused).count();
    if rows == 0 || state.is_busy() { String::new() } else { format!("{answered} of {rows} answered.") }
}

/// The warnings that came with the answers, each once, unless the expected time has them too.
fn warnings(state: &State) -> Vec<String> {
    let told = state.answers.latest.as_ref().map_or(&[][..], |latest| latest.diagnostics());
    let findings = (0..state.verification.rows.len()).filter_map(|index| state.verification.finding(index));
    let mut sentences = Vec::new();
    for warning in findings.filter(|finding| finding.value != Found::Refused).flat_map(|finding| &finding.diagnostics) {
        let sentence = in_one_sentence(warning);
        if !told.contains(warning) && !sentences.contains(&sentence) && sentences.len() < MOST_WARNINGS {
            sentences.push(sentence);
        }
    }
    sentences
}
