//! What the rest of the page needs to know of the lesson.

use super::goal::Goal;
use super::page::Page;
use super::pages::PAGES;
use super::stage::StepperStart;
use crate::state::page_state::State;

impl State {
    /// The page of the lesson that is open.
    pub fn lesson_page(&self) -> Option<&'static Page> {
        Some(&PAGES[self.lesson.as_ref()?.page])
    }

    /// Whether the open page asks for a prediction from the model alone, so that the model can have the answer's room.
    pub fn is_predicting(&self) -> bool {
        self.lesson_page()
            .is_some_and(|page| matches!((&page.goal, page.stepper), (Goal::Predict(_), StepperStart::Answer)))
    }

    /// Whether the result must stay hidden, because the reader has yet to predict it.
    pub fn conceals_answer(&self) -> bool {
        self.is_predicting() && self.lesson_page().is_some_and(|page| !page.goal.is_met(self))
    }
}
