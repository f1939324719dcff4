//! Shows the page's state in CodeMirror. It remembers what it has shown, and passes on only what has changed.

use std::cell::RefCell;
use std::rc::Rc;

use loopfold_core::Span;
use loopfold_draw::Element;
use loopfold_worker::jobs::Solution;

use super::code_mirror::CodeMirror;
use super::host::Host;
use super::offsets::Offsets;
use super::problems::problems_as_json;
use crate::common::Shared;
use crate::state::{Dispatcher, State};

/// An editor, and what it shows. The editor leaves the document when this is dropped.
pub struct Mirror {
    editor: CodeMirror,
    /// The editor's text. The host keeps it up to date as the user types.
    text: Rc<RefCell<Rc<str>>>,
    serial: Option<u64>,
    /// The report whose errors or warnings are underlined.
    underlined: Option<Shared<Solution>>,
    /// The declarations that are marked as selected.
    marked: Vec<Span>,
    /// Whether the editor has yet to scroll to the top of a new model.
    is_top_due: bool,
    /// The selection that was last brought into view.
    scrolled_to: Vec<Element>,
}

impl Mirror {
    /// Puts an empty editor into `parent`, unless its script is missing.
    pub fn mount(parent: &web_sys::Element, dispatcher: Dispatcher) -> Option<Self> {
        let text = Rc::new(RefCell::new("".into()));
        let editor = CodeMirror::new(parent, Host::new(dispatcher, text.clone())).ok()?;
        Some(Self {
            editor,
            text,
            serial: None,
            underlined: None,
            marked: Vec::new(),
            is_top_due: false,
            scrolled_to: Vec::new(),
        })
    }

    /// Brings the editor up to date. A hidden one cannot scroll, and so catches up with that once it is shown.
    pub fn follow(&mut self, state: &State, is_shown: bool) {
        let has_new_text = self.follow_text(state);
        self.follow_problems(state);
        self.follow_selection(state, has_new_text);
        if is_shown {
            self.scroll(state);
        }
    }

    /// Selects this part of the text, and takes the focus.
    pub fn select(&self, span: Span) {
        let text = self.text.borrow().clone();
        let [start, end] = Offsets::of(&text).span_in_units(span);
        self.editor.select(start, end);
    }

    /// Returns whether the editor lacked the text, which is so unless it was typed there.
    fn follow_text(&mut self, state: &State) -> bool {
        let source = &state.document.source;
        let before = self.text.replace(source.clone());
        let is_new = !Rc::ptr_eq(&before, source) && before != *source;
        let is_other_model = self.serial.replace(state.document.serial) != Some(state.document.serial);
        if is_new && is_other_model {
            self.editor.open(source);
        } else if is_new {
            self.editor.set_text(source);
        }
        self.is_top_due |= is_other_model;
        is_new
    }

    fn follow_problems(&mut self, state: &State) {
        let answers = &state.answers;
        // To take the underlines away for the moment after each key would make them flicker.
        if state.is_typed && !answers.is_solved && answers.is_busy() && answers.progress.is_none() {
            return;
        }
        // An earlier report points into an earlier text.
        let report = answers.latest.clone().filter(|report| answers.is_solved && !report.diagnostics().is_empty());
        if report != self.underlined {
            self.editor.show_problems(&if report.is_some() { problems_as_json(state) } else { "[]".into() });
            self.underlined = report;
        }
    }

    fn follow_selection(&mut self, state: &State, has_new_text: bool) {
        let spans = selected_spans(state);
        if spans != self.marked || (has_new_text && !spans.is_empty()) {
            let offsets = Offsets::of(&state.document.source);
            let units: Vec<u32> = spans.iter().flat_map(|&span| offsets.span_in_units(span)).collect();
            self.editor.mark_selected(&units);
            self.marked = spans;
        }
    }

    /// Scrolls to the top of a new model, and to what is selected in the drawing.
    fn scroll(&mut self, state: &State) {
        if std::mem::take(&mut self.is_top_due) {
            self.editor.scroll_to_top();
        }
        let selected: &[Element] = if state.selection.from_text { &[] } else { &state.selection.elements };
        if selected == self.scrolled_to {
            return;
        }
        self.scrolled_to = selected.to_vec();
        if let Some(first) = self.marked.iter().min() {
            self.editor.bring_into_view(Offsets::of(&state.document.source).to_units(first.start));
        }
    }
}

impl Drop for Mirror {
    fn drop(&mut self) {
        self.editor.destroy();
    }
}

/// The declarations of what is selected in the drawing.
fn selected_spans(state: &State) -> Vec<Span> {
    let Some(outline) = state.current_outline().filter(|_| !state.selection.from_text) else { return Vec::new() };
    let spans = state.selection.elements.iter().filter_map(|element| element.span(outline));
    spans.filter(|&span| span != Span::NOWHERE).collect()
}
