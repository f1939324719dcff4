//! The reducer: it takes an action, and changes the state in place.
//!
//! An answer to an older question is dropped here, so no panel can show it as current.

use loopfold_draw::Element;
use loopfold_worker::Question;

use super::action::Action;
use super::answers::{Answer, Stage};
use super::lesson;
use super::page_state::State;
use super::view::{Selection, View};
use crate::common::{Document, Mode, Shared};

impl State {
    /// Carries out an action. It returns `false` only if nothing has changed.
    pub fn apply(&mut self, action: Action) -> bool {
        let has_changed = self.carry_out(action);
        self.follow_with_questions();
        has_changed
    }

    fn carry_out(&mut self, action: Action) -> bool {
        match action {
            Action::Open(document) => self.visit(document),
            Action::Revisit(visit, stored) => self.revisit(visit, stored),
            Action::OpenExample(example) => {
                self.visit(Document::new(example.source));
                self.picked_example = Some((example, self.document.serial));
            }
            Action::Replace(document) => self.replace(document),
            Action::Edit(edit) => return self.edit(edit),
            Action::Configure(options, group) => return self.configure(options, group),
            Action::SetConstants(values) => return self.set_constants(&values),
            Action::EndTyping if !self.is_typed => return false,
            Action::EndGroup | Action::EndTyping => self.history.end_group(),
            Action::Undo => return self.undo(),
            Action::Redo => return self.redo(),
            Action::Select(elements) => return set(&mut self.selection, Selection { elements, from_text: false }),
            Action::MoveCaret(offset) => return self.select_at_caret(offset),
            Action::Step(position) if position == self.position => return false,
            Action::Step(position) => self.go_to(position),
            Action::OpenCardStep(index) => return set(&mut self.card_step, index),
            Action::Mark(marks) if marks == *self.marks => return false,
            Action::Mark(marks) => self.marks = Shared::new(marks),
            Action::Answer { question, delta, .. } if !self.is_waiting_for(&question, delta) => return false,
            Action::Answer { answer, .. } => self.receive(*answer),
            Action::Questions(action) => return self.ask(action),
            Action::Cancel if !self.answers.is_busy() => return false,
            Action::Cancel => {
                self.answers.stop(Stage::Cancelled);
                self.cancel_questions();
            }
            Action::Resume => {
                self.answers.resume();
                self.verification.resume();
            }
            Action::ShowTopic(topic) => {
                self.topic = Some(topic);
                self.last_played = None;
            }
            Action::Show(view) => return set(&mut self.view, view),
            Action::ShowProduct(is_wanted) => self.show_product(is_wanted),
            Action::Present(is_presenting) => self.present(is_presenting),
            Action::Notify(notice) => return set(&mut self.notice, Some(notice)),
            Action::DismissNotice => return set(&mut self.notice, None),
            Action::Lesson(action) => lesson::apply(self, action),
        }
        true
    }

    fn select_at_caret(&mut self, offset: usize) -> bool {
        let element = self.current_outline().and_then(|outline| Element::at(offset, outline));
        set(&mut self.selection, Selection { elements: element.into_iter().collect(), from_text: true })
    }

    fn present(&mut self, is_presenting: bool) {
        // Large type leaves no room for the text beside the drawing.
        if is_presenting && self.view == View::Both {
            self.view = View::Drawing;
        }
        self.is_presenting = is_presenting;
    }

    fn is_waiting_for(&self, question: &Shared<Question>, delta: f64) -> bool {
        let suits_delta = delta == self.document.options.delta || !self.answers.stage.depends_on_delta();
        self.answers.is_busy() && *question == self.question && suits_delta
    }

    fn show_product(&mut self, is_wanted: bool) {
        self.wants_product = Some(is_wanted);
        self.selection = Selection::default();
    }

    fn receive(&mut self, answer: Answer) {
        if let Answer::Read(contents) = &answer {
            self.take_contents(contents);
        }
        let product_before = self.shown_product().cloned();
        self.answers.receive(answer);
        if self.shown_product() != product_before.as_ref() {
            self.selection = Selection::default();
        }
        self.keep_position_within_trace();
    }

    fn keep_position_within_trace(&mut self) {
        if self.position.mode == Mode::Accelerated
            && let Some(trace) = &self.answers.recorded.trace
        {
            let last = trace.steps.len().saturating_sub(1);
            self.position.step = self.position.step.map(|step| step.min(last));
        }
    }
}

/// Sets a field, and returns whether it differs.
fn set<T: PartialEq>(field: &mut T, value: T) -> bool {
    let differs = *field != value;
    *field = value;
    differs
}
