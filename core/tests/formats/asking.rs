//! Reads questions without answering them, and writes what was understood in one plain notation.

use loopfold_formats::{Asked, read_questions};
use loopfold_model::diagnostic::Texts;
use loopfold_model::question::{EdgeReward, Form, Measure, Predicate, Question, Questions, Reward};
use loopfold_model::{Network, Objective};

use crate::{described, options};

/// The model and its questions, which must be readable.
#[track_caller]
pub fn read(source: &str, asked: Asked, words: &[&str]) -> Questions {
    read_questions(source, asked, &options(words)).unwrap_or_else(|errors| panic!("{}", described(&errors[0])))
}

/// What each question asks, or its first error. An error of the whole text is the only entry.
pub fn meanings(source: &str, asked: Asked, words: &[&str]) -> Vec<String> {
    let texts = Texts::new(source, asked.text());
    let first_error = |errors: &[_]| described(&texts.located(errors.to_vec())[0]);
    match read_questions(source, asked, &options(words)) {
        Ok(Questions { network, questions, .. }) => {
            let meaning = |question: &Question| match &question.form {
                Ok(form) => form_text(form, &network),
                Err(errors) => first_error(errors),
            };
            questions.iter().map(meaning).collect()
        }
        Err(errors) => vec![first_error(&errors)],
    }
}

/// What one `query` asks, or its first error.
pub fn meaning(source: &str, query: &str) -> String {
    meanings(source, Asked::Query(query), &[]).concat()
}

/// Asserts that each query has the meaning beside it.
#[track_caller]
pub fn assert_meanings(source: &str, cases: &[(&str, &str)]) {
    for (query, expected) in cases {
        assert_eq!(meaning(source, query), *expected, "{query}");
    }
}

/// Asserts that the error of each query has this `code`, and holds the words beside it.
#[track_caller]
pub fn assert_errors(source: &str, code: &str, cases: &[(&str, &str)]) {
    for (query, words) in cases {
        let found = meaning(source, query);
        assert!(found.contains(&format!(" {code}: ")) && found.contains(words), "{query} gives {found}");
    }
}

fn form_text(form: &Form, network: &Network) -> String {
    let predicate = |Predicate { condition, in_deadlock, .. }: &Predicate| match in_deadlock {
        Some(stuck) => format!("{}, if stuck {}", network.expr_text(condition), network.expr_text(stuck)),
        None => network.expr_text(condition),
    };
    match form {
        Form::Value(objective, measure) => format!("{} {}", case(*objective), measure_text(measure, network)),
        Form::Threshold { objective, measure, comparison, bound } => {
            format!("{} {} {} {bound}", case(*objective), measure_text(measure, network), comparison.symbol())
        }
        Form::Possibly(states) => format!("E<> {}", predicate(states)),
        Form::Invariantly(states) => format!("A[] {}", predicate(states)),
        Form::PotentiallyAlways(states) => format!("E[] {}", predicate(states)),
        Form::Eventually(states) => format!("A<> {}", predicate(states)),
        Form::LeadsTo(cause, effect) => format!("{} --> {}", predicate(cause), predicate(effect)),
        Form::Bound(objective, states, expr) => {
            format!("{} {} where {}", case(Some(*objective)), network.expr_text(expr), predicate(states))
        }
    }
}

fn case(objective: Option<Objective>) -> &'static str {
    match objective {
        Some(Objective::Max) => "max",
        Some(Objective::Min) => "min",
        None => "both",
    }
}

fn measure_text(measure: &Measure, network: &Network) -> String {
    match measure {
        Measure::Probability(path) => {
            let negation = if path.is_negated { "not " } else { "" };
            let operator = path.meanwhile.as_ref().map_or("F".into(), |it| format!("{} U", network.expr_text(it)));
            let deadline =
                path.deadline.as_ref().map(|it| format!("{}{}", if it.is_strict { "<" } else { "<=" }, it.time));
            format!(
                "P[{negation}{operator}{} {}]",
                deadline.unwrap_or_default(),
                network.expr_text(&path.goal.condition)
            )
        }
        Measure::Expectation(reward, goal) => {
            format!("E[{} until {}]", reward_text(reward, network), network.expr_text(&goal.condition))
        }
    }
}

/// Such as `1 time + 3 on 0.0 1.0`, where each pair is an automaton and its edge.
fn reward_text(reward: &Reward, network: &Network) -> String {
    let mut text = format!("{} time", reward.rate);
    for EdgeReward { edges, branch, amount } in &reward.edges {
        text += &format!(" + {} on", network.expr_text(amount));
        text.extend(edges.iter().map(|(automaton, edge)| format!(" {}.{}", automaton.index(), edge.index())));
        text.extend(branch.map(|branch| format!(" branch {branch}")));
    }
    text
}
