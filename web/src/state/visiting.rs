//! The changes from one visit to another.

use std::rc::Rc;

use super::action::LessonAction;
use super::lesson;
use super::page_state::State;
use super::view::Notice;
use super::visits::LeftWork;
use crate::common::Document;

/// No browser goes back further than this.
const MOST_VISITS: usize = 100;
const NOT_KEPT: &str = "This tab no longer has that model. Look for it under Open.";

impl State {
    /// Sets the current visit's work aside, and opens a model in a visit that follows it.
    pub(super) fn visit(&mut self, document: Document) {
        self.leave_visit();
        let visits = &mut self.visits;
        // The browser drops the entries that Forward led to.
        visits.left.retain(|&visit, _| visit <= visits.current);
        if visits.left.len() > MOST_VISITS {
            visits.left.pop_first();
        }
        visits.newest += 1;
        visits.current = visits.newest;
        self.open(document);
    }

    /// Goes to another visit, as it was left. One from before a reload has only its `stored` document, if that.
    pub(super) fn revisit(&mut self, visit: u64, stored: Option<Document>) {
        if visit == self.visits.current {
            return;
        }
        self.leave_visit();
        self.visits.current = visit;
        match (self.visits.left.remove(&visit), stored) {
            (Some(work), _) => {
                let mut document = work.document.clone();
                document.options.max_states = self.document.options.max_states;
                self.set_document(document);
                self.history = work.history.clone();
                self.go_to(work.position);
            }
            (None, Some(document)) => self.open(document),
            (None, None) => self.notice = Some(Notice::Problem(NOT_KEPT.into())),
        }
    }

    fn leave_visit(&mut self) {
        // The lesson's models are no visits, so the work that it has set aside is what is left.
        lesson::apply(self, LessonAction::Leave);
        let work = LeftWork { document: self.document.clone(), history: self.history.clone(), position: self.position };
        self.visits.left.insert(self.visits.current, Rc::new(work));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::action::{Action, Edit};

    /// The state after `a` was opened and edited, and `b` was opened. They are the visits 1 and 2.
    fn two_visits() -> State {
        let mut state = State::default();
        state.apply(Action::Open(Document::new("a")));
        state.apply(Action::Edit(Edit::new("a, edited")));
        state.apply(Action::Open(Document::new("b")));
        state
    }

    #[test]
    fn a_model_comes_back_with_its_edits_and_their_undo() {
        let mut state = two_visits();
        state.apply(Action::Replace(Document::new("pasted")));
        state.apply(Action::Revisit(1, None));
        assert_eq!(&*state.document.source, "a, edited");
        state.apply(Action::Undo);
        assert_eq!(&*state.document.source, "a");
        state.apply(Action::Revisit(2, None));
        assert_eq!((&*state.document.source, state.visits.newest), ("pasted", 2));
    }

    #[test]
    fn the_lesson_is_no_visit_and_ends_when_its_visit_is_left() {
        let mut state = two_visits();
        state.apply(Action::Lesson(LessonAction::Begin));
        state.apply(Action::Lesson(LessonAction::TurnTo(3)));
        assert_eq!(state.visits.newest, 2);
        state.apply(Action::Revisit(1, None));
        state.apply(Action::Revisit(2, None));
        assert!(state.lesson.is_none() && &*state.document.source == "b");
    }

    #[test]
    fn a_visit_from_before_a_reload_opens_what_was_stored_or_says_that_nothing_was() {
        let mut state = two_visits();
        state.apply(Action::Revisit(7, Some(Document::new("stored"))));
        assert_eq!((&*state.document.source, &state.notice), ("stored", &None));
        state.apply(Action::Revisit(8, None));
        assert!(&*state.document.source == "stored" && state.notice.is_some());
    }
}
