//! The state that the panels share.
//!
//! The document is the user's work. The question, the outline and the survey are derived from it whenever it changes,
//! and the answers follow from the worker.

use loopfold_core::Options;
use loopfold_draw::Marks;
use loopfold_formats::Survey;
use loopfold_model::outline::Outline;
use loopfold_worker::Question;

use super::answers::Answers;
use super::history::History;
use super::lesson_progress::LessonProgress;
use super::view::{Notice, Selection, View};
use super::visits::Visits;
use crate::common::examples::Example;
use crate::common::{Document, Position, Shared};

/// Everything that more than one panel needs. What only one needs, such as whether a dialog is open, stays in it.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub document: Document,
    /// Whether the last change to the text was typed.
    pub is_typed: bool,
    pub history: History,
    /// The models that Back and Forward lead to.
    pub visits: Visits,
    /// What the worker analyses. Moving a location or changing Δ does not make a new one.
    pub question: Shared<Question>,
    pub answers: Answers,
    /// The automaton to draw: that of the text, or the last good one while the text is broken.
    pub outline: Option<Shared<Outline>>,
    /// Whether `outline` is that of the current text.
    pub outline_is_current: bool,
    /// Whether the text is a `.pta` that the page itself has read, so that gestures can edit it.
    pub is_editable: bool,
    /// The constants, labels and properties of the text. Those of a long text come with its report.
    pub survey: Option<Shared<Survey>>,
    pub selection: Selection,
    /// Where the stepper stands.
    pub position: Position,
    /// Which of the six steps is open, from 0, if that is at a collapse.
    pub card_step: usize,
    /// What the stepper's position highlights in the drawing.
    pub marks: Shared<Marks>,
    pub view: View,
    /// Whether everything is enlarged for a projector.
    pub is_presenting: bool,
    /// Whether the page is in another site's frame, where it is bare and saves nothing.
    pub is_embedded: bool,
    pub notice: Option<Notice>,
    /// The lesson, while it is open.
    pub lesson: Option<LessonProgress>,
    /// The page at which the lesson was left unfinished.
    pub(super) lesson_bookmark: usize,
    /// The example that was last picked from the gallery, and the serial of its document.
    pub(super) picked_example: Option<(&'static Example, u64)>,
    /// The serial of the document that was opened last.
    pub(super) last_serial: u64,
}

impl State {
    /// The outline, if it is that of the current text.
    pub fn current_outline(&self) -> Option<&Outline> {
        self.outline.as_deref().filter(|_| self.outline_is_current)
    }

    /// The example that the open model came from, if it was picked from the gallery.
    pub fn example(&self) -> Option<&'static Example> {
        let (example, serial) = self.picked_example?;
        (serial == self.document.serial).then_some(example)
    }

    /// Whether the page is arranged for stepping. It is not while there is no run, or the form has something to ask.
    pub fn is_stepping(&self) -> bool {
        let has_run = self.answers.trace.is_some() || self.answers.is_busy();
        self.position.step.is_some() && has_run && self.form_errors().next().is_none() && !self.conceals_answer()
    }

    /// Moves the stepper. A card always opens at its first step.
    pub(super) fn go_to(&mut self, position: Position) {
        self.position = position;
        self.card_step = 0;
    }

    /// A copy of the document's options with a change made to it.
    pub fn changed_options(&self, change: impl FnOnce(&mut Options)) -> Options {
        let mut options = self.document.options.clone();
        change(&mut options);
        options
    }
}
