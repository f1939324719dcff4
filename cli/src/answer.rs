//! Writes the answer to a question for people: as a few lines for `check`, or as one cell for the table of `verify`.

use loopfold_core::{Answer, Code, Diagnostic, Measure, Number, Objective, Outcome, Unbounded, Verdict};

use crate::output::printable;
use crate::summary::{self, Value, row, shortened};

/// A longer fraction would crowd the table.
const LONGEST_FRACTION_IN_TABLE: usize = 24;

/// The summary of an answer. It is empty for an error.
pub fn in_full(answer: &Answer) -> String {
    let query = row("query", &shortened(&answer.query));
    match &answer.outcome {
        Outcome::Finite(number) => {
            let heading = heading(number.measure, number.objective);
            format!("{heading}: {}{}\n{query}{}", relation(number), value(number).in_full(), details(number))
        }
        Outcome::Infinite(unbounded) => {
            format!("{}: infinite\n{query}{}", heading(unbounded.measure, unbounded.objective), cause(unbounded))
        }
        Outcome::Verdict(verdict) => {
            let heading = if verdict.holds { "True: this holds" } else { "False: this does not hold" };
            format!("{heading}\n{query}{}", evidence(verdict))
        }
        _ => String::new(),
    }
}

/// The summary of the time by which a run has ended with this `probability`.
pub fn quantile(answer: &Answer, probability: &str) -> String {
    let probability = printable(probability.trim());
    let case = |objective| if objective == Some(Objective::Min) { "Best case" } else { "Worst case" };
    let target = |target: &Option<String>| target.as_ref().map(|it| row("target", &shortened(it))).unwrap_or_default();
    match &answer.outcome {
        Outcome::Finite(number) => {
            let when = if number.strict { "just after" } else { "by" };
            let time = value(number);
            let heading =
                format!("{}: done {when} {} with probability {probability}", case(number.objective), time.decimal());
            format!("{heading}\n{}{}{}", time.precisely(), target(&number.target), details(number))
        }
        Outcome::Infinite(unbounded) => {
            let heading = format!("{}: never done with probability {probability}", case(unbounded.objective));
            format!("{heading}\n{}{}", target(&unbounded.target), cause(unbounded))
        }
        _ => String::new(),
    }
}

/// The answer in a few words.
pub fn in_brief(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Finite(number) => number_in_brief(number),
        Outcome::Infinite(_) => "infinite".into(),
        Outcome::Verdict(verdict) => match &verdict.compared {
            Some(number) => format!("{}, at {}", verdict.holds, number_in_brief(number)),
            None => verdict.holds.to_string(),
        },
        _ => match errors(outcome).first().map(|error| error.code) {
            Some(Code::Unsupported) => "refused".into(),
            Some(Code::Limit) => "past a limit".into(),
            _ => "error".into(),
        },
    }
}

/// The errors that stand in place of an answer, if there is none.
pub fn errors(outcome: &Outcome) -> &[Diagnostic] {
    if let Outcome::Error(failure) = outcome { &failure.errors } else { &[] }
}

/// The warnings that come with an answer.
pub fn warnings(outcome: &Outcome) -> &[Diagnostic] {
    match outcome {
        Outcome::Finite(number) => &number.warnings,
        Outcome::Infinite(unbounded) => &unbounded.warnings,
        Outcome::Verdict(verdict) => &verdict.warnings,
        _ => &[],
    }
}

fn heading(measure: Measure, objective: Option<Objective>) -> &'static str {
    match (measure, objective) {
        (Measure::Time, Some(objective)) => summary::heading(objective),
        (Measure::Time, None) => "Expected time",
        (Measure::Probability, Some(Objective::Max)) => "Greatest probability",
        (Measure::Probability, Some(Objective::Min)) => "Least probability",
        (Measure::Probability, None) => "Probability",
        (Measure::Reward, Some(Objective::Max)) => "Greatest expected reward",
        (Measure::Reward, Some(Objective::Min)) => "Least expected reward",
        (Measure::Reward, None) => "Expected reward",
        (_, Some(Objective::Min)) => "Lower bound",
        _ => "Upper bound",
    }
}

fn value(number: &Number) -> Value<'_> {
    Value { nearest: number.value, exact: number.exact.as_deref(), bounds: [number.lower, number.upper] }
}

/// What stands before a bound that is only approached.
fn relation(number: &Number) -> &'static str {
    match (number.strict, number.objective) {
        (false, _) => "",
        (true, Some(Objective::Min)) => "> ",
        (true, _) => "< ",
    }
}

fn number_in_brief(number: &Number) -> String {
    let decimal = value(number).decimal();
    let text = match &number.exact {
        Some(exact) if *exact == decimal => decimal,
        Some(exact) if exact.len() <= LONGEST_FRACTION_IN_TABLE => format!("{decimal} ({exact})"),
        _ if number.value == f64::MAX => decimal,
        // Without this word, a probability just below 1 would pass for certainty.
        _ => format!("about {decimal}"),
    };
    format!("{}{text}", relation(number))
}

fn details(number: &Number) -> String {
    let mut text = summary::work(number.states, &number.cycles, number.naive.as_ref(), number.scheduler.as_ref());
    text.extend(number.witness.as_ref().map(summary::witness));
    text
}

fn cause(unbounded: &Unbounded) -> String {
    let mut text = String::new();
    if unbounded.witness.as_ref().is_none_or(|witness| witness.message != unbounded.message) {
        text += &format!("{}\n", printable(&unbounded.message));
    }
    text.extend(unbounded.witness.as_ref().map(summary::witness));
    text
}

fn evidence(verdict: &Verdict) -> String {
    let mut text = String::new();
    if let Some(number) = &verdict.compared {
        let name = heading(number.measure, number.objective).to_lowercase();
        text += &row("since", &format!("the {name} is {}", number_in_brief(number)));
    }
    text += &row("states", &verdict.states.to_string());
    text.extend(verdict.witness.as_ref().map(summary::witness));
    text
}
