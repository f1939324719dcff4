//! Something that a half-finished model lacks, placed on the element where it can be supplied.

use super::gesture::Gesture;
use crate::element::Element;

/// What one element lacks, or what is wrong with it.
#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    /// The element that it is shown on.
    pub element: Element,
    /// A few words for the drawing.
    pub brief: String,
    /// A sentence for the inspector, with code between backticks.
    pub message: String,
    /// The gestures that would supply it, each with the words for its button. The likeliest is first.
    pub fixes: Vec<(&'static str, Gesture)>,
}

impl Need {
    /// Makes a need that no gesture is offered for.
    pub(super) fn new(element: Element, brief: impl Into<String>, message: impl Into<String>) -> Self {
        Self { element, brief: brief.into(), message: message.into(), fixes: Vec::new() }
    }

    /// Offers one more `gesture`, on a button with these `words`.
    pub(super) fn with_fix(mut self, words: &'static str, gesture: Gesture) -> Self {
        self.fixes.push((words, gesture));
        self
    }
}
