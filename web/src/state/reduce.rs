//! How each action changes the state.

use loopfold_core::Options;
use loopfold_model::outline::Outline;

use super::reading::{applicable, is_short, outline_of, survey_of, yield_to_text};
use super::{
    Action, Answer, Answers, Document, Edit, Element, Mode, Question, Selection, Shared, Stage, State, TYPING, View,
};

impl State {
    /// Returns whether anything changed.
    pub fn apply(&mut self, action: Action) -> bool {
        match action {
            Action::Open(document) => {
                self.history = Default::default();
                self.turn_to_new(document);
            }
            Action::Replace(document) => {
                self.history.record(&self.document, None);
                self.turn_to_new(document);
            }
            Action::Edit(edit) => return self.edit(edit),
            Action::Configure(options, group) => {
                if options == self.document.options {
                    return false;
                }
                self.history.record(&self.document, group);
                self.change_to(Document { options, ..self.document.clone() });
            }
            Action::EndGroup => self.history.end_group(),
            Action::EndTyping if !self.is_typed => return false,
            Action::EndTyping => self.history.end_group(),
            Action::Undo => return self.history.undo(&self.document).map(|past| self.change_to(past)).is_some(),
            Action::Redo => return self.history.redo(&self.document).map(|next| self.change_to(next)).is_some(),
            Action::Select(elements) => return set(&mut self.selection, Selection { elements, from_text: false }),
            Action::MoveCaret(offset) => {
                let outline = self.outline.as_ref().filter(|_| self.outline_is_current);
                let elements = outline.and_then(|outline| Element::at(offset, outline)).into_iter().collect();
                return set(&mut self.selection, Selection { elements, from_text: true });
            }
            Action::Step(position) => return set(&mut self.position, position),
            Action::Mark(marks) if marks == *self.marks => return false,
            Action::Mark(marks) => self.marks = Shared::new(marks),
            Action::Answer(question, delta, answer) => {
                let suits_delta = delta == self.document.options.delta || self.answers.stage == Stage::Solving;
                if question != self.question || !suits_delta || !self.answers.is_busy() {
                    return false;
                }
                self.take(*answer);
            }
            Action::Cancel if !self.answers.is_busy() => return false,
            Action::Cancel => self.answers.stop(Stage::Cancelled),
            Action::Resume => self.answers.resume(),
            Action::Show(view) => return set(&mut self.view, view),
            Action::Present(is_presenting) => {
                // Large type leaves no room for the text beside the drawing.
                self.view = match (self.view, is_presenting) {
                    (View::Both, true) => View::Drawing,
                    (View::Drawing, false) => View::Both,
                    (view, _) => view,
                };
                self.is_presenting = is_presenting;
            }
            Action::Notify(notice) => return set(&mut self.notice, notice),
            Action::Guide(step) => step.apply(self),
        }
        true
    }

    fn edit(&mut self, edit: Edit) -> bool {
        if edit.source == *self.document.source {
            return false;
        }
        self.history.record(&self.document, edit.group);
        let mut document = Document { source: edit.source.into(), ..self.document.clone() };
        // Diagnostics point into the text, and a move shifts it.
        let has_no_spans = self.answers.latest.as_ref().is_some_and(|latest| latest.diagnostics().is_empty());
        if edit.only_moves && self.answers.is_solved && has_no_spans {
            self.document = document;
            self.read_outline();
            self.read_survey();
        } else {
            if let Some(survey) = &self.survey {
                yield_to_text(&mut document, &self.document.source, survey);
            }
            self.change_to(document);
        }
        self.is_typed = edit.group == Some(TYPING);
        true
    }

    fn turn_to_new(&mut self, mut document: Document) {
        // The state limit suits the machine, whatever the model.
        document.options.max_states = self.document.options.max_states;
        self.last_serial += 1;
        self.change_to(Document { serial: self.last_serial, ..document });
    }

    fn change_to(&mut self, document: Document) {
        let before = std::mem::replace(&mut self.document, document);
        let Document { source, options, serial } = self.document.clone();
        self.is_typed = false;
        let is_other_model = serial != before.serial;
        if is_other_model {
            (self.answers, self.outline, self.survey) = (Answers::default(), None, None);
            (self.selection, self.position, self.marks) = Default::default();
        }
        if is_other_model || source != before.source {
            self.read_outline();
        } else if differ_only_in_delta(&before.options, &options) {
            return self.answers.change_delta();
        }
        self.read_survey();
        let current_survey = self.survey.as_ref().filter(|_| is_short(&source));
        let options = current_survey.map(|survey| applicable(&options, survey)).unwrap_or(options);
        self.question = Shared::new(Question { source, options });
        self.answers.ask_anew();
    }

    /// Gestures need the outline of a `.pta` at once, so the page reads that itself. Others come from the worker.
    fn read_outline(&mut self) {
        let outline = outline_of(&self.document.source);
        (self.is_editable, self.outline_is_current) = (outline.is_some(), false);
        if let Some(outline) = outline {
            self.show_outline(Shared::new(outline));
        }
    }

    fn read_survey(&mut self) {
        self.survey = survey_of(&self.document).map(Shared::new).or(self.survey.take());
    }

    fn show_outline(&mut self, outline: Shared<Outline>) {
        self.selection.elements.retain(|element| element.span(&outline).is_some());
        (self.outline, self.outline_is_current) = (Some(outline), true);
    }

    fn take(&mut self, mut answer: Answer) {
        if let Answer::Solved(solution) = &mut answer {
            self.survey = solution.survey.take().map(Shared::new).or(self.survey.take());
        }
        let before = self.answers.traced_outline.clone();
        self.answers.take(answer);
        if !self.is_editable && self.answers.traced_outline != before {
            match self.answers.traced_outline.clone() {
                Some(outline) => self.show_outline(outline),
                None => self.outline = None,
            }
        }
        if let (Mode::Accelerated, Some(step), Some(trace)) =
            (self.position.mode, &mut self.position.step, &self.answers.trace)
        {
            *step = (*step).min(trace.steps.len().saturating_sub(1));
        }
    }
}

fn differ_only_in_delta(before: &Options, after: &Options) -> bool {
    let mut before = before.clone();
    before.delta = after.delta;
    before == *after
}

fn set<T: PartialEq>(field: &mut T, value: T) -> bool {
    let differs = *field != value;
    *field = value;
    differs
}
