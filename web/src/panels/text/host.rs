//! What the editor may ask of the page. `editor/src/host.js` has the same methods for JavaScript.

use std::cell::RefCell;
use std::rc::Rc;

use loopfold_formats::detect;
use wasm_bindgen::prelude::wasm_bindgen;

use super::offsets::Offsets;
use super::typing::Typing;
use super::{colours, comments, words};
use crate::state::{Action, Dispatcher};

/// The page, as the editor sees it. Offsets count UTF-16 units.
#[wasm_bindgen]
pub struct Host {
    dispatcher: Dispatcher,
    typing: Typing,
    /// The editor's text.
    text: Rc<RefCell<Rc<str>>>,
}

impl Host {
    /// Makes a host that notes each typed text in `text`.
    pub fn new(dispatcher: Dispatcher, text: Rc<RefCell<Rc<str>>>) -> Self {
        Self { typing: Typing::new(dispatcher.clone()), dispatcher, text }
    }
}

#[wasm_bindgen]
impl Host {
    /// Takes the whole text, after the user has changed it.
    #[wasm_bindgen(js_name = textTyped)]
    pub fn text_typed(&self, text: String, replaces_all: bool) {
        self.text.replace(text.as_str().into());
        self.typing.take(text, replaces_all);
    }

    /// Selects in the drawing what the caret is in.
    #[wasm_bindgen(js_name = caretMoved)]
    pub fn caret_moved(&self, offset: u32) {
        let byte = Offsets::of(&self.text.borrow()).to_bytes(offset);
        self.dispatcher.dispatch(Action::MoveCaret(byte));
    }

    /// Goes back in the page's history.
    pub fn undo(&self) {
        self.dispatcher.dispatch(Action::Undo);
    }

    /// Goes forward in the page's history.
    pub fn redo(&self) {
        self.dispatcher.dispatch(Action::Redo);
    }

    /// Takes a text of its own, since the editor colours a change before it reports it.
    pub fn colours(&self, text: &str) -> Vec<u32> {
        colours::coloured_tokens(text)
    }

    /// What makes a comment of this line.
    #[wasm_bindgen(js_name = commentMarks)]
    pub fn comment_marks(&self, line: &str) -> Vec<String> {
        comments::comment_marks(detect(&self.text.borrow()), line).iter().map(|&mark| mark.into()).collect()
    }

    /// The keywords of the text's language.
    pub fn keywords(&self) -> Vec<String> {
        words::keywords(detect(&self.text.borrow())).map(String::from).collect()
    }

    /// The names to offer at this offset.
    pub fn names(&self, offset: u32) -> Option<Vec<String>> {
        let text = self.text.borrow();
        let names = words::names(&text, Offsets::of(&text).to_bytes(offset))?;
        Some(names.into_iter().map(String::from).collect())
    }
}
