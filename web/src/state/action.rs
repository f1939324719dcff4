//! Every change that can be made to the state.

use loopfold_core::Options;
use loopfold_draw::{Element, Marks};
use loopfold_worker::Question;
use loopfold_worker::jobs::{Task, Verified};

use super::answers::Answer;
use super::history::UndoGroup;
use super::verification::Inquiry;
use super::view::{Notice, Topic, View};
use crate::common::examples::Example;
use crate::common::{Document, Position, Shared};
use crate::jobs::Reply;

/// What a panel or the worker asks of the reducer.
pub enum Action {
    /// Turns to another model, with a new history. The one before stays among the recent models.
    Open(Document),
    /// Opens an example of the gallery, with its suggestion.
    OpenExample(&'static Example),
    /// Turns to the visit that Back or Forward has led to. The document is what the tab has stored of it.
    Revisit(u64, Option<Document>),
    /// Turns to another model in a way that can be undone, as after a paste over the whole text or a conversion.
    Replace(Document),
    /// Changes the text.
    Edit(Edit),
    /// Sets the constants, the target, the objective, Δ and the limit on states.
    Configure(Options, Option<UndoGroup>),
    /// Gives the constants of these names these values, in the group [`UndoGroup::Sliding`].
    SetConstants(Vec<(String, String)>),
    /// Makes the next change a step of its own in the history.
    EndGroup,
    /// Does the same if the last change was typed.
    EndTyping,
    Undo,
    Redo,
    /// Selects in the drawing.
    Select(Vec<Element>),
    /// Selects what is at this byte of the text, where the caret has moved.
    MoveCaret(usize),
    /// Moves the stepper.
    Step(Position),
    /// Opens the step of this index, from 0, on the card of a collapse.
    OpenCardStep(usize),
    /// Sets what the stepper highlights in the drawing.
    Mark(Marks),
    /// Brings an answer from the worker. It is dropped if its question or its Δ is out of date.
    Answer {
        question: Shared<Question>,
        delta: f64,
        answer: Box<Answer>,
    },
    /// Changes the user's questions, or the work on all of them.
    Questions(QuestionAction),
    /// Stops the analysis, and the work on the questions.
    Cancel,
    /// Goes on with an analysis that was cancelled or has failed.
    Resume,
    /// Shows the drawing, the text or both.
    Show(View),
    /// Selects a tab under the result.
    ShowTopic(Topic),
    /// Draws the product of the automata, or each of them by itself.
    ShowProduct(bool),
    /// Switches presentation mode on or off.
    Present(bool),
    /// Shows a message over the page.
    Notify(Notice),
    /// Takes that message away.
    DismissNotice,
    /// Moves in the lesson.
    Lesson(LessonAction),
}

/// A change to the text.
#[derive(Clone, Debug, Default)]
pub struct Edit {
    /// The whole new text.
    pub source: String,
    /// The group in which it undoes, if it is no step of its own.
    pub group: Option<UndoGroup>,
    /// Whether it changes positions and nothing else, so that the analysis need not run again.
    pub only_moves: bool,
}

impl Edit {
    /// An edit that may change the model's meaning, and is a step of its own in the history.
    pub fn new(source: impl Into<String>) -> Self {
        Self { source: source.into(), ..Self::default() }
    }

    /// The same edit in an undo group.
    pub fn in_group(self, group: UndoGroup) -> Self {
        Self { group: Some(group), ..self }
    }
}

/// What the user or the worker does about the questions.
pub enum QuestionAction {
    /// Sets the whole text of the user's questions, and shows them.
    SetText(String),
    /// Gives the open constant of this name in that text this value. A blank one takes its value away.
    SetConstant(String, String),
    /// Gives up the current task, and goes on with the next.
    Skip,
    /// Gives up all tasks.
    Cancel,
    /// Goes on with those that were given up.
    Resume,
    /// Brings a reply from the worker. It is dropped if the state no longer waits for that task.
    Reply { inquiry: Inquiry, task: Task, reply: Box<Reply<Verified>> },
}

/// What the reader does in the lesson.
#[derive(Clone, Debug)]
pub enum LessonAction {
    /// Sets the reader's work aside, and opens the lesson where it was left.
    Begin,
    /// Opens the page of this index.
    TurnTo(usize),
    /// Puts the stepper where the page begins, once the trace of the page's model has come.
    Prepare,
    /// Checks the prediction that was typed.
    Predict(String),
    /// Does the page's task for the reader.
    ShowTask,
    /// Ends the lesson, and brings back the reader's work.
    Leave,
}
