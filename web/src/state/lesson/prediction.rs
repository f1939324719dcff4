//! A number that the reader predicts. The analysis of the page's model checks it, and a wrong one gets its likely reason.

use loopfold_formats::{pta, survey_pta_or_prism};
use loopfold_worker::Found;

use super::stage::StepperStart;
use crate::common::steps::StepKind;
use crate::state::lesson_progress::Verdict;
use crate::state::page_state::State;

/// A prediction may miss by this share, so that a rounded one such as 0.64 for 9/14 counts.
const TOLERANCE: f64 = 0.005;

/// What a page asks the reader to predict.
pub struct Prediction {
    pub quantity: Quantity,
    /// The numbers that common mistakes lead to, each with what went wrong.
    pub mistakes: &'static [(f64, &'static str)],
    /// What is said of any other wrong number.
    pub advice: &'static str,
    /// Where the stepper goes to show the answer.
    pub shown_at: StepperStart,
}

/// A number that the analysis finds.
#[derive(Clone, Copy, PartialEq)]
pub enum Quantity {
    /// The result.
    ExpectedTime,
    /// The entry in row 0 and the first clock's column, once the first guard has cut the zone.
    LowerBoundEntry,
    /// The probability with which the search restarts in this location after the first collapse.
    RestartIn(&'static str),
    /// The answer to the model's first question.
    FirstAnswer,
}

impl Quantity {
    /// Its value, if the analysis has one.
    pub fn value(self, state: &State) -> Option<f64> {
        let answers = &state.answers;
        let trace = answers.recorded.trace.as_deref().filter(|_| answers.is_traced && !answers.has_error())?;
        match self {
            Self::ExpectedTime => Some(answers.latest_finite()?.value),
            Self::FirstAnswer => match &state.verification.finding(0)?.value {
                Found::Number(figure) => Some(figure.value),
                _ => None,
            },
            Self::LowerBoundEntry => {
                let node = &trace.nodes[trace.steps[StepKind::Fire.next_after(trace, None)?].node];
                Some(node.fired.as_ref()?.1.entry(&trace.clocks, 0, 1)?.value)
            }
            Self::RestartIn(name) => {
                Some(trace.collapses.first()?.exits.iter().find(|exit| exit.name == name)?.mass.value)
            }
        }
    }
}

impl Prediction {
    /// Checks what was typed. The likely reasons are given only if the model is still the page's own.
    pub fn judge(&self, typed: &str, state: &State, is_own_model: bool) -> Verdict {
        let Some(guess) = evaluate(typed) else {
            return Verdict::Wrong(
                "That cannot be read. Type a number such as 7.5, or a calculation such as 3 / (1 - 0.6).",
            );
        };
        let Some(value) = self.quantity.value(state) else {
            return Verdict::Wrong("The model has no such number at the moment. Show me brings back the lesson’s own.");
        };
        if is_near(guess, value) {
            return Verdict::Right;
        }
        let mistake = self.mistakes.iter().find(|(wrong, _)| is_own_model && is_near(guess, *wrong));
        Verdict::Wrong(mistake.map_or(self.advice, |&(_, reason)| reason))
    }
}

fn is_near(guess: f64, value: f64) -> bool {
    (guess - value).abs() <= TOLERANCE * value.abs()
}

/// The value of a number or a calculation, which is read as a model's constant would be.
fn evaluate(typed: &str) -> Option<f64> {
    // People start with the sign that the page shows, and leave out the one for times before a bracket.
    let mut expression = String::new();
    for character in typed.trim_start_matches([' ', '≤', '<', '=', '≈']).chars() {
        let follows_factor = expression.trim_end().ends_with(|last: char| last.is_ascii_digit() || last == ')');
        match character {
            '(' if follows_factor => expression += "*(",
            '×' | '·' | 'x' => expression.push('*'),
            '÷' => expression.push('/'),
            _ => expression.push(character),
        }
    }
    let source = format!("const guess = ({expression})");
    if !pta::parse(&source).errors.is_empty() {
        return None;
    }
    survey_pta_or_prism(&source, &Default::default())?.constants.first()?.number
}

#[cfg(test)]
mod tests {
    use super::evaluate;

    #[test]
    fn a_prediction_is_a_number_or_a_calculation() {
        assert_eq!(["−2", " 3/4 ", "(2 + 0.8 × 5) / (1 - 0.6)"].map(evaluate), [Some(-2.0), Some(0.75), Some(15.0)]);
        assert_eq!(["≤-2", "16(0.3/0.8)", "2 x 3"].map(evaluate), [Some(-2.0), Some(6.0), Some(6.0)]);
        assert_eq!(["", "0,5", "about 3", "1/0", "2 3"].map(evaluate), [None; 5]);
    }
}
