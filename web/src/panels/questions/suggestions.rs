//! Questions that suit the open model, for a user who knows neither tool's syntax.

use loopfold_core::{Finite, Infinite, Report};

use crate::common::number::{literal, rounded};
use crate::common::wording::capitalised;
use crate::state::State;

/// A target with more characters is called "done" on a button.
const LONGEST_NAMED_TARGET: usize = 16;

/// A question in plain words, and as it is written.
pub struct Suggestion {
    pub words: String,
    pub query: String,
}

/// The suggestions that are not yet among the questions.
pub fn suggestions(state: &State) -> Vec<Suggestion> {
    let mut found = Vec::new();
    let mut suggest = |words: String, query: String| found.push(Suggestion { words, query });
    match state.answers.last_good.as_ref().map(|solution| &solution.report) {
        Some(Report::Finite(Finite { target, value, .. })) => {
            // A round time well past the mean is met by most runs, but seldom by all.
            let deadline = literal(rounded(2.0 * value, 1));
            let goal = enclosed(target);
            suggest(
                format!("{} by {deadline}: how likely?", called(target)),
                format!("Pmin=? [ F<={deadline} {goal} ]"),
            );
            suggest("Does even the unluckiest run end?".into(), format!("A<> {goal}"));
        }
        Some(Report::Infinite(Infinite { target, .. })) => {
            let goal = enclosed(target);
            suggest(format!("{}: how likely at worst?", called(target)), format!("Pmin=? [ F {goal} ]"));
            suggest("And at best?".into(), format!("Pmax=? [ F {goal} ]"));
        }
        Some(Report::Error(_)) | None => {
            if let Some(place) =
                state.survey.as_ref().and_then(|survey| survey.labels.last().or(survey.locations.last()))
            {
                suggest(format!("Can a run reach {place}?"), format!("E<> {}", enclosed(place)));
            }
        }
    }
    suggest("Is it free of deadlocks?".into(), "A[] not deadlock".into());
    found.retain(|suggestion| state.verification.rows.iter().all(|row| row.question.query != suggestion.query));
    found
}

fn called(target: &str) -> String {
    capitalised(if is_name(target) && target.len() <= LONGEST_NAMED_TARGET { target } else { "done" })
}

/// The condition, in brackets unless it is one name.
fn enclosed(condition: &str) -> String {
    if is_name(condition) { condition.into() } else { format!("({condition})") }
}

fn is_name(condition: &str) -> bool {
    condition.chars().all(|character| character.is_alphanumeric() || "_.".contains(character))
}

#[cfg(test)]
mod tests {
    use loopfold_worker::Found;

    use super::*;
    use crate::common::examples::EXAMPLES;
    use crate::state::testing::{answer_all, answered};
    use crate::state::{Action, QuestionAction};

    #[test]
    fn what_is_suggested_for_an_example_is_answered_and_not_suggested_again() {
        for example in &EXAMPLES {
            let mut state = answered(example.source);
            let queries: Vec<String> = suggestions(&state).into_iter().map(|it| it.query).collect();
            let own = state.verification.rows.len();
            state.apply(Action::Questions(QuestionAction::SetText(queries.join("\n"))));
            answer_all(&mut state);
            for (index, query) in queries.iter().enumerate() {
                let finding = state.verification.finding(own + index).unwrap();
                assert_ne!(finding.value, Found::Refused, "{}: {query}: {finding:?}", example.name);
            }
            assert!(suggestions(&state).is_empty(), "{}", example.name);
        }
    }
}
