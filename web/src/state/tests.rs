//! The reducer, with made-up answers in the place of the worker's.

use loopfold_core::Report;
use loopfold_worker::jobs::{Recording, Solution};
use loopfold_worker::trace::Trace;
use serde_json::json;

use super::action::{Action, Edit};
use super::answers::{Answer, Stage};
use super::history::UndoGroup;
use super::page_state::State;
use crate::common::Document;

fn opened(source: &str) -> State {
    let mut state = State::default();
    state.apply(Action::Open(Document::new(source)));
    state
}

fn edit(source: &str) -> Action {
    Action::Edit(Edit::new(source))
}

fn solved(value: f64) -> Answer {
    let report = json!({ "status": "finite", "objective": "max", "value": value, "exact": null, "lower": value,
        "upper": value, "states": 1, "cycles": [], "warnings": [] });
    Answer::Solved(Solution { report: serde_json::from_value(report).unwrap(), seconds: 0.0 })
}

fn no_trace() -> Answer {
    Answer::Traced(Recording::default())
}

/// The action that brings this answer to the question that the state has now.
fn to_current_question(state: &State, answer: Answer) -> Action {
    Action::Answer { question: state.question.clone(), delta: state.document.options.delta, answer: Box::new(answer) }
}

fn answer(state: &mut State, answers: impl IntoIterator<Item = Answer>) {
    for answer in answers {
        assert!(state.apply(to_current_question(state, answer)));
    }
}

fn finished(source: &str) -> State {
    let mut state = opened(source);
    let traced = Answer::Traced(Recording { trace: Some(Trace::default()), ..Recording::default() });
    answer(&mut state, [solved(7.0), traced, Answer::Unrolled(None)]);
    assert_eq!(state.answers.stage, Stage::Done);
    state
}

fn shown_value(state: &State) -> Option<f64> {
    Some(state.answers.last_good.as_ref()?.finite()?.value)
}

fn values(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect()
}

#[test]
fn an_answer_to_an_older_text_is_dropped() {
    let mut state = opened("a");
    let late = to_current_question(&state, solved(1.0));
    state.apply(edit("b"));
    answer(&mut state, [solved(2.0)]);
    assert!(!state.apply(late));
    assert_eq!(shown_value(&state), Some(2.0));
}

#[test]
fn a_broken_text_keeps_the_last_result_and_trace_as_stale() {
    let mut state = finished("a");
    state.apply(edit("a?"));
    assert!(!state.answers.is_stale());
    let error = Solution { report: Report::from(Vec::new()), seconds: 0.0 };
    answer(&mut state, [Answer::Solved(error), no_trace()]);
    assert_eq!(shown_value(&state), Some(7.0));
    assert_eq!(state.answers.stage, Stage::Done);
    assert!(state.answers.is_stale() && state.answers.recorded.trace.is_some());
}

#[test]
fn another_model_shows_nothing_of_the_one_before() {
    let mut state = finished("a");
    state.apply(Action::Open(Document::new("b\r\nc\r")));
    assert_eq!(shown_value(&state), None);
    assert_eq!(&*state.document.source, "b\nc\n");
}

#[test]
fn a_move_keeps_the_question() {
    let mut state = finished("a");
    let question = state.question.clone();
    state.apply(Action::Edit(Edit { only_moves: true, ..Edit::new("b") }));
    assert!(state.question == question && !state.answers.is_busy());
}

#[test]
fn delta_asks_only_for_the_trace_and_the_naive_run() {
    let mut state = finished("a");
    let late = to_current_question(&state, no_trace());
    state.apply(Action::Configure(state.changed_options(|options| options.delta = 0.01), None));
    assert_eq!(state.answers.stage, Stage::Tracing);
    assert!(!state.apply(late));
}

#[test]
fn a_group_undoes_as_one() {
    let mut state = opened("");
    let typed = |source| Action::Edit(Edit::new(source).in_group(UndoGroup::Typing));
    for action in [typed("a"), typed("ab"), Action::EndGroup, typed("abc")] {
        state.apply(action);
    }
    let mut text_after = |action| state.apply(action).then(|| state.document.source.to_string());
    assert_eq!(text_after(Action::Undo).as_deref(), Some("ab"));
    assert_eq!(text_after(Action::Undo).as_deref(), Some(""));
    assert_eq!(text_after(Action::Undo), None);
    assert_eq!(text_after(Action::Redo).as_deref(), Some("ab"));
    text_after(edit("x"));
    assert_eq!(text_after(Action::Redo), None);
}

#[test]
fn undoing_a_replacement_returns_to_the_model_before() {
    let mut state = opened("a");
    let before = state.document.clone();
    state.apply(Action::Replace(Document::new("b")));
    assert_ne!(state.document.serial, before.serial);
    state.apply(Action::Undo);
    assert_eq!(state.document, before);
}

#[test]
fn a_cancelled_analysis_resumes_at_its_stage() {
    let mut state = opened("a");
    answer(&mut state, [solved(1.0)]);
    state.apply(Action::Cancel);
    assert!(!state.apply(to_current_question(&state, no_trace())));
    state.apply(Action::Resume);
    assert_eq!(state.answers.stage, Stage::Tracing);
}

#[test]
fn a_given_value_lasts_until_the_constant_is_edited() {
    let mut state = opened("const a = 1 const b = 2");
    let options = state.changed_options(|options| options.constants.extend(values(&[("a", "9"), ("b", "9")])));
    state.apply(Action::Configure(options, None));
    let mut given_after = |source| {
        state.apply(edit(source));
        state.question.options.constants.keys().cloned().collect::<String>()
    };
    assert_eq!(given_after("clock x const a = 1 const b = 2"), "ab");
    assert_eq!(given_after("const a = 1 const b = 3"), "a");
    assert_eq!(given_after("const b = 3"), "");
}

#[test]
fn written_values_change_in_the_text_and_open_ones_beside_it() {
    let mut before = Document::new("const p = 0.5 // half\nconst n\nconst c = 1 slider 1..9");
    before.options.constants.insert("c".into(), "4".into());
    let mut state = State::default();
    state.apply(Action::Open(before.clone()));
    state.apply(Action::SetConstants(values(&[("p", "0.999"), ("n", "3"), ("c", "1/3")])));
    assert_eq!(&*state.document.source, "const p = 0.999 // half\nconst n\nconst c = 1/3 slider 1..9");
    assert_eq!(state.document.options.constants, [("n".into(), "3".into())].into());
    state.apply(Action::Undo);
    assert!(state.document.has_same_content(&before));
}
