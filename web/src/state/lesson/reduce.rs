//! The reducer of the lesson's actions.

use std::rc::Rc;

use super::goal::Goal;
use super::pages::PAGES;
use crate::common::Position;
use crate::state::action::LessonAction;
use crate::state::lesson_progress::{LessonProgress, SetAsideWork, Verdict};
use crate::state::page_state::State;
use crate::state::view::{Selection, View};

/// Carries out an action. Only `Begin` does anything while the lesson is closed, and only then.
pub fn apply(state: &mut State, action: LessonAction) {
    let Some(lesson) = state.lesson.clone() else {
        if matches!(action, LessonAction::Begin) {
            begin(state);
        }
        return;
    };
    match action {
        LessonAction::Begin => {}
        LessonAction::TurnTo(page) => {
            let page = page.min(PAGES.len() - 1);
            open_page(state, LessonProgress { page, is_asked_to_show: false, ..lesson });
        }
        LessonAction::Prepare => prepare(state),
        LessonAction::Predict(typed) => predict(state, &typed, lesson),
        LessonAction::ShowTask => {
            // The task is done on the page's own model, whatever the reader has made of it.
            open_page(state, LessonProgress { is_asked_to_show: true, ..lesson });
            prepare(state);
        }
        LessonAction::Leave => leave(state, &lesson),
    }
}

fn begin(state: &mut State) {
    let set_aside = Rc::new(SetAsideWork {
        document: state.document.clone(),
        history: state.history.clone(),
        view: state.view,
        position: state.position,
    });
    let page = state.lesson_bookmark;
    open_page(state, LessonProgress { page, is_ready: false, is_asked_to_show: false, verdict: None, set_aside });
}

fn open_page(state: &mut State, lesson: LessonProgress) {
    let document = PAGES[lesson.page].document();
    // Pages in a row often share a model, which then need not be analysed again.
    if !document.has_same_content(&state.document) {
        state.open(document);
    }
    state.view = View::Drawing;
    state.go_to(Position::default());
    state.selection = Selection::default();
    state.lesson = Some(LessonProgress { is_ready: false, verdict: None, ..lesson });
}

fn prepare(state: &mut State) {
    let is_analysed = state.is_ready_for_lesson();
    let Some(lesson) = &mut state.lesson else { return };
    if lesson.is_ready || !is_analysed {
        return;
    }
    lesson.is_ready = true;
    let is_asked_to_show = lesson.is_asked_to_show;
    let page = &PAGES[lesson.page];
    page.stepper.go(state);
    if is_asked_to_show {
        page.goal.perform(state);
    }
}

fn predict(state: &mut State, typed: &str, lesson: LessonProgress) {
    let page = &PAGES[lesson.page];
    let Goal::Predict(prediction) = &page.goal else { return };
    let verdict = prediction.judge(typed, state, page.document().has_same_content(&state.document));
    state.lesson = Some(LessonProgress { verdict: Some(verdict), ..lesson });
    if verdict == Verdict::Right {
        prediction.shown_at.go(state);
    }
}

fn leave(state: &mut State, lesson: &LessonProgress) {
    let work = &lesson.set_aside;
    state.open(work.document.clone());
    state.history = work.history.clone();
    state.view = work.view;
    state.go_to(work.position);
    state.lesson = None;
    state.picked_example = None;
    let is_finished = lesson.page + 1 == PAGES.len();
    state.lesson_bookmark = if is_finished { 0 } else { lesson.page };
}

#[cfg(test)]
mod tests {
    use super::super::stage::StepperStart;
    use super::*;
    use crate::state::action::Edit;
    use crate::state::testing::answer_all;

    /// Does what the worker and the lesson's banner do after a change.
    fn answer_and_prepare(state: &mut State) {
        answer_all(state);
        apply(state, LessonAction::Prepare);
    }

    #[test]
    fn no_task_is_done_at_first_and_each_can_be_shown_even_on_a_broken_model() {
        let mut state = State::default();
        apply(&mut state, LessonAction::Begin);
        for (index, page) in PAGES.iter().enumerate() {
            apply(&mut state, LessonAction::TurnTo(index));
            answer_and_prepare(&mut state);
            assert!(!page.goal.is_met(&state), "{}", page.title);
            assert_eq!(state.position.step.is_none(), matches!(page.stepper, StepperStart::Answer), "{}", page.title);

            state.edit(Edit::new("broken"));
            apply(&mut state, LessonAction::ShowTask);
            // The page's model is analysed first, and then the model as the task has changed it.
            answer_and_prepare(&mut state);
            answer_and_prepare(&mut state);
            assert!(page.goal.is_met(&state), "{}", page.title);
        }
    }

    /// Each prediction's page, with its answer as the page's finding derives it.
    const DERIVED: [(&str, &str); 11] = [
        ("Clocks", "5"),
        ("Chance", "5 + 0.4 * 10 + 0.6 * 20"),
        ("A zone as a table", "-3"),
        ("A loop", "3 / (1 - 0.5)"),
        ("Leaving in mid-lap", "(2 + 0.8 * 5) / (1 - 0.8 * 0.75)"),
        ("The collapse: step 6", "0.64"),
        ("All together", "3 + (4 + 0.5 * 8) / 0.8 + 0.3 / 0.8 * 16"),
        ("Choice", "(4 + 8) / 0.75"),
        ("Networks", "(1 + 0.8 * 3 + 0.2 * 10) / 0.8"),
        ("A deadline", "0.4 + 0.6 * 0.4 + 0.6 * 0.6 * 0.4"),
        ("One more by yourself", "2 + 0.75 * (3 + 0.5 * 6) / 0.5"),
    ];

    #[test]
    fn each_mistake_gets_its_own_reason_and_the_derived_answer_is_right() {
        let mut state = State::default();
        apply(&mut state, LessonAction::Begin);
        let mut derived = DERIVED.into_iter();
        for (index, page) in PAGES.iter().enumerate() {
            let Goal::Predict(prediction) = &page.goal else { continue };
            apply(&mut state, LessonAction::TurnTo(index));
            answer_and_prepare(&mut state);
            let mut verdict_on = |typed: &str| {
                apply(&mut state, LessonAction::Predict(typed.into()));
                state.lesson.as_ref().unwrap().verdict.unwrap()
            };
            for &(wrong, reason) in prediction.mistakes.iter().chain(&[(123.0, prediction.advice)]) {
                assert_eq!(verdict_on(&wrong.to_string()), Verdict::Wrong(reason), "{}", page.title);
            }
            let (title, answer) = derived.next().unwrap();
            assert_eq!((page.title, verdict_on(answer)), (title, Verdict::Right));
            assert!(!state.conceals_answer());
        }
        assert_eq!(derived.next(), None);
    }

    #[test]
    fn every_word_that_a_page_marks_is_in_the_glossary() {
        for text in PAGES.iter().flat_map(|page| [page.text, page.task, page.finding]) {
            for word in ['*', '$'].into_iter().flat_map(|mark| text.split(mark).skip(1).step_by(2)) {
                assert!(crate::common::glossary::meaning(word).is_some(), "{word}");
            }
        }
    }

    #[test]
    fn leaving_brings_back_the_work_with_its_undo_and_keeps_the_page() {
        let mut state = State::default();
        state.edit(Edit::new("first"));
        state.edit(Edit::new("second"));
        state.view = View::Text;
        for action in [LessonAction::Begin, LessonAction::TurnTo(4), LessonAction::Begin, LessonAction::Leave] {
            apply(&mut state, action);
        }
        assert_eq!(&*state.document.source, "second");
        assert_eq!(state.view, View::Text);
        state.undo();
        assert_eq!(&*state.document.source, "first");
        apply(&mut state, LessonAction::Begin);
        assert_eq!(state.lesson.unwrap().page, 4);
    }
}
