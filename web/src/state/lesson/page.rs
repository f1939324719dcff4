//! One page of the lesson: a few sentences, and one thing to do.
//!
//! In its texts `*stars*` mark a word of the glossary, `$dollars$` a letter of the formulas, and backticks a piece of the
//! model.

use super::goal::Goal;
use super::stage::StepperStart;
use crate::common::Document;
use crate::common::examples::example;

/// A page.
pub struct Page {
    pub title: &'static str,
    pub text: &'static str,
    /// What the reader is asked to do.
    pub task: &'static str,
    /// What is told once that is done.
    pub finding: &'static str,
    /// The task, in a form that can be checked.
    pub goal: Goal,
    pub(super) model: Model,
    pub(super) stepper: StepperStart,
    /// Whether the zone graph takes the place of the automaton.
    pub shows_zone_graph: bool,
}

/// The model that a page opens.
#[derive(Clone, Copy)]
pub(super) enum Model {
    /// The lesson's own, with this text.
    Own(&'static str),
    /// The gallery's example of this name.
    Example(&'static str),
    /// The same, with some pieces of its text replaced by others.
    Changed(&'static str, &'static [(&'static str, &'static str)]),
}

impl Page {
    /// The model, as a document.
    pub(super) fn document(&self) -> Document {
        match self.model {
            Model::Own(source) => Document::new(source),
            Model::Example(name) => Document::new(example(name).source),
            Model::Changed(name, changes) => {
                let source = example(name).source.to_owned();
                Document::new(&changes.iter().fold(source, |source, (from, to)| source.replace(from, to)))
            }
        }
    }
}
