//! What the rest of the page needs to know of the lesson.

use super::goal::Goal;
use super::page::Page;
use super::pages::PAGES;
use super::prediction::Quantity;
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

    /// Whether the open page is about the model's first question, and not about its expected time.
    pub fn teaches_question(&self) -> bool {
        let goal = self.lesson_page().map(|page| &page.goal);
        matches!(goal, Some(Goal::Predict(prediction)) if prediction.quantity == Quantity::FirstAnswer)
    }

    /// Whether the analysis has found all that the open page needs.
    pub fn is_ready_for_lesson(&self) -> bool {
        self.answers.is_traced && !(self.teaches_question() && self.question_task().is_some())
    }

    /// Whether the result must stay hidden, because the reader has yet to predict it.
    pub fn conceals_answer(&self) -> bool {
        self.is_predicting() && self.lesson_page().is_some_and(|page| !page.goal.is_met(self))
    }
}
