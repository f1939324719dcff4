//! A name with its place in the source, and the rules on what a name may be.

use loopfold_model::diagnostic::Fallible;
use loopfold_model::{Code, Span};

use crate::errors::error_at;

/// The words that start a `.pta` declaration. In lower case they are names only in quotes.
pub const RESERVED_WORDS: [&str; 6] = ["pta", "const", "clock", "var", "location", "edge"];

const MAX_QUALIFIER_CHARACTERS: usize = 200;

/// A name where it is declared or used.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Name {
    /// The name without quotes, in one spelling for all names that look the same.
    pub text: String,
    /// Where it is written, with its quotes.
    pub span: Span,
}

impl Name {
    /// Refuses a long name for an automaton, since each use of a local name, `Automaton.name`, holds a copy of it.
    pub(crate) fn check_as_qualifier(&self) -> Fallible<()> {
        if self.text.chars().count() <= MAX_QUALIFIER_CHARACTERS {
            return Ok(());
        }
        let message = format!("this name has more than {MAX_QUALIFIER_CHARACTERS} characters, which is the limit");
        Err(error_at(Code::Limit, message, self.span))
    }
}
