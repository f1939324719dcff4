//! The changes to the document.
//!
//! Each records its step in the history, and brings up to date what is derived from the document: the outline, the
//! survey and the question. The page reads a short `.pta` itself and surveys a short PRISM model, because gestures and
//! sliders edit those texts and cannot wait for the worker. All else comes from the worker.

use loopfold_core::Options;
use loopfold_draw::spread;
use loopfold_formats::{Format, pta};
use loopfold_model::network_outline::NetworkOutline;
use loopfold_worker::Question;
use loopfold_worker::jobs::Contents;

use super::action::Edit;
use super::answers::Answers;
use super::constants::{drop_overridden_values, drop_undeclared_values, with_constants};
use super::history::{History, UndoGroup};
use super::page_state::State;
use super::verification::Verification;
use super::view::Selection;
use crate::common::{Document, Position, Shared, is_short};

impl State {
    /// Turns to another model, with a new history.
    pub(super) fn open(&mut self, document: Document) {
        self.history = History::default();
        self.turn_to_new_model(document);
    }

    /// Turns to another model, as a step in the history.
    pub(super) fn replace(&mut self, document: Document) {
        self.history.record(&self.document, None);
        self.turn_to_new_model(document);
    }

    /// Changes the text, and returns whether it differs.
    pub(super) fn edit(&mut self, edit: Edit) -> bool {
        if edit.source == *self.document.source {
            return false;
        }
        self.history.record(&self.document, edit.group);
        let mut document = Document { source: edit.source.into(), ..self.document.clone() };
        if edit.only_moves && self.answers_outlast_a_move() {
            self.document = document;
            self.read_outline();
            self.read_survey();
        } else {
            let surveyed_source = self.surveyed_source.clone().unwrap_or_else(|| self.document.source.clone());
            if !document.options.constants.is_empty()
                && let Some((before, now)) = self.survey.as_ref().zip(document.survey())
            {
                drop_overridden_values(&mut document, &now, &surveyed_source, before);
            }
            self.set_document(document);
            self.surveyed_source = Some(surveyed_source).filter(|_| !self.document.can_be_surveyed());
        }
        self.is_typed = edit.group == Some(UndoGroup::Typing);
        true
    }

    /// Changes the options, and returns whether they differ.
    pub(super) fn configure(&mut self, options: Options, group: Option<UndoGroup>) -> bool {
        if options == self.document.options {
            return false;
        }
        self.history.record(&self.document, group);
        self.set_document(Document { options, ..self.document.clone() });
        true
    }

    /// Gives constants new values, and returns whether any differs.
    pub(super) fn set_constants(&mut self, values: &[(String, String)]) -> bool {
        let Some(survey) = &self.survey else { return false };
        let Document { source, options, .. } = with_constants(&self.document, survey, values);
        let has_new_text = self.edit(Edit::new(&*source).in_group(UndoGroup::Sliding));
        let has_new_options = self.configure(options, Some(UndoGroup::Sliding));
        has_new_text || has_new_options
    }

    /// Goes back a step in the history, and returns whether there was one.
    pub(super) fn undo(&mut self) -> bool {
        let Some(previous) = self.history.undo(&self.document) else { return false };
        self.set_document(previous);
        true
    }

    /// Goes forward a step in the history, and returns whether there was one.
    pub(super) fn redo(&mut self) -> bool {
        let Some(next) = self.history.redo(&self.document) else { return false };
        self.set_document(next);
        true
    }

    /// Takes in what the worker has read of the current text.
    pub(super) fn take_contents(&mut self, Contents { survey, drawing }: &Contents) {
        if let Some((source_before, before)) = self.surveyed_source.take().zip(self.survey.as_ref()) {
            drop_overridden_values(&mut self.document, survey, &source_before, before);
        }
        self.survey = Some(Shared::new(survey.clone()));
        let mut options = self.document.options.clone();
        drop_undeclared_values(&mut options, survey);
        if options.constants != self.question.options.constants {
            // The drawing is that of values which no longer count, or was refused for them, so the text is read again.
            self.question = Shared::new(Question { source: self.document.source.clone(), options });
            self.answers.restart(true);
            return;
        }
        self.answers.finish_reading();
        match drawing {
            Some(drawing) => {
                self.location_targets = Shared::new(drawing.targets.clone());
                let outline = drawing.outline.clone();
                self.show_outline(if survey.format == Format::Pta { outline } else { spread(outline) });
            }
            None => self.outline_is_current = false,
        }
    }

    /// Shows the outline of the current text, and drops from the selection what that lacks.
    fn show_outline(&mut self, outline: NetworkOutline) {
        if self.shown_product().is_none() {
            self.selection.elements.retain(|element| element.span(&outline).is_some());
        }
        self.outline = Some(Shared::new(outline));
        self.outline_is_current = true;
    }

    /// Whether the answers stay true when only positions change. Diagnostics do not: they point into the text, and a
    /// move shifts it.
    fn answers_outlast_a_move(&self) -> bool {
        self.answers.is_solved && self.answers.latest.as_ref().is_some_and(|latest| latest.diagnostics().is_empty())
    }

    fn turn_to_new_model(&mut self, mut document: Document) {
        // The limit on states suits the machine, whatever the model.
        document.options.max_states = self.document.options.max_states;
        self.last_serial += 1;
        document.serial = self.last_serial;
        self.set_document(document);
    }

    /// Puts a document in place, and derives anew whatever the difference from the old one affects.
    pub(super) fn set_document(&mut self, document: Document) {
        let before = std::mem::replace(&mut self.document, document);
        self.is_typed = false;
        self.surveyed_source = None;
        let is_other_model = self.document.serial != before.serial;
        if is_other_model {
            self.forget_model();
        }
        if is_other_model || self.document.source != before.source {
            self.read_outline();
        } else if self.document.options == before.options {
            // Only the user's questions differ, and the expected time does not depend on those.
            return;
        } else if differ_only_in_delta(&before.options, &self.document.options) {
            self.answers.restart_for_new_delta();
            return;
        }
        self.read_survey();
        self.ask_new_question();
    }

    fn forget_model(&mut self) {
        self.answers = Answers::default();
        self.verification = Verification::default();
        self.topic = None;
        self.last_played = None;
        self.outline = None;
        self.location_targets = Shared::default();
        self.wants_product = None;
        self.survey = None;
        self.selection = Selection::default();
        self.go_to(Position::default());
        self.marks = Shared::default();
    }

    /// Reads the outline of a short `.pta`. That of any other text comes from the worker.
    fn read_outline(&mut self) {
        let outline = editable_outline(&self.document.source);
        self.is_editable = outline.is_some();
        match outline {
            Some(outline) => self.show_outline(outline),
            None => self.outline_is_current = false,
        }
    }

    /// Surveys the text if the page can. Any other keeps its last survey until the worker sends the next.
    fn read_survey(&mut self) {
        if let Some(survey) = self.document.survey() {
            self.survey = Some(Shared::new(survey));
        }
    }

    fn ask_new_question(&mut self) {
        let Document { source, mut options, .. } = self.document.clone();
        if let Some(survey) = &self.survey
            && self.document.can_be_surveyed()
        {
            drop_undeclared_values(&mut options, survey);
        }
        self.question = Shared::new(Question { source, options });
        self.answers.restart(!is_short_pta(&self.document.source));
    }
}

fn is_short_pta(source: &str) -> bool {
    is_short(source) && loopfold_formats::detect(source) == Format::Pta
}

/// The outline of a short `.pta`, unless its text is broken.
fn editable_outline(source: &str) -> Option<NetworkOutline> {
    if !is_short_pta(source) {
        return None;
    }
    let tree = pta::parse(source);
    tree.errors.is_empty().then(|| tree.network_outline(source))
}

fn differ_only_in_delta(before: &Options, after: &Options) -> bool {
    let mut before = before.clone();
    before.delta = after.delta;
    before == *after
}
