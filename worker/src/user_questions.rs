//! The questions that the user asks beside the model's own.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

/// A file of questions, with the values of its open constants.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct UserQuestions {
    /// Questions in PRISM's syntax or in UPPAAL's, with any constants and labels that they use.
    pub text: Rc<str>,
    /// The values of the constants that this text leaves open. They are kept apart from the model's, since the analysis
    /// of the expected time refuses a constant that the model does not declare.
    pub constants: BTreeMap<String, String>,
}
