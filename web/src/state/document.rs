//! The user's work, and its undo history.

use std::collections::VecDeque;
use std::rc::Rc;

use loopfold_core::Options;

use super::reading::survey_of;

const LONGEST_NAME: usize = 48;

/// A model and what is asked about it. The drawing is made from `source` and from nothing else.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub source: Rc<str>,
    pub options: Options,
    /// Tells apart the models that this tab has opened. Edits keep it.
    pub serial: u64,
}

impl Document {
    /// Line ends become LF, as they do in a text area, so that offsets mean the same in both.
    pub fn new(source: &str) -> Self {
        let source = source.strip_prefix('\u{feff}').unwrap_or(source);
        Self { source: source.replace("\r\n", "\n").replace('\r', "\n").into(), ..Self::default() }
    }

    pub fn is_blank(&self) -> bool {
        self.source.trim().is_empty()
    }

    /// What to call it in a list: its own name, else its opening comment, else its format.
    pub fn name(&self) -> String {
        let comment = || Some(self.source.trim_start().lines().next()?.strip_prefix("//")?.trim().to_owned());
        match survey_of(self).and_then(|survey| survey.name).or_else(comment).filter(|name| !name.is_empty()) {
            Some(name) => name.chars().take(LONGEST_NAME).collect(),
            None => format!("{} model", loopfold_formats::detect(&self.source).name()),
        }
    }
}

const MOST_STEPS: usize = 1000;
const MOST_BYTES: usize = 64 << 20;

/// One history for typing, gestures and options.
#[derive(Clone, Debug, Default)]
pub struct History {
    past: VecDeque<Document>,
    future: Vec<Document>,
    open_group: Option<&'static str>,
}

impl History {
    /// Notes the document as it was before a change. Changes in a row of the same `group` undo as one.
    pub fn record(&mut self, before: &Document, group: Option<&'static str>) {
        self.future.clear();
        if group.is_none() || group != self.open_group {
            self.past.push_back(before.clone());
        }
        self.open_group = group;
        let mut bytes: usize = self.past.iter().map(|document| document.source.len()).sum();
        while self.past.len() > MOST_STEPS || bytes > MOST_BYTES {
            bytes -= self.past.pop_front().map_or(0, |oldest| oldest.source.len());
        }
    }

    pub fn end_group(&mut self) {
        self.open_group = None;
    }

    pub fn undo(&mut self, current: &Document) -> Option<Document> {
        self.end_group();
        self.past.pop_back().inspect(|_| self.future.push(current.clone()))
    }

    pub fn redo(&mut self, current: &Document) -> Option<Document> {
        self.end_group();
        self.future.pop().inspect(|_| self.past.push_back(current.clone()))
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
