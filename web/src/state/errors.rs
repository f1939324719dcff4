//! Sorts the errors of the last report. The question form shows those about the values that it asks for, and the text
//! shows the others.

use loopfold_core::{Code, Diagnostic};
use loopfold_formats::Format;

use super::page_state::State;
use crate::common::wording::is_missing_value;

impl State {
    /// The errors of the last report.
    pub fn errors(&self) -> &[Diagnostic] {
        match &self.answers.latest {
            Some(latest) if latest.is_error() => latest.diagnostics(),
            _ => &[],
        }
    }

    /// Whether an open constant or the target still lacks a value.
    pub fn is_incomplete(&self) -> bool {
        self.errors().iter().any(is_missing_value)
    }

    /// The errors that the question form speaks of.
    pub fn form_errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.errors().iter().filter(|error| self.is_for_the_form(error))
    }

    /// The errors or warnings that are underlined in the text and listed under it.
    pub fn text_diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        let diagnostics = self.answers.latest.iter().flat_map(|latest| latest.diagnostics());
        diagnostics.filter(|diagnostic| !self.is_for_the_form(diagnostic))
    }

    fn is_for_the_form(&self, error: &Diagnostic) -> bool {
        let options = &self.document.options;
        let has_given_values = options.target.is_some() || options.property.is_some() || !options.constants.is_empty();
        match error.code {
            Code::MissingConstant => true,
            // The author of a `.pta` is told how to mark a location as final.
            Code::MissingTarget => self.survey.as_ref().is_some_and(|survey| survey.format != Format::Pta),
            // An error with no place in the text is in a value that was given beside it.
            Code::Syntax | Code::UnknownName | Code::Type => error.span.is_none() && has_given_values,
            _ => false,
        }
    }
}
