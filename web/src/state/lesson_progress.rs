//! Where the reader is in the lesson, and the work that was set aside for it.

use std::rc::Rc;

use super::history::History;
use super::view::View;
use crate::common::{Document, Position};

/// The state of a lesson that is open.
#[derive(Clone, Debug)]
pub struct LessonProgress {
    /// The index of the current page.
    pub page: usize,
    /// Whether the stepper has been put where the page begins, which has to wait for the page's trace.
    pub is_ready: bool,
    /// Whether the reader asked to be shown the task, which has to wait as well.
    pub(super) is_asked_to_show: bool,
    /// What has become of the last prediction on this page.
    pub verdict: Option<Verdict>,
    pub(super) set_aside: Rc<SetAsideWork>,
}

/// What becomes of a prediction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    /// It is wrong, most likely for this reason.
    Wrong(&'static str),
    /// The reader has asked for the answer instead.
    Shown,
}

impl Verdict {
    /// Whether the answer may now be told.
    pub fn ends_task(self) -> bool {
        !matches!(self, Self::Wrong(_))
    }
}

/// What the reader had before the lesson, and gets back after it.
#[derive(Debug)]
pub(super) struct SetAsideWork {
    pub document: Document,
    pub history: History,
    pub view: View,
    pub position: Position,
}
