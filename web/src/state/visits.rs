//! The models that were opened in this tab, which the browser's Back and Forward go between.
//!
//! A **visit** begins when the user opens a model, and lasts through all edits of it. Visits are numbered in the order of
//! the browser's history.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::history::History;
use crate::common::{Document, Position};

/// The visits of this tab.
#[derive(Clone, Debug, Default)]
pub struct Visits {
    /// The visit that is shown.
    pub current: u64,
    /// The greatest number that a visit has had.
    pub newest: u64,
    /// The others, as far as this load of the page has seen them.
    pub(super) left: BTreeMap<u64, Rc<LeftWork>>,
}

/// What the user had in a visit on leaving it.
#[derive(Debug)]
pub(super) struct LeftWork {
    pub document: Document,
    pub history: History,
    pub position: Position,
}

impl Visits {
    /// The visits of a page that has just loaded in the visit `current`. New ones are numbered after `newest`.
    pub fn starting_in(current: u64, newest: u64) -> Self {
        Self { current, newest: newest.max(current), left: BTreeMap::new() }
    }

    /// The document that a visit was left with.
    pub fn left_document(&self, visit: u64) -> Option<&Document> {
        self.left.get(&visit).map(|work| &work.document)
    }
}
