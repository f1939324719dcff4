//! Where the reader is in the lesson, and how that changes the rest of the state.

use std::rc::Rc;

use super::goal::step_of;
use super::pages::{Cue, PAGES, Page};
use crate::gallery::{Example, example};
use crate::state::{Action, Document, History, Mode, Position, State, View};

#[derive(Clone, Debug, Default)]
pub struct Guide {
    pub lesson: Option<Lesson>,
    /// The example that was picked from the gallery, and the serial of its document.
    pub example: Option<(&'static Example, u64)>,
    /// The page at which the lesson was left unfinished.
    bookmark: usize,
}

#[derive(Clone, Debug)]
pub struct Lesson {
    pub page: usize,
    /// Whether the stepper has been put in its place, which has to wait for the page's trace.
    pub is_cued: bool,
    /// Whether the reader asked to be shown, which has to wait as well.
    is_asked_to_show: bool,
    set_aside: Rc<Work>,
}

/// What the reader had before the lesson.
#[derive(Debug)]
struct Work {
    document: Document,
    history: History,
    view: View,
    position: Position,
}

pub enum Move {
    /// Opens an example, with its suggestion.
    Example(&'static Example),
    Begin,
    Turn(usize),
    /// The trace of the page's model has come.
    Cue,
    /// Does the page's task.
    Show,
    /// Ends the lesson and brings back the reader's work.
    Leave,
}

impl Guide {
    /// The model's part of the workspace's height, in percent, where the lesson's task needs room above or below.
    pub fn model_share(&self) -> Option<f64> {
        Some(if PAGES[self.lesson.as_ref()?.page].goal.panel() == "stepper" { 47.0 } else { 68.0 })
    }
}

impl Page {
    fn document(&self) -> Document {
        let source = example(self.example).source;
        Document::new(&self.change.map_or(source.into(), |(from, to)| source.replace(from, to)))
    }

    fn is_open_in(&self, state: &State) -> bool {
        Document { serial: state.document.serial, ..self.document() } == state.document
    }
}

impl Move {
    pub fn apply(self, state: &mut State) {
        match (self, state.guide.lesson.clone()) {
            (Self::Example(example), _) => {
                state.apply(Action::Open(Document::new(example.source)));
                state.guide.example = Some((example, state.document.serial));
            }
            (Self::Begin, None) => {
                let State { document, history, view, position, .. } = state.clone();
                turn(state, state.guide.bookmark, Rc::new(Work { document, history, view, position }));
            }
            (Self::Turn(page), Some(lesson)) => turn(state, page, lesson.set_aside),
            (Self::Cue, Some(lesson)) => cue(state, lesson),
            (Self::Show, Some(lesson)) => {
                // The task is done on the page's own model, whatever the reader has made of it.
                turn(state, lesson.page, lesson.set_aside);
                state.guide.lesson.iter_mut().for_each(|lesson| lesson.is_asked_to_show = true);
                Self::Cue.apply(state);
            }
            (Self::Leave, Some(Lesson { page, set_aside, .. })) => {
                state.apply(Action::Open(set_aside.document.clone()));
                (state.history, state.view, state.position) =
                    (set_aside.history.clone(), set_aside.view, set_aside.position);
                state.guide = Guide { bookmark: if page + 1 < PAGES.len() { page } else { 0 }, ..Guide::default() };
            }
            (Self::Begin, Some(_)) | (_, None) => {}
        }
    }
}

fn turn(state: &mut State, page: usize, set_aside: Rc<Work>) {
    let page = page.min(PAGES.len() - 1);
    if !PAGES[page].is_open_in(state) {
        state.apply(Action::Open(PAGES[page].document()));
    }
    (state.view, state.position, state.selection) = (View::Both, Position::default(), Default::default());
    state.guide.lesson = Some(Lesson { page, is_cued: false, is_asked_to_show: false, set_aside });
}

fn cue(state: &mut State, lesson: Lesson) {
    if lesson.is_cued || !state.answers.is_traced {
        return;
    }
    let page = &PAGES[lesson.page];
    match page.cue {
        Cue::Idle => {}
        Cue::At(moment) => state.position = Position { mode: Mode::Accelerated, step: step_of(state, moment) },
        Cue::Unrolling => state.position = Position { mode: Mode::Naive, step: Some(0) },
    }
    if lesson.is_asked_to_show {
        for action in page.goal.actions(state) {
            state.apply(action);
        }
    }
    state.guide.lesson = Some(Lesson { is_cued: true, ..lesson });
}

#[cfg(test)]
mod tests {
    use loopfold_core::unstable::Analysis;

    use super::*;
    use crate::state::{Answer, Edit, Solution};

    /// Does what the worker and the lesson's strip do.
    fn settle(state: &mut State) {
        let (question, delta) = (state.question.clone(), state.document.options.delta);
        let analysis = Analysis::new(&question.source, &question.options, &mut ());
        let solution = Solution { report: analysis.report().clone(), seconds: 0.0, survey: None };
        for answer in [Answer::Solved(solution), Answer::Traced(analysis.outline(), analysis.trace(delta))] {
            state.apply(Action::Answer(question.clone(), delta, Box::new(answer)));
        }
        Move::Cue.apply(state);
    }

    fn type_in(state: &mut State, source: &str) {
        state.apply(Action::Edit(Edit { source: source.into(), ..Edit::default() }));
    }

    #[test]
    fn no_task_is_done_at_first_and_each_can_be_shown_even_on_a_broken_model() {
        let mut state = State::default();
        Move::Begin.apply(&mut state);
        for (index, page) in PAGES.iter().enumerate() {
            Move::Turn(index).apply(&mut state);
            settle(&mut state);
            assert!(!page.goal.is_met(&state), "{}", page.title);
            assert_eq!(state.position.step.is_none(), matches!(page.cue, Cue::Idle), "{}", page.title);
            type_in(&mut state, "broken");
            Move::Show.apply(&mut state);
            settle(&mut state);
            settle(&mut state);
            assert!(page.goal.is_met(&state), "{}", page.title);
        }
    }

    #[test]
    fn leaving_brings_back_the_work_with_its_undo_and_keeps_the_page() {
        let mut state = State::default();
        ["first", "second"].into_iter().for_each(|source| type_in(&mut state, source));
        state.apply(Action::Show(View::Text));
        [Move::Begin, Move::Turn(4), Move::Begin, Move::Leave].into_iter().for_each(|step| step.apply(&mut state));
        assert_eq!((&*state.document.source, state.view), ("second", View::Text));
        state.apply(Action::Undo);
        assert_eq!(&*state.document.source, "first");
        Move::Begin.apply(&mut state);
        assert_eq!(state.guide.lesson.unwrap().page, 4);
    }
}
