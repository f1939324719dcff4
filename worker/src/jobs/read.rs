//! Reads a model that the page does not read itself: an import, or a long text. This comes before the analysis, so
//! the model is drawn however long that takes and however it ends.

use loopfold_core::unstable::Drawing;
use loopfold_formats::{Survey, survey};
use serde::{Deserialize, Serialize};

use crate::context::{Question, WorkerContext};
use crate::job::Job;

/// Surveys the text, and finds its automata.
#[derive(Serialize, Deserialize)]
pub struct Read;

/// What the text says, before any analysis.
#[derive(Debug, Serialize, Deserialize)]
pub struct Contents {
    /// Its constants, labels and properties.
    pub survey: Survey,
    /// Its automata, unless it has an error or a constant without a value.
    pub drawing: Option<Drawing>,
}

impl Job for Read {
    const NAME: &'static str = "read";
    type Output = Contents;

    fn run(self, context: &mut WorkerContext) -> Contents {
        let Question { source, options } = context.question();
        Contents { survey: survey(source, options), drawing: Drawing::read(source, options).ok() }
    }
}
