//! One undo history for typing, gestures and options. It keeps whole documents, within a limit on steps and bytes.

use std::collections::VecDeque;

use crate::common::Document;

const MOST_STEPS: usize = 1000;
/// The most text that all steps together may hold.
const MOST_BYTES: usize = 64 << 20;

/// Changes in a row that have the same group undo as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UndoGroup {
    /// Keys in the text, until a pause.
    Typing,
    /// One drag of a slider.
    Sliding,
    /// Arrow keys that move the selection in the drawing.
    Nudging,
    /// A new name of a location or an automaton, with the change that it makes to the target.
    Renaming,
}

/// The documents before and after the current one.
#[derive(Clone, Debug, Default)]
pub struct History {
    past: VecDeque<Document>,
    future: Vec<Document>,
    /// The group that the next change may join.
    open_group: Option<UndoGroup>,
}

impl History {
    /// Notes the document as it was before a change.
    pub fn record(&mut self, before: &Document, group: Option<UndoGroup>) {
        self.future.clear();
        if group.is_none() || group != self.open_group {
            self.past.push_back(before.clone());
        }
        self.open_group = group;
        self.drop_oldest_steps();
    }

    fn drop_oldest_steps(&mut self) {
        let mut bytes: usize = self.past.iter().map(|document| document.source.len()).sum();
        while self.past.len() > MOST_STEPS || bytes > MOST_BYTES {
            bytes -= self.past.pop_front().map_or(0, |oldest| oldest.source.len());
        }
    }

    /// Whether a slider is being dragged.
    pub fn is_sliding(&self) -> bool {
        self.open_group == Some(UndoGroup::Sliding)
    }

    /// Makes the next change a step of its own.
    pub fn end_group(&mut self) {
        self.open_group = None;
    }

    /// Goes back a step, and gives the document to show in the place of `current`.
    pub fn undo(&mut self, current: &Document) -> Option<Document> {
        self.end_group();
        let previous = self.past.pop_back()?;
        self.future.push(current.clone());
        Some(previous)
    }

    /// Goes forward a step, and gives the document to show in the place of `current`.
    pub fn redo(&mut self, current: &Document) -> Option<Document> {
        self.end_group();
        let next = self.future.pop()?;
        self.past.push_back(current.clone());
        Some(next)
    }

    /// Whether there is a step to go back to.
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// Whether there is a step to go forward to.
    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
