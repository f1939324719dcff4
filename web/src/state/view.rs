//! The small parts of the state that say how the page looks. None of them is saved or undone.

use loopfold_draw::Element;

/// Which forms of the model are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Drawing,
    Text,
    Both,
}

/// What a tab under the result shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// The folded run against the unrolled one.
    Compare,
    /// Probabilities, deadlines and verdicts.
    Questions,
    /// The chance of not being done yet, by the time.
    Distribution,
    /// The rules of the optimal scheduler.
    Scheduler,
    /// Both runs against one constant.
    Sweep,
    /// Random runs.
    Simulate,
}

/// A message over the page.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// Something has worked. The message fades by itself.
    Done(String),
    /// Something has failed. The message stays until it is dismissed.
    Problem(String),
}

/// What is selected, in the drawing and in the text at once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    /// The locations, edges and branches, the latest last.
    pub elements: Vec<Element>,
    /// Whether it follows the text's caret, so that the text need not mark it or scroll to it.
    pub from_text: bool,
}
