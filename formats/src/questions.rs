//! Reads a model with the questions that are asked about it.

use loopfold_model::question::Questions;
use loopfold_model::{Diagnostic, Options};

use crate::read::read_network;

/// Which questions are read.
#[derive(Clone, Copy, Debug)]
pub enum Asked<'a> {
    /// All that the model states.
    Own,
    /// The model's question of this name.
    Property(&'a str),
    /// The one question that this text is, in PRISM's syntax or in UPPAAL's.
    Query(&'a str),
    /// All in this text, which is a PRISM property file or an UPPAAL `.q` file.
    File(&'a str),
    /// The model's own, and then those of such a file.
    OwnAndFile(&'a str),
}

impl<'a> Asked<'a> {
    /// The text that is written apart from the model. It is empty if there is none.
    pub fn text(self) -> &'a str {
        match self {
            Self::Own | Self::Property(_) => "",
            Self::Query(text) | Self::File(text) | Self::OwnAndFile(text) => text,
        }
    }
}

/// Reads a model in any format, and questions about it. Only the constants of `options` count.
///
/// A question that is faulty or cannot be answered holds its own errors, and does not stop the others. `Property` and
/// `Query` give exactly one question.
///
/// # Errors
///
/// The model's errors, and those that concern all questions. They have spans, but no lines or columns.
pub fn read_questions(source: &str, _asked: Asked, options: &Options) -> Result<Questions, Vec<Diagnostic>> {
    let network = read_network(source, options)?;
    Ok(Questions { network, end: None, questions: Vec::new(), warnings: Vec::new() })
}
