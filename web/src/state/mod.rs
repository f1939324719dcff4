//! Everything that the panels share, and the one reducer that changes it.

mod answers;
mod document;
mod position;
mod reading;
mod reduce;
mod selection;
mod shared;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use loopfold_core::Options;
use loopfold_draw::Marks;
use loopfold_formats::Survey;
use loopfold_model::outline::Outline;
use yew::prelude::*;

pub use answers::{Answer, Answers, Question, Solution, Stage};
pub use document::{Document, History};
pub use position::{Mode, Position};
pub use reading::is_short;
pub use selection::{Element, Selection};
pub use shared::Shared;

use crate::lesson::{Guide, Move};

#[derive(Clone, Debug, Default)]
pub struct State {
    pub document: Document,
    /// Whether the last change to the text was typed, so that the text area has it already.
    pub is_typed: bool,
    pub history: History,
    pub question: Shared<Question>,
    pub answers: Answers,
    /// The automaton to draw: that of the text, or the last good one while the text is broken.
    pub outline: Option<Shared<Outline>>,
    /// Whether `outline` is that of the current text.
    pub outline_is_current: bool,
    /// Whether the text is a `.pta` that the page itself has read, so that gestures can edit it.
    pub is_editable: bool,
    /// The constants, labels and properties of the text. Those of a long text come with its report.
    pub survey: Option<Shared<Survey>>,
    pub selection: Selection,
    pub position: Position,
    pub marks: Shared<Marks>,
    pub view: View,
    pub is_presenting: bool,
    /// The page is in another site's frame: it is bare, and saves nothing.
    pub is_embedded: bool,
    pub notice: Option<Notice>,
    pub guide: Guide,
    last_serial: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    Drawing,
    Text,
    #[default]
    Both,
}

/// A message over the page. A problem stays until it is dismissed.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    Done(String),
    Problem(String),
}

/// The undo group of what is typed into the text.
pub const TYPING: &str = "typing";

/// A change to the text.
#[derive(Clone, Debug, Default)]
pub struct Edit {
    /// The whole new text.
    pub source: String,
    /// Edits in a row of one group undo as one, until [`Action::EndGroup`].
    pub group: Option<&'static str>,
    /// It changes positions and nothing else, so the analysis is not run again.
    pub only_moves: bool,
}

pub enum Action {
    /// Turns to another model. The one before stays among the recent models.
    Open(Document),
    /// As `Open`, but it can be undone: a paste over the whole text, or a conversion.
    Replace(Document),
    Edit(Edit),
    /// Sets constants, target, objective, Δ or the state limit, in an undo group as [`Edit`] has.
    Configure(Options, Option<&'static str>),
    EndGroup,
    /// Ends the group if it is that of typing.
    EndTyping,
    Undo,
    Redo,
    /// Selects in the drawing.
    Select(Vec<Element>),
    /// The text's caret has moved to this byte.
    MoveCaret(usize),
    Step(Position),
    Mark(Marks),
    /// The worker's answer to this question, with this Δ.
    Answer(Shared<Question>, f64, Box<Answer>),
    Cancel,
    Resume,
    Show(View),
    Present(bool),
    Notify(Option<Notice>),
    /// A move in the lesson, or to an example.
    Guide(Move),
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = (*self).clone();
        if next.apply(action) { Rc::new(next) } else { self }
    }
}

/// The reducer hands back the very same state when an action changes nothing.
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// Reads as a [`State`], and takes an [`Action`] by `dispatch`.
pub type Store = UseReducerHandle<State>;

/// The page's state. The component renders again whenever it changes.
#[hook]
pub fn use_store() -> Store {
    use_context().expect("the app provides the store")
}
