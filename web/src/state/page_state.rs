//! The state that the panels share.
//!
//! The document is the user's work. The question, the outline and the survey are derived from it whenever it changes,
//! and the answers follow from the worker.

use std::rc::Rc;

use loopfold_core::Options;
use loopfold_draw::Marks;
use loopfold_formats::Survey;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_worker::Question;

use super::answers::Answers;
use super::history::History;
use super::lesson_progress::LessonProgress;
use super::verification::Verification;
use super::view::{Notice, Selection, Topic, View};
use super::visits::Visits;
use crate::common::examples::Example;
use crate::common::{Document, Mode, Position, Shared};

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
    /// The questions other than the expected time, with their answers.
    pub verification: Verification,
    /// The automata of the text, or the last good ones while the text is broken.
    pub outline: Option<Shared<NetworkOutline>>,
    /// For each of an import's locations, the targets that say that a process is there.
    pub location_targets: Shared<Vec<Vec<String>>>,
    /// Whether the user has asked to see the product in place of the automata, if they have chosen.
    pub wants_product: Option<bool>,
    /// Whether `outline` is that of the current text.
    pub outline_is_current: bool,
    /// Whether the text is a `.pta` that the page itself has read, so that gestures can edit it.
    pub is_editable: bool,
    /// The constants, labels and properties of the text. Those of JANI, UPPAAL and a long text come from the worker.
    pub survey: Option<Shared<Survey>>,
    /// The text that `survey` is of, if it has been edited since and the worker has yet to survey it again.
    pub(super) surveyed_source: Option<Rc<str>>,
    /// What is selected, in the outline that is drawn.
    pub selection: Selection,
    /// Where the stepper stands.
    pub position: Position,
    /// Which of the six steps is open, from 0, if that is at a collapse.
    pub card_step: usize,
    /// What the stepper's position highlights in the drawing.
    pub marks: Shared<Marks>,
    pub view: View,
    /// The tab under the result, once the user has chosen one for this model.
    pub topic: Option<Topic>,
    /// The index of the question whose run the user has just come back from.
    pub last_played: Option<usize>,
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
    /// The reachable product, if the model has one that can be drawn.
    pub fn product(&self) -> Option<&Shared<NetworkOutline>> {
        self.stepped().outline.as_ref().filter(|_| self.stepped().is_product)
    }

    /// The product, if that is what is drawn.
    pub fn shown_product(&self) -> Option<&Shared<NetworkOutline>> {
        // A lone module without a control variable is one location, which shows less than its product does.
        let is_one_location = || self.outline.as_ref().is_some_and(|it| !it.is_framed && it.locations.len() == 1);
        self.product().filter(|_| self.wants_product.unwrap_or_else(is_one_location))
    }

    /// What is drawn: the automata or their product.
    pub fn drawn_outline(&self) -> Option<&Shared<NetworkOutline>> {
        self.shown_product().or(self.outline.as_ref())
    }

    /// What is drawn, if it is that of the current text.
    pub fn current_outline(&self) -> Option<&NetworkOutline> {
        let is_current = match self.shown_product() {
            Some(_) if self.played_question().is_some() => self.verification.is_listed(),
            Some(_) => self.answers.is_traced && !self.answers.keeps_earlier_trace,
            None => self.outline_is_current,
        };
        self.drawn_outline().filter(|_| is_current).map(|outline| &**outline)
    }

    /// The example that the open model came from, if it was picked from the gallery.
    pub fn example(&self) -> Option<&'static Example> {
        let (example, serial) = self.picked_example?;
        (serial == self.document.serial).then_some(example)
    }

    /// Whether the page is arranged for stepping. It is not while there is no run, or the form has something to ask.
    pub fn is_stepping(&self) -> bool {
        if let Mode::Witness(_) = self.position.mode {
            return self.played_question().is_some();
        }
        let has_run = self.answers.recorded.trace.is_some() || self.answers.is_busy();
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
