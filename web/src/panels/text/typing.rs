//! Turns typed text into edits, of which those between two pauses undo as one.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;

use crate::common::Document;
use crate::state::{Action, Dispatcher, Edit, UndoGroup};

/// A pause in typing that ends an undo step.
const PAUSE_MILLISECONDS: u32 = 800;

/// The typing in one editor or field.
pub struct Typing {
    dispatcher: Dispatcher,
    pause_timer: RefCell<Option<Timeout>>,
}

impl Typing {
    /// Sends its edits to `dispatcher`.
    pub fn new(dispatcher: Dispatcher) -> Self {
        Self { dispatcher, pause_timer: RefCell::default() }
    }

    /// Takes the whole text after a change. One that `replaces_all` of the old text starts a new model.
    pub fn take(&self, source: String, replaces_all: bool) {
        if replaces_all {
            // The constants and the target that were chosen belong to the model that has just gone.
            self.dispatcher.dispatch(Action::Replace(Document::new(&source)));
        } else {
            self.dispatcher.dispatch(Action::Edit(Edit::new(source).in_group(UndoGroup::Typing)));
        }
        let dispatcher = self.dispatcher.clone();
        let end_step = move || dispatcher.dispatch(Action::EndTyping);
        self.pause_timer.replace(Some(Timeout::new(PAUSE_MILLISECONDS, end_step)));
    }
}
