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
    pub(super) set_aside: Rc<SetAsideWork>,
}

/// What the reader had before the lesson, and gets back after it.
#[derive(Debug)]
pub(super) struct SetAsideWork {
    pub document: Document,
    pub history: History,
    pub view: View,
    pub position: Position,
}
