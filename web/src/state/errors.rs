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

    /// Whether the target does.
    pub fn lacks_target(&self) -> bool {
        self.errors().iter().any(|error| error.code == Code::MissingTarget)
    }

    /// The errors that the question form speaks of.
    pub fn form_errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.errors().iter().filter(|error| self.is_for_the_form(error) && !self.has_only_questions())
    }

    /// The errors or warnings that are underlined in the text and listed under it.
    pub fn text_diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        // The warnings of a stale result point into an earlier text.
        let latest = self.answers.latest.iter().filter(|latest| latest.is_error() || !self.answers.is_stale());
        let diagnostics = latest.flat_map(|latest| latest.diagnostics());
        diagnostics.filter(|diagnostic| !self.is_for_the_form(diagnostic) && !self.has_only_questions())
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

#[cfg(test)]
mod tests {
    use loopfold_worker::jobs::Solve;
    use loopfold_worker::{Host, Job, WorkerContext};

    use super::*;
    use crate::common::Document;
    use crate::state::action::{Action, Edit};
    use crate::state::answers::Answer;

    /// The state once the worker has answered `source` with a diagnostic, and the user has asked something else.
    fn overtaken(source: &str) -> State {
        let mut state = State::default();
        state.apply(Action::Open(Document::new(source)));
        let mut context = WorkerContext::new((*state.question).clone(), Host::SILENT);
        state.answers.receive(Answer::Solved(Solve.run(&mut context)));
        state.apply(Action::Edit(Edit::new("location Other initial final")));
        state
    }

    fn shown(state: &State) -> usize {
        state.form_errors().chain(state.text_diagnostics()).count()
    }

    #[test]
    fn what_was_said_of_an_earlier_question_goes_once_no_answer_is_about_to_come() {
        let open_constant = "const c clock x location A initial invariant x <= c location B final edge A -> B";
        let warning = "clock x location A initial invariant x <= 1 location B final edge A -> 0.5 : A -> 0.5 : B";
        for source in [open_constant, "location ?", warning] {
            let mut cancelled = overtaken(source);
            assert!(shown(&cancelled) > 0, "nothing flickers after a keystroke in {source}");
            cancelled.apply(Action::Cancel);
            let mut failed = overtaken(source);
            failed.answers.receive(Answer::Failed("out of memory".into()));
            assert_eq!((shown(&cancelled), shown(&failed)), (0, 0), "{source}");
            cancelled.apply(Action::Resume);
            assert!(cancelled.errors().is_empty(), "{source}");
        }
    }
}
